"""Edge lists, CSV and TSV: a row for each edge, whose ends are names."""

import re

from tripath.files.assembly.plain import assemble
from tripath.files.detect import extension_format
from tripath.files.tables import counts
from tripath.files.tables.dialect import Dialect, Row, find_dialect, is_number, value_of
from tripath.files.tables.edge_rows import OTHER_READINGS, EdgeRows
from tripath.files.tables.headings import named_ends
from tripath.files.tables.layout import Layout, find_layout
from tripath.files.text.document import Document
from tripath.files.text.spelling import note_missing, note_odd_numbers
from tripath_certificates.graph import Graph


def read(document: Document) -> Graph:
    dialect = find_dialect(document)
    rows = dialect.sample(document)
    if not rows:
        return _empty(document)
    _refuse_other_text(document, dialect, rows)
    opening = counts.opening_row(document, rows)
    if opening and (opening.width == 1 or document.options.header):
        layout = Layout(None, rows[1:], (0, 1))
    else:
        layout = find_layout(document, dialect, rows[1:] if opening else rows)
    if not layout.body:
        return _empty(document)
    _refuse_other_tables(document, layout)
    names, ends = EdgeRows(document, dialect, layout).read().finish()
    if opening:
        counts.settle(document, opening, layout.body[0].width, names, ends)
    counts.check_comments(document, len(names), len(ends) // 2)
    note_missing(document, names)
    note_odd_numbers(document, names)
    return assemble(document, names, ends)


def _empty(document: Document) -> Graph:
    counts.check_comments(document, 0, 0)
    document.note(None, "holds no edges, so the graph is empty")
    return Graph([], [])


def _refuse_other_text(document: Document, dialect: Dialect, rows: list[Row]) -> None:
    """Text that splits into two fields a line, though they are not the ends of edges."""
    if document.options.columns or document.options.delimiter:
        return
    if all(row.fields[0].endswith(":") or re.match(r"\d+: ", row.fields[0]) for row in rows):
        raise document.error(rows[0].at, f"these look like adjacency lists; {OTHER_READINGS}")
    if dialect.delimiter is None and extension_format(document.name) in ("csv", "tsv"):
        firsts, seconds = ({row.cell(column) for row in rows} for column in (0, 1))
        if not (firsts & seconds or is_number(rows[-1].cell(1)) or named_ends(rows[0].fields)):
            cause = "there is only one column; if spaces separate the ends, use --delimiter space"
            raise document.error(rows[0].at, cause)


def _refuse_other_tables(document: Document, layout: Layout) -> None:
    """Many edges to a line, matrices, rows in brackets, and the adjacency lists of a regular graph."""
    body = layout.body
    if document.options.columns:
        return
    # Tails above heads, as in PyTorch Geometric's `edge_index`.
    transposed = len(body) == 2 and all(is_number(cell) for row in body for cell in row.fields)
    if not layout.header and (len(body) == 1 or transposed) and body[0].width > 4:
        lines = "one line of {:,} fields is" if len(body) == 1 else "two lines of {:,} fields are"
        raise document.error(body[0].at, f"{lines.format(body[0].width)} no list of edges; {OTHER_READINGS}")
    if layout.header and _holds_entries(layout.header, layout):
        cause = (
            "this looks like a matrix whose rows and columns have different names; give both the same "
            "names, or for a list of edges pick the ends with --columns"
        )
        raise document.error(layout.header.at, cause)
    if all(map(_is_bracketed, body)):
        cause = "the rows are in brackets; remove them, or keep them in the names with --columns 1,2"
        raise document.error(body[0].at, cause)
    lists = {row.fields[0]: set(row.fields[1 : row.width]) for row in body}
    if len(lists) == len(body) > 2 and all(len(listed) > 1 for listed in lists.values()):
        arcs = [(u, v) for u, listed in lists.items() for v in listed if v in lists]
        if len(arcs) > len(body) and all(u in lists[v] and u != v for u, v in arcs):
            raise document.error(body[0].at, f"these look like adjacency lists; {OTHER_READINGS}")


def _holds_entries(header: Row, layout: Layout) -> bool:
    """Whether the supposed ends are the first entries of a matrix: mostly zeros, or zeros and ones."""
    ends = [[row.cell(column) for column in layout.columns] for row in layout.body]
    if named_ends(header.fields) or header.width < 3 or len(ends) < 3:
        return False
    values = [{value_of(end) if is_number(end) else None for end in pair} for pair in ends]
    return all(pair <= {0, 1} for pair in values) or values.count({0}) > max(1, len(values) // 4)


def _is_bracketed(row: Row) -> bool:
    """Unlike a row whose first name is a tuple."""
    first = row.fields[0]
    return first.startswith(("(", "[", "{")) and (row.width == 1 or not first.endswith((")", "]", "}")))
