"""Which two columns of a table hold the ends of its edges."""

from itertools import count, islice

from tripath.files.formats.edge_list import Layout
from tripath.files.tables import headings
from tripath.files.text.document import Document, is_whole, shown
from tripath.files.text.rows import ARROW, Row
from tripath.files.text.table import Column, Table

_CONNECTOR = f":|{ARROW}"


def lay_out(header: Row | None, body: Table) -> Layout:
    document = body.document
    if header and body and body.widest == body.shortest == header.width + 1 and numbers_rows(body.column(0)):
        header = header._replace(fields=["", *header.fields])  # from to/1 5 6/2 6 7, as R writes it
    if header and body and not body.dialect.delimiter and body.widest < header.width:
        header = None  # from node to node/1 2: its headings do not line up with the columns
    if given := document.options.columns:
        a, b = (_given(document, header, name) for name in given)
        if a == b:
            raise document.error(None, "--columns names one column twice")
        return Layout(body, (a, b), header)
    a, b, *_ = candidates(header, body)
    if header and {a, b} != {0, 1}:
        names = f"{shown(header.fields[a])} and {shown(header.fields[b])}"
        document.note(header.at, f"the ends are in the columns {names} (--columns overrides)")
    return Layout(body, (a, b), header)


def candidates(header: Row | None, body: Table) -> list[int]:
    """The two or three columns that are likeliest to hold the ends."""
    if header is None:  # ,Ann,->,Bob
        columns = ((i, body.column(i)) for i in range(body.widest if body.widest > 2 else 0))
        found = list(islice((i for i, column in columns if not (column.empty or column.only(_CONNECTOR))), 3))
        return found if len(found) > 1 else [0, 1]
    if len(found := headings.end_columns(header.fields)) < 2:  # Id,Label/1,Ann
        cause = "the header does not name two ends of an edge; pick them with --columns"
        raise body.document.error(header.at, cause)
    return found[:3]


def numbers_rows(column: Column, bases: tuple[int, int] = (0, 1)) -> bool:
    return any(all(map(str.__eq__, column, map(str, count(base)))) for base in bases)


def _given(document: Document, header: Row | None, name: str) -> int:
    if is_whole(name) and len(name) < 6:
        if int(name) == 0:
            raise document.error(None, "--columns counts from 1")
        return int(name) - 1
    cells = [cell.casefold() for cell in header.fields] if header else []
    if name.casefold() in cells:
        return cells.index(name.casefold())
    known = f"the header has {', '.join(map(shown, header.fields[:10]))}" if header else "no header was found"
    raise document.error(header and header.at, f"no column is called {shown(name)} (--columns); {known}")
