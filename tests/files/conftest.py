import pytest

from tripath.files import load_graph
from tripath.files.assembly import plain
from tripath.files.text import document, source, table
from tripath_certificates.errors import InputError

TINY = [
    (document, "BLOCK", 3),
    (document, "BIG", 0),
    (plain, "_LONG_NAME", 3),
    (source, "_CHUNK", 5),
    (table, "GROUP", 1),
]


@pytest.fixture
def write(tmp_path):
    def write(content, name="graph"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


def _outcome(path, options):
    try:
        return load_graph(path, **options)
    except InputError as error:
        return error


@pytest.fixture
def load(write):
    """Load a graph from a file with this content. Without a name, only the content can tell the format.

    It is read again with every buffer tiny and with numpy, which must change nothing.
    """

    def load(content, name="graph", **options):
        path = write(content, name)
        found = _outcome(path, options)
        if path.stat().st_size < 2**14 and not name.endswith("z") and getattr(found, "format", "") != "dot":
            with pytest.MonkeyPatch.context() as patch:
                for module, constant, value in TINY:
                    patch.setattr(module, constant, value)
                again = _outcome(path, options)
            assert str(again) == str(found)
        if isinstance(found, InputError):
            raise found
        return found

    return load


@pytest.fixture
def refusal(load):
    def refusal(content, name="graph", **options):
        with pytest.raises(InputError) as caught:
            load(content, name, **options)
        return str(caught.value)

    return refusal
