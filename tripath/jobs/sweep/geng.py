"""nauty's generator of graphs, and the counts that show whether it gave them all."""

import io
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from typing import IO, cast

from tripath.jobs.common.worker import APART, describe_exit
from tripath_certificates.errors import InputError

# The number of connected graphs on n vertices, up to isomorphism (OEIS A001349).
CONNECTED = dict(
    enumerate((1, 1, 2, 6, 21, 112, 853, 11_117, 261_080, 11_716_571, 1_006_700_565, 164_059_830_476), 1)
)


def installed() -> str | None:
    return shutil.which("geng") or shutil.which("nauty-geng")


def find() -> str:
    if (program := installed()) is None:
        raise InputError(
            "orders above 7 need nauty's geng, and neither geng nor nauty-geng is on the PATH; "
            "install nauty (apt install nauty, brew install nauty), or give the graphs with --input"
        )
    return program


def generate(order: int, sizes: Iterator[int], *which: str) -> Iterator[str]:
    """The graph6 lines of the connected graphs, in blocks of the given numbers of lines.

    `which` may name one of the classes into which geng divides them, as RESIDUE/MODULUS.
    """
    command = [find(), "-cq", str(order), *which]
    width = 2 + (order * (order - 1) // 2 + 5) // 6
    with tempfile.TemporaryFile() as errors:
        try:
            geng = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors, **APART
            )
        except OSError as error:
            raise InputError(f"{command[0]}: cannot be started: {error.strerror}") from None
        with geng, io.TextIOWrapper(cast(IO[bytes], geng.stdout), "latin-1") as lines:
            try:
                while block := lines.read(next(sizes) * width - 1):
                    yield block + lines.readline()
            except BaseException:
                geng.kill()
                raise
        if geng.returncode:
            errors.seek(0)
            raise InputError(f"{' '.join(command)}: {describe_exit(geng.returncode, errors.read(4096))}")
