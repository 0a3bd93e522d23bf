"""Certificates and partitions. Reading does not judge: an unknown vertex is for the checker to report."""

import ast
import json
import re
import warnings
from collections.abc import Container, Iterable, Sequence
from typing import Any

from tripath.files.formats.node_link import name_of
from tripath.files.partitions.mip_solution import read_mip_solution
from tripath.files.partitions.path_lines import PathLines, respelled
from tripath.files.text.decoding import check_guess, read_document
from tripath.files.text.document import BIG, Document, shown
from tripath.files.text.source import Source, reading
from tripath_certificates import strict_json
from tripath_certificates.certificate import Certificate
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph, NamedPath

# Comment lines, and then an object or a list of lists.
_JSON = re.compile(r"""((?:\s*+(?://|\#)\ .*+\n)*+)\s*+(?:\{\s*+(?:["'}]|\Z)|\[\s*+(?:[\[({\]]|\Z))""")
_CERTIFICATE_KEYS = frozenset(("format", "barrier", "near_misses"))
_BARE = re.compile(r"[\w.+@][\w.+@:/-]*+")


def load_certificate(source: Source) -> Certificate:
    with reading(source):
        document = read_document(source)
        document.require_content()
        is_json = document.text.lstrip().startswith(("{", "["))
        data = strict_json.parse(document.text, document.name) if is_json else None
        if not isinstance(data, dict):
            raise document.error(None, "not a certificate, which is a JSON object; audit takes a partition")
        return _certificate(document, data)


def load_partition(source: Source, graph: Graph, *, encoding: str | None = None) -> list[NamedPath]:
    """The paths in a certificate, a JSON list of lists, or text with one path a line."""
    claim = load_claim(source, graph, encoding=encoding)
    return list(claim.partition) if isinstance(claim, Certificate) else claim


def load_claim(source: Source, graph: Graph, *, encoding: str | None = None) -> Certificate | list[NamedPath]:
    """As `load_partition`, but a certificate comes back whole."""
    with reading(source):
        return parse_claim(read_document(source, encoding, prefer_utf8=True), graph)


def parse_claim(document: Document, graph: Graph) -> Certificate | list[NamedPath]:
    if (solution := read_mip_solution(document, graph)) is not None:
        return solution
    data = _structure(document, graph)
    if isinstance(data, dict) and not _CERTIFICATE_KEYS.isdisjoint(data):
        return _certificate(document, data)
    paths = PathLines(document, graph).read() if data is None else _paths(document, data)
    known = graph.index
    if not all(name in known for path in paths for name in path):
        paths = [tuple(respelled(name, known) for name in _unpadded(path, known)) for path in paths]
        check_guess(document, (name for path in paths for name in path if name not in known))
    return paths


def partition_text(named: Iterable[Sequence[str]], *, as_json: bool) -> str:
    """One path a line. It reads back the same, whatever the names."""
    if as_json:
        lines = [f"  [{', '.join(map(_quoted, path))}]" for path in named]
        return "[\n" + ",\n".join(lines) + "\n]\n" if lines else "[]\n"
    return "".join(
        " ".join(name if _BARE.fullmatch(name) else _quoted(name) for name in path) + "\n" for path in named
    )


def _unpadded(path: NamedPath, known: Container[str]) -> NamedPath:
    """R and numpy fill the short rows of a table with a word for nothing."""
    if len(path) == 3:
        while len(path) > 1 and path[-1] in ("NA", "NaN", "nan") and path[-1] not in known:
            path = path[:-1]
    return path


def _quoted(name: str) -> str:
    return json.dumps(name, ensure_ascii=not name.isprintable())


def _certificate(document: Document, data: Any) -> Certificate:
    from tripath_certificates import codec

    certificate = codec.from_dict(data, document.name)
    check_guess(document, (name for path in certificate.partition for name in path))
    return certificate


def _structure(document: Document, graph: Graph) -> Any:
    """JSON, or a list as Python prints it. None for lines of text, even if they begin with brackets."""
    opening = _JSON.match(document.text)
    if not opening:
        return None
    text = "\n" * opening[1].count("\n") + document.text[opening.end(1) :]
    try:
        return strict_json.parse(text, document.name)
    except InputError:
        data = _python_literal(text)
        if data is None and not PathLines(document, graph).fits(text.lstrip().partition("\n")[0]):
            raise
        return data


def _paths(document: Document, data: Any) -> list[NamedPath]:
    if isinstance(data, dict):
        data = data.get("partition", data.get("paths"))
    if not isinstance(data, list):
        raise document.error(None, "expected a certificate, or a JSON list of lists of vertices")
    return [_path(document, number, path) for number, path in enumerate(data)]


def _python_literal(text: str) -> Any:
    if len(text) > BIG or not text.lstrip().startswith("["):  # Python's parser needs a kilobyte for each name
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            value = ast.literal_eval(text.strip())
        # Through JSON, for its limits and its few types.
        return strict_json.parse(json.dumps(value), "")
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
        return None


def _path(document: Document, number: int, path: Any) -> NamedPath:
    if isinstance(path, list):
        names = [name if type(name) is str else name_of(name) for name in path]
        if None not in names:
            return tuple(map(str, names))
    raise document.error(None, f"path {number} (from 0) is not a list of vertices: {shown(str(path))}")
