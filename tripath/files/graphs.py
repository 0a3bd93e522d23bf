"""Reading a graph: decode the file, find its format, hand it to that format's reader."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module

from tripath.files.detect import EXTENSIONS, TABLES, detect
from tripath.files.tables.dialect import parse_delimiter
from tripath.files.text.decoding import check_guess, read_document
from tripath.files.text.document import Document, Options, shown
from tripath.files.text.source import Source, reading
from tripath.files.text.spelling import compose_accents, note_twins
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph

# Each format's module and function, imported only when needed.
_READERS = {
    **dict.fromkeys(TABLES, ("tables.edge_list", "read")),
    "adjlist": ("tables.matrix", "read_lists"),
    "matrix": ("tables.matrix", "read_matrix"),
    "konect": ("formats.konect", "read"),
    "dimacs": ("formats.dimacs", "read"),
    "pace": ("formats.dimacs", "read"),
    "metis": ("formats.metis", "read"),
    "mtx": ("formats.matrix_market", "read"),
    "gml": ("formats.gml", "read"),
    "graphml": ("formats.graphml", "read"),
    "pajek": ("formats.pajek", "read"),
    "graph6": ("formats.graph6", "read"),
    "sparse6": ("formats.graph6", "read"),
    "json": ("formats.node_link", "read"),
}
FORMATS = tuple(_READERS)

_TABULAR = (*TABLES, "adjlist", "matrix")
_ONE_GRAPH = (*_TABULAR, "konect", "metis", "mtx")


@dataclass(frozen=True)
class Loaded:
    graph: Graph
    notes: tuple[str, ...]  # one line each: what was dropped, and what was assumed
    format: str


def load_graph(
    source: Source,
    *,
    format: str | None = None,
    index: int | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    columns: str | Sequence[str | int] | None = None,
) -> Loaded:
    """The graph in a file, or on standard input for "-". The options settle what detection cannot."""
    format = None if format is None else _format(format)
    if delimiter is None and format == "tsv":
        delimiter = "\t"
    options = Options(
        index,
        header,
        None if delimiter is None else parse_delimiter(delimiter),
        None if columns is None else _columns(columns),
    )
    with reading(source):
        document = read_document(source, encoding)
        document.options = options
        return parse_graph(document, format)


def parse_graph(document: Document, format: str | None = None) -> Loaded:
    compose_accents(document)
    format = format or detect(document)
    if format not in _TABULAR and document.options.describe_table:
        raise document.error(
            None, f"--header, --delimiter and --columns are for tables, and this is {format}; see --format"
        )
    if format not in _TABULAR:
        document.require_content()
    if format in _ONE_GRAPH:
        document.choose(1)
    module, function = _READERS[format]
    graph: Graph = getattr(import_module(f"tripath.files.{module}"), function)(document)
    check_guess(document, graph.names)
    note_twins(document, graph.names)
    if document.dropped:
        document.note(None, f"dropped {', '.join(document.dropped)}")
    return Loaded(graph, tuple(document.notes), format)


def _format(given: str) -> str:
    name = given.lower()
    if name not in FORMATS and name not in EXTENSIONS:
        raise InputError(f"{shown(given)} is not a known --format; the formats are {', '.join(FORMATS)}")
    return name if name in FORMATS else EXTENSIONS[name]


def _columns(given: str | Sequence[str | int]) -> tuple[str, str]:
    names = [str(name).strip() for name in (given.split(",") if isinstance(given, str) else given)]
    if len(names) != 2 or not all(names):
        raise InputError(f"--columns takes two names or numbers, such as 2,3, not {shown(str(given))}")
    return names[0], names[1]
