"""Where the edges of a table begin, and which two columns hold their ends."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from tripath.files.tables import headings
from tripath.files.tables.dialect import Dialect, Row, is_number
from tripath.files.text.document import Document, is_whole, shown
from tripath.wording import count as counted

_MOST_TITLES = 30
_CONNECTORS = {"-", "--", "->", "-->", "<->", "<-", "=>", ">", ":", "–", "—", "→"}
_SETTLE = "say which with --header or --no-header"


@dataclass(frozen=True)
class Layout:
    header: Row | None
    body: list[Row]  # the sample's share of the edges
    columns: tuple[int, int]


def find_layout(document: Document, dialect: Dialect, rows: list[Row]) -> Layout:
    titles, header, body = _divide(document, dialect, rows)
    if titles:
        first = shown(document.text[titles[0].at : titles[0].end].strip())
        document.note(
            titles[0].at,
            f"skipped {counted(len(titles), 'title row')}, from {first} (--no-header keeps them)",
        )
    header = header or _commented_header(document, dialect, body)
    if header and body and all(row.width == header.width + 1 for row in body) and _numbers_rows(body):
        header = header._replace(fields=["", *header.fields])  # R leaves its row numbers out of the header
    if header and body and not dialect.delimiter and all(row.width < header.width for row in body):
        header = None  # its headings have spaces, so they do not line up with the columns
    return Layout(header, body, _columns(document, dialect, header, body))


def _divide(document: Document, dialect: Dialect, rows: list[Row]) -> tuple[list[Row], Row | None, list[Row]]:
    """Title rows, the header and the edges."""
    if document.options.header is False:
        return [], None, rows
    at = _header_position(document, rows)
    titles, (first, *body) = rows[:at], rows[at:]
    if not (
        document.options.header
        or _names_columns(document, first)
        or _is_header(document, dialect, first, body)
    ):
        return titles, None, rows[at:]
    if len(body) > 1 and _is_units(body[0], body[1:], first):
        titles.append(body.pop(0))
    return titles, first, body


def _header_position(document: Document, rows: list[Row]) -> int:
    """The first row that is not a title: the header if there is one, else the first edge."""
    for at, row in enumerate(rows[:_MOST_TITLES]):
        titles, body = rows[:at], rows[at + 1 :]
        named = _names_columns(document, row) or headings.named_ends(row.fields)
        if named or (_is_worded(row) and _numeric(body)):
            later = {cell for edge in body for cell in edge.fields} - {""}
            unlike = all(title.filled != row.filled or title.fields[0].endswith(":") for title in titles)
            apart = unlike or _numeric(body) or _gap_before(document, row)
            if apart and not any(title.fields[0] in later for title in titles):
                return at
    # Without a telling header, a title has another width than the table, and something sets it apart.
    width = Counter(row.filled for row in reversed(rows)).most_common(1)[0][0]
    for at, (title, row) in enumerate(pairwise(rows[:_MOST_TITLES]), 1):
        gap = _gap_before(document, row)
        if is_number(title.fields[0]) or title.filled == width or (title.filled == width - 1 > 1 and not gap):
            break
        if _is_worded(title) and len(title.fields) == len(row.fields):  # a header above empty columns
            break
        numeric = _numeric(rows[at + 1 :] or [row])
        if row.filled == width and (gap or numeric or _is_worded(row) or _is_prose(title, rows[at:])):
            return at
    return 0


def _is_header(document: Document, dialect: Dialect, first: Row, body: list[Row]) -> bool:
    named = headings.named_ends(first.fields)
    columns = named or (0, 1)
    ends = [first.cell(column) for column in columns]
    if first.filled < 2:
        return False
    if not first.fields[0] and not named:  # pandas leaves its index without a name
        return len({row.fields[0] for row in body} - {""}) == len(body) > 0
    if all(map(is_number, ends)):  # and numbers its columns
        if ends != ["0", "1"] or not body:
            return False
        if not any(is_number(row.cell(i)) for row in body for i in (0, 1)):
            return True
        numbered = first.fields == [str(i) for i in range(len(first.fields))]
        if numbered and dialect.delimiter == "," and not _recurs(document, dialect, "0", first.end, columns):
            document.note(first.at, "read as an edge; if these are pandas' column numbers, use --header")
        return False
    if not named and any(map(is_number, ends)):
        return False
    recurring = [end for end in ends if _recurs(document, dialect, end, first.end, columns)]
    labels_numbers = [i for i, cell in enumerate(first.fields[:100]) if _labels_numbers(cell, i, body)]
    line = shown(document.text[first.at : first.end].strip())
    if named:
        if len(recurring) == 2 and not labels_numbers:
            raise document.error(
                first.at, f"{line} may be a header or an edge, as both names recur; {_SETTLE}"
            )
        return True
    if recurring:
        return any(headings.is_heading(first.fields[i]) for i in labels_numbers if i > 1)
    worded = all(map(headings.is_heading, ends))
    if not labels_numbers:
        shapes = {headings.shape(row.cell(i)) for row in body for i in columns}
        weighted = any(map(is_number, first.fields[2:]))
        if not body or weighted or any(headings.shape(end) in shapes - {""} for end in ends):
            if worded and not weighted and ends not in (["a", "b"], ["A", "B"]):
                document.note(first.at, f"read {line} as an edge (--header skips it)")
            return False
        if not worded:
            _doubt(document, dialect, first, body, line)
            return False
    if not (worded and labels_numbers):
        document.note(first.at, f"read {line} as a header (--no-header makes it an edge)")
    return True


def _doubt(document: Document, dialect: Dialect, first: Row, body: list[Row], line: str) -> None:
    """A first row whose names never recur is an unknown header, or an edge that touches no other."""
    names = [row.cell(i) for row in body for i in (0, 1)]
    if len(set(names)) < len(names):  # else every edge is like that
        if dialect.delimiter:
            raise document.error(
                first.at, f"{line} may be a header or an edge, as its names never recur; {_SETTLE}"
            )
        document.note(first.at, f"read {line} as an edge, though its names never recur (--header skips it)")


def _recurs(document: Document, dialect: Dialect, name: str, start: int, columns: tuple[int, int]) -> bool:
    """Whether a name is an end of some later row, anywhere in the file."""
    text, written = document.text, re.escape(name.rpartition(dialect.quote)[2][-200:])
    gap = re.escape(dialect.delimiter or " \t")
    pattern = re.compile(
        rf"{written}(?<![^\s{gap}{dialect.quote}]{written})[ {dialect.quote}]*?(?:[\n{gap}]|\Z)"
    )
    if len(name) > 200 or not written:
        return name.endswith(dialect.quote) or name in text[start:]
    while found := pattern.search(text, start):
        at, start = text.rfind("\n", 0, found.start()) + 1, document.after(found.start())
        for row in dialect.rows(document, at, start, strict=False):
            if name in map(row.cell, columns) and not headings.named_ends(row.fields):
                return True
    return False


def _columns(document: Document, dialect: Dialect, header: Row | None, body: list[Row]) -> tuple[int, int]:
    if given := document.options.columns:
        a, b = (_given_column(document, header, name) for name in given)
        if a == b:
            raise document.error(None, "--columns names one column twice")
        return a, b
    if header:
        candidates = headings.end_columns(header.fields)
        if len(candidates) < 2:
            raise document.error(
                header.at, "the header does not name two ends of an edge; pick them with --columns"
            )
    else:
        width = max((row.width for row in body), default=2)
        candidates = [
            i for i in range(min(width, 100)) if not all(row.cell(i) in _CONNECTORS | {""} for row in body)
        ]
        candidates = candidates if len(candidates) > 1 else [0, 1]
    a, b = candidates[:2]
    if len(candidates) > 2:
        _rule_out(document, dialect, header, body, candidates)
    if header and {a, b} != {0, 1}:
        names = f"{shown(header.fields[a])} and {shown(header.fields[b])}"
        document.note(header.at, f"the ends are in the columns {names} (--columns overrides)")
    return a, b


def _rule_out(
    document: Document, dialect: Dialect, header: Row | None, body: list[Row], candidates: list[int]
) -> None:
    """Refuse to take the first two columns where a third is as likely to hold an end."""
    first, second, third = ({row.cell(i) for row in body} - {""} for i in candidates[:3])
    a, b, c = (i + 1 for i in candidates[:3])
    if all(map(is_number, first | second | third)):
        counts = candidates[0] == 0 and _numbers_rows(body)
        apart = min(len(first), len(third)) > 1 and first.isdisjoint(second | third)
        all_differ = len(third) == len(body) and all(map(is_whole, third))  # as the leaves of a star do
        if len(body) > 2 and ((second & third and (counts or apart)) or (counts and all_differ)):
            role = "number the rows" if counts else "hold times or ids"
            doubt = f"column {a} may {role}; --columns {a},{b} or --columns {b},{c} settles it"
            if header:
                raise document.error(header.at, doubt)
            document.note(body[0].at, f"read columns {a} and {b} as the ends, but {doubt}")
        return
    numbers = [any(map(is_number, column)) for column in (first, third)]
    words = not (header or dialect.delimiter or any(numbers))  # such as `Ann Lee Bob Ray`
    recur = not third.isdisjoint(first | second)
    if first & second:
        unclear = words and recur and len({row.width for row in body}) == 1
    else:
        relation = len(second) == 1 < min(len(first), len(third)) and numbers[0] == numbers[1]
        unclear = recur or numbers == [True, False] or relation or (words and 2 * len(third) > len(body))
    if third and unclear:
        raise document.error(
            body[0].at,
            f"it is unclear which columns hold the ends; pick them with --columns, "
            f"such as {a},{b} or {a},{c} (names with spaces need quotes or another --delimiter)",
        )


def _given_column(document: Document, header: Row | None, name: str) -> int:
    if is_whole(name) and len(name) < 6:
        if int(name) == 0:
            raise document.error(None, "--columns counts from 1")
        return int(name) - 1
    cells = [cell.casefold() for cell in header.fields] if header else []
    if name.casefold() not in cells:
        known = (
            f"the header has {', '.join(map(shown, header.fields[:10]))}" if header else "no header was found"
        )
        raise document.error(
            header.at if header else None, f"no column is called {shown(name)} (--columns); {known}"
        )
    return cells.index(name.casefold())


def _commented_header(document: Document, dialect: Dialect, body: list[Row]) -> Row | None:
    """As in `# weight source target`, just above the first edge."""
    if not body or not body[0].at:
        return None
    at = document.text.rfind("\n", 0, body[0].at - 1) + 1
    line = document.text[at : body[0].at].rstrip()
    fields = dialect.fields(line.lstrip("#% ")) if line.startswith(("#", "%")) else []
    if len(fields) != len(body[0].fields) or not headings.named_ends(fields):
        return None
    return Row(at, body[0].at, fields) if all(map(headings.is_heading, filter(None, fields))) else None


def _names_columns(document: Document, row: Row) -> bool:
    """Whether the row holds the names that --columns gave."""
    names = {name.casefold() for name in document.options.columns or () if not is_whole(name)}
    return bool(names) and names <= {cell.casefold() for cell in row.fields}


def _is_units(row: Row, body: list[Row], header: Row) -> bool:
    """A second header row, with nothing but units under the headings."""
    ends = [row.cell(i) for i in headings.end_columns(header.fields)[:2]]
    return all(not end or end == "-" or end[0] + end[-1] == "[]" for end in ends) and not any(
        end and end in edge.fields for end in ends for edge in body
    )


def _labels_numbers(cell: str, column: int, body: list[Row]) -> bool:
    """Whether a cell is a word on top of a column of numbers."""
    below = [row.cell(column) for row in body if row.cell(column)]
    missing = cell.lower() in ("na", "n/a", "nan", "inf", "infinity", "null", "none") or re.search(
        r"^#|\d$", cell
    )
    return (
        bool(cell and below)
        and not is_number(cell)
        and not (column > 1 and missing)
        and all(map(is_number, below))
    )


def _is_prose(title: Row, table: list[Row]) -> bool:
    """Several words, none of them a name, above an even table of one-word names."""
    words, names = " ".join(title.fields).split(), {cell for row in table for cell in row.fields[:2]}
    even = len(table) > 1 and len({row.width for row in table}) == 1
    return even and len(words) > 2 and names.isdisjoint(words) and not any(" " in name for name in names)


def _is_worded(row: Row) -> bool:
    return row.filled > 1 and all(map(headings.is_heading, row.fields[:2]))


def _numeric(rows: list[Row]) -> bool:
    return bool(rows) and all(is_number(row.cell(0)) and is_number(row.cell(1)) for row in rows)


def _numbers_rows(rows: list[Row]) -> bool:
    column = [row.fields[0] for row in rows]
    return any(column == [str(i + base) for i in range(len(rows))] for base in (0, 1))


def _gap_before(document: Document, row: Row) -> bool:
    """Whether the line above is blank, or has nothing but separators."""
    above = document.text[document.text.rfind("\n", 0, max(row.at - 1, 0)) + 1 : row.at]
    return bool(above) and not above.strip(" \t\n,;|")
