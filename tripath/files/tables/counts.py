"""The sizes that an edge list may declare: in SNAP's comment, or in a first row such as `34 78`."""

import re

from tripath.files.assembly.plain import Ends
from tripath.files.tables.dialect import Row
from tripath.files.text.document import Document, is_whole
from tripath.wording import count as counted

_SNAP = re.compile(
    r"[#%]\s*+(?:Nodes|Vertices):\s*+([0-9]{1,18}),?\s++Edges:\s*+([0-9]{1,18})\b[\s,;]*+", re.IGNORECASE
)


def check_comments(document: Document, vertices: int, rows: int) -> None:
    """SNAP counts a loop as half an edge, and both directions as one or two, so only too few rows is sure."""
    for at, line in document.lines():
        if line[0] not in "#%":
            return
        if declared := _SNAP.fullmatch(line):
            n, m = int(declared[1]), int(declared[2])
            if rows < m or (rows > m and vertices < n):
                raise document.error(
                    document.end,
                    f"the file is cut short: line {document.line_number(at)} declares {n:,} vertices and "
                    f"{m:,} edges, and {vertices:,} and {rows:,} follow (if that is meant, remove the line)",
                )
            if vertices < n:
                document.note(at, f"declares {n:,} vertices but names {vertices:,}; the others are left out")


def opening_row(document: Document, rows: list[Row]) -> Row | None:
    """The first row, if it could be `n`, `n m` or `n n m` above the edges of the sample."""
    first, *rest = rows
    sizes = first.fields[: first.width]
    if document.options.header is False or document.options.columns or not rest:
        return None
    if len(sizes) > 3 or not all(_is_small(cell) for cell in sizes):
        return None
    if len(sizes) == 3 and (sizes[0] != sizes[1] or rest[0].width > 2):
        return None
    if len(sizes) > 1 and int(sizes[-1]) < len(rest):
        return None
    ends = [row.cell(column) for row in rest for column in (0, 1)]
    return first if all(_is_small(end) and int(end) <= int(sizes[0]) for end in ends if end) else None


def settle(document: Document, first: Row, width: int, names: list[str], ends: Ends) -> None:
    """Read the opening row as sizes, which adds the isolated vertices, or as one more edge."""
    sizes = first.fields[: first.width]
    n, m, rows = int(sizes[0]), int(sizes[-1]), len(ends) // 2
    base = 0 if "0" in names else 1
    within = all(_is_small(name) and int(name) < n + base for name in names)
    fits = within and (len(sizes) == 1 or m == rows)
    # As an edge, `n m` would have the wrong width, or lead to a vertex far beyond all others.
    sure = len(sizes) != 2 or width != 2 or bool(document.options.header)
    if fits and (sure or m > n + 1):
        document.enforce("vertices", n, first.at)
        size = counted(n, "vertex", "vertices")
        document.note(first.at, f"read as the graph's size, {size} from {base} (--no-header overrides)")
        known = set(names)
        names += [name for name in map(str, range(base, n + base)) if name not in known]
    elif sure and within and m > rows:
        document.require_count(m, rows, first.at)
    elif len(sizes) == 1 or (sure and not document.options.header):
        raise document.error(
            first.at,
            "this is neither an edge like the rest nor their count; see --format, --header and --columns",
        )
    elif not sure:
        if within and (fits or m > max(n + 1, rows)):
            document.note(
                first.at, "read as an edge; if it gives the numbers of vertices and edges, use --header"
            )
        for name in sizes:
            if name not in names:
                names.append(name)
            ends.append(names.index(name))


def _is_small(cell: str) -> bool:
    """A number as a program writes it; 007 is a name."""
    return is_whole(cell) and len(cell) < 19 and cell == str(int(cell))
