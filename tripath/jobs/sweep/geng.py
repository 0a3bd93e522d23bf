"""nauty's generator of graphs, and the counts that show whether it gave them all."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator

from tripath.jobs.sweep.outside import describe_exit
from tripath_certificates.errors import InputError

# The number of connected graphs on n vertices, up to isomorphism (OEIS A001349).
CONNECTED = dict(
    enumerate((1, 1, 2, 6, 21, 112, 853, 11_117, 261_080, 11_716_571, 1_006_700_565, 164_059_830_476), 1)
)


def find() -> str:
    program = shutil.which("geng") or shutil.which("nauty-geng")
    if program is None:
        raise InputError(
            "orders above 7 need nauty's geng, and neither geng nor nauty-geng is on the PATH; "
            "install nauty (apt install nauty, brew install nauty), or give the graphs with --input"
        )
    return program


def generate(order: int, residue: int, modulus: int) -> Iterator[str]:
    """The graph6 lines of one of the `modulus` classes into which geng divides the connected graphs."""
    command = [find(), "-cq", str(order), f"{residue}/{modulus}"]
    with tempfile.TemporaryFile() as errors:
        try:
            geng = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors)
        except OSError as error:
            raise InputError(f"{command[0]}: cannot be started: {error.strerror}") from None
        with geng:
            try:
                for line in geng.stdout or ():
                    yield line.decode("latin-1").strip()
            except BaseException:
                geng.kill()
                raise
        if geng.returncode:
            errors.seek(0)
            raise InputError(f"{' '.join(command)}: {describe_exit(geng.returncode, errors.read(4096))}")
