"""Tables that are not lists of edges: adjacency matrices and adjacency lists."""

from array import array
from collections.abc import Iterable, Iterator
from itertools import chain, dropwhile, islice

from tripath.files.assembly.plain import NamedEnds, assemble, one_way_arc
from tripath.files.tables.dialect import SAMPLE, Dialect, Row, find_dialect, is_number, value_of
from tripath.files.tables.headings import named_ends
from tripath.files.tables.layout import find_layout
from tripath.files.text.document import Document, shown
from tripath_certificates.graph import Graph

# A matrix with these is refused by its reader, where it would pass for a list of edges.
_NO_VALUE = ("nan", "na", "n/a", "inf")


def cell(document: Document, token: str, at: int) -> bool:
    """Whether an entry of a dense matrix is an edge."""
    if token in ("0", "1", ""):
        return token == "1"
    if not is_number(token):
        raise document.error(at, f"the entry {shown(token)} is not a number")
    value = value_of(token)
    if value not in (0, 1):
        document.drop("weights")
    return value != 0


def looks_like_matrix(rows: list[Row]) -> bool:
    rows = list(_below_titles(rows))
    names, labelled = _labels(rows)
    cells = [row.fields[labelled : row.width] for row in rows[bool(names) :]]
    # pandas heads a list of two or three edges with the same numbers as its rows.
    if names and labelled and names not in (["0", "1"], ["0", "1", "2"]):
        # A few other cells are for the reader to refuse.
        numbers = sum(is_number(entry or "0") for row in cells for entry in row)
        return len(cells) > 1 and 4 * numbers >= 3 * sum(map(len, cells))
    if cells and ((labelled and len(cells) != len(cells[0])) or (names and len(cells) > len(names))):
        return False
    return _are_entries(cells)


def _are_entries(cells: list[list[str]]) -> bool:
    """No list of edges is three or more wide and all 0 or 1, or has a zero diagonal, or is symmetric."""
    if len(cells) > 3 and len(cells[-1]) < len(cells[0]):  # cut short, which the reader will say
        cells = cells[:-1]
    if len(cells) < 3 or len({len(row) for row in cells}) > 1 or len(cells[0]) < 3:
        return False
    if not all(is_number(entry) or entry.lower() in _NO_VALUE for row in cells for entry in set(row)):
        return False
    values = [[value_of(entry) if is_number(entry) else 0 for entry in row] for row in cells]
    if all(value in (0, 1) for row in values for value in row):
        return True
    size = len(values)
    if size > len(values[0]):
        return False
    hollow = not any(values[i][i] for i in range(size))
    symmetric = all(values[i][j] == values[j][i] for i in range(size) for j in range(i))
    # Three weighted edges can be one or the other by chance.
    return (hollow and symmetric) if size == 3 else (hollow or symmetric)


def read_matrix(document: Document) -> Graph:
    """With the names above, beside, both or neither. Without names, vertices count from 0."""
    dialect = find_dialect(document)
    names, labelled = _labels(list(_below_titles(dialect.sample(document))))
    headed = bool(names)
    row_names = []
    ends = array("i")
    n = len(names)
    for u, row in enumerate(islice(_below_titles(dialect.rows(document, dialect.start)), headed, None)):
        n = n or row.width - labelled
        entries = row.fields[labelled:]
        if u >= n or len(entries) < n or any(entries[n:]):
            raise document.error(
                row.at,
                f"an adjacency matrix must be {n:,} by {n:,}; for a list of edges, use --format edgelist",
            )
        row_names.append(row.fields[0] if labelled else str(u))
        if headed and labelled and row.fields[0] != names[u]:
            raise document.error(
                row.at, f"the row {shown(row.fields[0])} stands where the column {shown(names[u])} does"
            )
        ends.extend(chain.from_iterable((u, v) for v in range(n) if cell(document, entries[v], row.at)))
        document.enforce("edges", len(ends) // 4, row.at)
    if len(row_names) < n:
        raise document.error(
            document.end, f"the file is cut short: {n:,} columns, but only {len(row_names):,} rows"
        )
    if not n:
        raise document.error(None, "holds no matrix")
    names = names or row_names
    if len(set(names)) < n:
        raise document.error(None, "two rows of the matrix have the same name")
    symmetric = one_way_arc(document, ends) is None
    if not symmetric:
        document.drop("direction")
    return assemble(document, names, ends, both_ways=symmetric)


def read_lists(document: Document) -> Graph:
    """A vertex and then its neighbours, if any, on each line."""
    dialect = find_dialect(document)
    start, columns = _list_columns(document, dialect)
    named = NamedEnds(document)
    degrees = []
    for row in dialect.rows(document, start):
        fields = [row.cell(column) for column in columns] if columns else row.fields
        if not any(fields):
            continue
        head, *rest = filter(None, fields)
        if not columns and dialect.delimiter and ": " in head:
            head, _, neighbour = head.partition(": ")
            rest.insert(0, neighbour.strip())
        if dialect.delimiter is None:
            rest = [name.removesuffix(",") or name for name in rest]
        neighbours = rest[1:] if rest[:1] in ([":"], ["->"]) else rest
        named.extend([head.removesuffix(":") or head, *neighbours], row.at)
        degrees.append(len(neighbours))
    names, places = named.finish()
    ends = array("i")
    listed = iter(places)
    for degree in degrees:
        u = next(listed)
        ends.extend(chain.from_iterable((u, v) for v in islice(listed, degree)))
    return assemble(document, names, ends, both_ways=one_way_arc(document, ends) is None)


def _list_columns(document: Document, dialect: Dialect) -> tuple[int, tuple[int, ...]]:
    """Where the lists begin, and the two columns to keep if the user named any."""
    rows = dialect.sample(document)
    if document.options.columns and rows:
        layout = find_layout(document, dialect, rows)
        return layout.body[0].at if layout.body else len(document.text), layout.columns
    headed = rows and (
        document.options.header or (document.options.header is None and named_ends(rows[0].fields))
    )
    return rows[0].end if headed else dialect.start, ()


def _below_titles(rows: Iterable[Row]) -> Iterator[Row]:
    """A title, or the size, may stand alone above a matrix."""
    return dropwhile(lambda row: row.width == 1, rows)


def _labels(rows: list[Row]) -> tuple[list[str], bool]:
    """The names in a first row, if it has any, and whether each row begins with its name."""
    if not rows:
        return [], False
    top = rows[0].fields[: rows[0].width]
    side = [row.fields[0] for row in rows[1:]]
    for names in (top[1:], top):  # with a corner cell, and without
        corner = len(names) < len(top)
        numeric_corner = corner and is_number(top[0])
        wide = (
            len(names) > 1
            and len(set(names)) == len(names)
            and all(len(row.fields) > len(names) for row in rows[1:])
        )
        if side and wide and not numeric_corner and names[: len(side)] == side:
            return names, True
    if not any(map(is_number, top)):
        return top, False
    # Numbers as names are all different, and stand above a matrix that is whole without them.
    below = [row.fields[: row.width] for row in rows[1:]]
    whole = len(below) == min(len(top), SAMPLE - 1) and len(below[0]) == len(top)
    if whole and len(set(top)) == len(top) and _are_entries(below):
        return top, False
    return [], not is_number(top[0])
