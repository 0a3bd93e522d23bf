"""Titles and header rows above a partition.

Passing over a row of unknown vertices would hide a fault. So a row is passed over only if it has no
vertex, does not resemble the graph's names, and is in the words that titles and headers use.
"""

import json
from collections.abc import Callable, Iterable, Sequence

from tripath.files.tables.dialect import DELIMITERS, Dialect
from tripath.files.tables.headings import shape, vocabulary, words
from tripath.files.text.document import Document
from tripath_certificates.graph import Graph

Lines = list[tuple[int, str]]

_VERTEX_HEADINGS = vocabulary(
    "vertex vertices node nodes v n u w x y z a b c first second third last middle mid centre center "
    "start end left right from via to source target name endpoint col column members"
)
_OTHER_HEADINGS = vocabulary(
    "path paths id index no nr unnamed length size order count weight type note comment"
)
_LONE_HEADINGS = vocabulary("path paths vertices nodes")
_TITLE = vocabulary("partition solution paths result results output")
_MOST_TITLES = 30


def below_header(
    document: Document, graph: Graph, lines: Lines, names_in: Callable[[str], Iterable[str]]
) -> Lines:
    """The lines that hold paths. `names_in` gives the names in a line under every way of splitting it."""
    titles = 0
    shapes = set(map(shape, graph.names[:: graph.n // 1000 + 1])) - {""}
    for position, (at, line) in enumerate(lines[:_MOST_TITLES]):
        dialect = Dialect(
            next((delimiter for delimiter in DELIMITERS if delimiter in _raw(document, at)), None)
        )
        cells = _cells(document, dialect, at)
        found = words(line)
        titled = not _TITLE.isdisjoint(found)
        # The numbers in `Partition into 13 paths` and in `vertex 1, vertex 2` are not vertices.
        prose = titled or found.count("vertex") + found.count("node") > 1
        indexed = bool(dialect.delimiter) and cells in (["", "0", "1"], ["", "0", "1", "2"])  # by pandas
        if cells == ["0", "1", "2"] and _has_reals(graph, lines[position + 1 :]):
            return lines[position + 1 :]
        if not indexed and any(
            name in graph.index and not (prose and name.isdecimal()) for name in names_in(line)
        ):
            break
        if indexed or (_is_header(cells) and shapes.isdisjoint(map(shape, cells))):
            return _vertex_columns(document, graph, dialect, lines[position:])
        if titled:
            titles = position + 1
    return lines[titles:]


def _has_reals(graph: Graph, rows: Lines) -> bool:
    """pandas writes a column with gaps as `5.0`, so a row with `2` above it holds the columns' numbers."""
    thirds = [cell for _, line in rows for cell in line.split(",")[2:3] if cell]
    return bool(thirds) and all(cell.endswith(".0") and cell not in graph.index for cell in thirds)


def _is_header(cells: Sequence[str]) -> bool:
    found = [_letters(cell) for cell in cells if cell]
    if len(found) == 1:
        return len(found[0]) == 1 and found[0] <= _LONE_HEADINGS
    known = [cell for cell in found if cell and cell <= _VERTEX_HEADINGS | _OTHER_HEADINGS]
    return len(known) >= max(2, len(found) - 1) or cells == ["0", "1", "2"]


def _vertex_columns(document: Document, graph: Graph, dialect: Dialect, table: Lines) -> Lines:
    """The rows under a header, without the columns that number or describe the paths."""
    (at, _), *lines = table
    header = _cells(document, dialect, at)
    other = {i for i, cell in enumerate(header) if _letters(cell) and _letters(cell) <= _OTHER_HEADINGS}
    if not header[0]:
        other.add(0)
    if len(other) == len(header):  # as in `id, path`
        other = {i for i in other if words(header[i]) not in (("path",), ("paths",))}
    if sum(bool(_letters(cell) & _VERTEX_HEADINGS) for cell in header) > 2:  # then any other is no vertex
        other |= {
            i for i, cell in enumerate(header) if _letters(cell) and not _letters(cell) & _VERTEX_HEADINGS
        }
    if not 0 < len(other) < len(header):
        return lines
    rows = []
    for place, line in lines:
        cells = [cell for i, cell in enumerate(_cells(document, dialect, place)) if cell and i not in other]
        rows.append((place, cells or [line]))
    if len(header) - len(other) > 1:
        return [(place, " ".join(map(json.dumps, cells))) for place, cells in rows]
    if len(rows) > 1 and all(len(cells) == 1 and cells[0] in graph.index for _, cells in rows):
        raise document.error(
            at, "this table has a row for each vertex; a partition needs a row for each path"
        )
    return [(place, " ".join(cells)) for place, cells in rows]


def _letters(cell: str) -> set[str]:
    return {word for word in words(cell) if not word.isdigit()}


def _raw(document: Document, at: int) -> str:
    """Untrimmed, since a leading tab is an empty cell."""
    return document.text[at : document.after(at)].rstrip("\n")


def _cells(document: Document, dialect: Dialect, at: int) -> list[str]:
    return dialect.fields(_raw(document, at))
