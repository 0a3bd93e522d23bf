"""The rows of a table of edges: at once where a block of them is regular, and one by one where it is not."""

import csv
import re
from itertools import chain

from tripath.files.assembly.plain import NamedEnds
from tripath.files.tables.dialect import Dialect, Row, is_number
from tripath.files.tables.layout import Layout
from tripath.files.text.document import Document, grid, interleave, is_whole, shown
from tripath.wording import count as counted

OTHER_READINGS = (
    "for adjacency lists use --format adjlist or --format metis; to ignore further fields, --columns 1,2; "
    "names that hold the separator need quotes or another --delimiter"
)

_EXTRA = "weights or other columns"
_ATTRIBUTES = re.compile(r" \{.*")
_TOTAL = re.compile(r'\n"?(?:grand )?(?:totals?|sum):?"?[\s,;|][^\n]*+[\s,;|]*+\Z', re.IGNORECASE)


class EdgeRows:
    def __init__(self, document: Document, dialect: Dialect, layout: Layout) -> None:
        self._document, self._dialect, self._layout = document, dialect, layout
        self._model = layout.header or layout.body[0]  # the row whose width the others should have
        self._width = self._model.width
        self._any_width = document.options.columns is not None
        self._numeric = all(is_whole(row.cell(i)) for row in layout.body[:-1] for i in layout.columns)
        self._passed_over: list[int] = []

    def read(self) -> NamedEnds:
        document, body = self._document, self._layout.body
        named = NamedEnds(document)
        at, stop = body[0].at, self._stop()
        if any(row.filled > 2 for row in body) or "{'" in document.text[at : body[-1].end]:
            document.drop(_EXTRA)
        self._look_at_comments(self._dialect.start, at)
        while at < stop:
            block = document.block(at, stop)
            end = at + len(block)
            ends = self._regular(block) if block.endswith("\n") else None
            if ends is None:
                ends = []
                self._look_at_comments(at, end)
                for row in self._dialect.rows(document, at, end):
                    ends += self._ends(row)
                    end = max(end, row.end)
            named.extend(ends, at)
            at = end
        if self._passed_over:
            lines = counted(len(self._passed_over), "line")
            remark = f"read {lines} like this as comments, not edges; quotes keep a name that begins so"
            document.note(self._passed_over[0], remark)
        return named

    def _stop(self) -> int:
        """The end of the edges, which is before a spreadsheet's row of totals."""
        text = self._document.text
        if total := _TOTAL.search(text, max(len(text) - 1000, self._model.end - 1)):
            row = next(self._dialect.rows(self._document, total.start() + 1, strict=False))
            if not row.cell(1) or (self._numeric and len(self._layout.body) > 2):
                self._document.note(row.at, "skipped a row of totals")
                return row.at
        return len(text)

    def _regular(self, block: str) -> list[str] | None:
        """The ends in a block where `_ends` would find nothing to remark on."""
        (a, b), header = self._layout.columns, self._layout.header
        columns = self._delimited(block) if self._dialect.delimiter else self._spaced(block)
        if not columns or len(columns) <= max(a, b):
            return None
        if not self._any_width and (len(columns) < self._width or any(chain(*columns[self._width :]))):
            return None
        ends = interleave(columns[a], columns[b])
        if self._dialect.delimiter:
            ends = list(map(str.strip, ends))
        return None if "" in ends or (header and header.cell(a) in ends) else ends

    def _spaced(self, block: str) -> list[list[str]] | None:
        if "{" in block and self._width == 2:
            block = _ATTRIBUTES.sub("", block)
        special = (self._dialect.quote, "(", "{", "#", "%", "//")
        return None if any(mark in block for mark in special) else grid(block, None)

    def _delimited(self, block: str) -> list[list[str]] | None:
        dialect = self._dialect
        if any(mark in block for mark in "#%/") and any(map(dialect.is_comment, block.split("\n"))):
            return None
        if dialect.quote not in block:
            return grid(block, dialect.delimiter)
        lines = block.split("\n")[:-1]
        reader = csv.reader(lines, delimiter=dialect.delimiter or "", quotechar=dialect.quote, strict=True)
        try:
            rows = list(reader)
        except csv.Error:
            return None
        width = len(rows[0])
        if len(rows) < len(lines) or set(map(len, rows)) != {width}:
            return None
        cells = list(chain.from_iterable(rows))
        # A quote that is left may follow a space, and the csv module takes that one literally.
        return None if dialect.quote in "".join(cells) else [cells[column::width] for column in range(width)]

    def _ends(self, row: Row) -> list[str]:
        header = self._layout.header
        if header and row.fields == header.fields:  # files that were joined
            return []
        if self._dialect.delimiter == "\t" and len(row.fields) == 1 and self._numeric:
            row = row._replace(fields=row.fields[0].split())  # spaces where the other rows have tabs
        ends = [row.cell(column) for column in self._layout.columns]
        if not all(ends):
            raise self._document.error(
                row.at,
                f"{self._shown(row)} is not a whole edge, so the file may be cut short; if a lone name is an "
                "isolated vertex, use --format adjlist; for METIS, --format metis; begin a title with #",
            )
        if row.end > len(self._document.text):
            self._check_unfinished(row)
        if self._any_width:
            return ends
        if row.width > self._width:
            self._allow_extra(row, self._model, ends)
        elif len(row.fields) < self._width and not header:
            self._allow_extra(self._model, row, ends)
        return ends

    def _check_unfinished(self, last: Row) -> None:
        """A last row without a line end was cut short if it is left open, or shorter than all others."""
        others = [row for row in self._layout.body if row.at != last.at] or [self._model]
        line = self._document.text[last.at :]
        if "{'" in line and "}" not in line:
            raise self._document.error(last.at, f"the file is cut short: {self._shown(last)} lacks its '}}'")
        if all(len(last.fields) < len(row.fields) for row in others):
            raise self._document.error(last.at, f"the file is cut short: {self._shown(last)} lacks a field")

    def _allow_extra(self, wide: Row, narrow: Row, ends: list[str]) -> None:
        """Fields that only some rows have are dropped, unless they could be vertices or parts of names."""
        extra, names = wide.fields[narrow.width : wide.width], ends + wide.fields[:2]
        if len(narrow.fields) >= wide.width and not self._layout.header:
            harmless = True  # the narrow row has these columns too, but empty
        elif self._numeric and all(map(is_whole, names)):
            harmless = not is_whole(extra[0])
        else:
            harmless = all(map(is_number, filter(None, extra))) and not any(map(is_number, names))
        if not harmless:
            earlier, later = sorted((wide, narrow))
            line = self._document.line_number(earlier.at)
            cause = f"{self._shown(later)} has {later.width} fields, but line {line} has {earlier.width}"
            raise self._document.error(later.at, f"{cause}; {OTHER_READINGS}")
        self._document.drop(_EXTRA)

    def _look_at_comments(self, start: int, stop: int) -> None:
        """Remember comments that could be edges, such as `#ai,Ann` or a spreadsheet's `#N/A,7`."""
        if not self._dialect.marks:
            return
        pattern = re.compile(rf"^[{self._dialect.marks}]\w.*", re.MULTILINE)
        for comment in pattern.finditer(self._document.text, start, stop):
            fields = self._dialect.fields(comment[0])
            if len(fields) == len(self._model.fields) > 1 and (is_whole(fields[1]) or not self._numeric):
                self._passed_over.append(comment.start())

    def _shown(self, row: Row) -> str:
        return shown(self._document.text[row.at : row.end].strip())
