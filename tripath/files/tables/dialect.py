"""How the lines of a table split into fields, and how to tell from the table itself."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import dropwhile, islice
from typing import NamedTuple

from tripath.files.tables.headings import named_ends
from tripath.files.text.document import BIG, Document, shown
from tripath_certificates.errors import InputError

DELIMITERS = ("\t", ";", ",", "|")
SAMPLE = 200  # rows from which a table's layout is judged

_SPELLED = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " ", "whitespace": " "}
_NUMBER = re.compile(r"[-+]?(?:[0-9]++(?:[.,][0-9]*+)?|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")
_SEP_LINE = re.compile(r'\s*+"?sep=([^\w\n"])"?[,;\t]*+\n', re.IGNORECASE)
# What follows the two names in a space-separated file may hold any punctuation.
_PAIR_THEN_REST = re.compile(
    r"-?\d++\s++-?\d++(?:\s++[^,;|\s].*)?|[^\s,;|]++\s++[^\s,;|]++\s++(?:[{#].*|-?\d++,\d++)"
)
_TABBED = re.compile(r"\S++ *+\t *+\S++ *+(?:\t.*)?")
# A delimiter inside quotes, a tuple or networkx's attributes separates nothing.
_ENCLOSED = re.compile(r"""(?<!\S)(?:"[^"]*+"|\([^()]*+\))(?!\S)|\{'.*""")
_TWO_POINTS = re.compile(r"\d++,\d++ ++\d++,\d++")


class Row(NamedTuple):
    at: int
    end: int
    fields: list[str]  # trimmed, and not all empty

    @property
    def width(self) -> int:
        """Without the empty fields that spreadsheets add."""
        return next(len(self.fields) - back for back, cell in enumerate(reversed(self.fields)) if cell)

    @property
    def filled(self) -> int:
        return len(self.fields) - self.fields.count("")

    def cell(self, column: int) -> str:
        return self.fields[column] if column < len(self.fields) else ""


@dataclass(frozen=True)
class Dialect:
    delimiter: str | None  # None for any run of white space
    quote: str = '"'
    marks: str = "#%"  # those that start a comment even when a letter follows
    start: int = 0  # where the table begins, past any `sep=` line

    @cached_property
    def comments(self) -> tuple[str, ...]:
        return (*self.marks, "# ", "#\t", "##", "% ", "%\t", "%%", "// ")

    def is_comment(self, line: str) -> bool:
        return f"{line.lstrip(' ' if self.delimiter else None)[:3]} ".startswith(self.comments)

    def rows(
        self, document: Document, start: int, stop: int | None = None, *, strict: bool = True
    ) -> Iterator[Row]:
        """The rows that begin in a stretch of text. A quoted field may carry the last one beyond it."""
        end = start
        for at, block in document.blocks(start, stop):
            for line in () if block.isspace() else block.removesuffix("\n").split("\n"):
                if at >= end and not self.is_comment(line):
                    fields, end = self._split(document.text, at, line)
                    if fields is None and strict:
                        raise document.error(
                            at, f"the quotes in {shown(line)} do not pair up; is the line cut short?"
                        )
                    if line.endswith("}") and fields and fields[2:] and fields[2].startswith(("{'", "{}")):
                        del fields[2:]  # networkx's dictionary of attributes
                    if fields is None or any(fields):
                        yield Row(at, end, fields or [line])
                at += len(line) + 1

    def sample(self, document: Document) -> list[Row]:
        rows: list[Row] = []
        for row in islice(self.rows(document, self.start, strict=False), SAMPLE):
            if rows and row.at - rows[0].at > BIG:
                break
            rows.append(row)
        return rows

    def fields(self, line: str) -> list[str]:
        """Every field of a line by itself, remarks included; none if its quotes do not pair up."""
        return (self._split(line, 0, line)[0] if self.delimiter else self._words(line, remarks=True)) or []

    def _split(self, text: str, at: int, line: str) -> tuple[list[str] | None, int]:
        """The fields of `line`, which is at `at` in `text`, and where the next row begins."""
        if self.delimiter is None:
            return self._words(line), at + len(line) + 1
        if self.quote not in line:
            return [cell.strip() for cell in line.split(self.delimiter)], at + len(line) + 1
        fields = []
        while field := self._field.match(text, at):
            quoted, bare, separator = field.groups()
            fields.append(self._unquoted(quoted) if bare is None else bare.strip())
            at = field.end()
            if separator != self.delimiter:
                return fields, at
        return None, text.find("\n", at) + 1 or len(text)

    def _words(self, line: str, *, remarks: bool = False) -> list[str] | None:
        found = self._word.findall(line) if self.quote in line or "(" in line else line.split()
        # A comment, or networkx's dictionary of attributes, may follow the names.
        for position in range(2, 0 if remarks else len(found)):
            if found[position].startswith(("{", "#", "%", "//")):
                del found[position:]
                break
        for position, word in enumerate(found):
            if word[0] == self.quote:
                if len(word) < 2 or word[-1] != self.quote:
                    return None
                found[position] = self._unquoted(word[1:-1])
        return found

    def _unquoted(self, inner: str) -> str:
        return inner.replace(2 * self.quote, self.quote).strip()

    @cached_property
    def _field(self) -> re.Pattern[str]:
        q, d = self.quote, re.escape(self.delimiter or "")
        pad = rf"[^\S\n{d}]*+"
        return re.compile(rf"{pad}(?:{q}((?:[^{q}]++|{q}{q})*+){q}{pad}|(?!{q})([^\n{d}]*+))({d}|\n|\Z)")

    @cached_property
    def _word(self) -> re.Pattern[str]:
        """Quoted, a tuple as networkx writes it, or bare."""
        q = self.quote
        return re.compile(rf"(?:{q}(?:[^{q}]++|{q}{q})*+{q}|\([^()]*+\))(?!\S)|\S++")


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def value_of(number: str) -> float:
    return float(number.replace(",", "."))


def parse_delimiter(given: str) -> str:
    """The option's value as one character; a space stands for any white space."""
    delimiter = _SPELLED.get(given.lower(), given)
    if len(delimiter) != 1 or delimiter in "\"'\n\r\0":
        raise InputError(f"--delimiter takes one character, 'tab' or 'space', not {shown(given)}")
    return delimiter


def find_dialect(document: Document) -> Dialect:
    announced = _SEP_LINE.match(document.text)
    start = announced.end() if announced else 0
    lines = [line[:4096] for _, line in islice(document.lines(start, comments=("# ", "% ")), SAMPLE)]
    lines = [line for line in lines if line[0] not in "#%"] or lines
    single = [line for line in lines if line[0] == "'" and line.count("'") > 1]
    base = Dialect(None, "'" if 2 * len(single) > len(lines) else '"', start=start)
    given = document.options.delimiter or (announced[1] if announced else None)
    if given:
        dialect = replace(base, delimiter=None if given == " " else given)
    elif all(map(_PAIR_THEN_REST.fullmatch, lines[1:] or lines)):
        tabbed = lines and "\t" in lines[0] and all(map(_TABBED.fullmatch, lines[1:] or lines))
        dialect = replace(base, delimiter="\t") if tabbed else base
    elif all(map(_TWO_POINTS.fullmatch, lines)):
        raise document.error(
            start, f"commas or spaces may separate {shown(lines[0])}; say which with --delimiter"
        )
    else:
        bare = "".join(_ENCLOSED.sub("", line) for line in lines)
        present = [delimiter for delimiter in DELIMITERS if delimiter in bare]
        candidates = [replace(base, delimiter=delimiter) for delimiter in present]
        dialect = (
            max([*candidates, base], key=lambda candidate: _fit(document, candidate)) if present else base
        )
    return replace(
        dialect, marks="".join(mark for mark in "#%" if not _begins_names(document, dialect, mark))
    )


def _fit(document: Document, dialect: Dialect) -> tuple[bool, bool, bool]:
    """How well a dialect explains the sample: it splits most rows, it splits all, and names recur."""
    rows = dialect.sample(document) or replace(dialect, marks="").sample(document)
    table = list(dropwhile(lambda row: len(row.fields) < 2, rows))  # the rows above may be titles
    split = [row.fields for row in table if len(row.fields) > 1]
    if not split:
        return False, False, False
    # A wrong delimiter leaves the right one hanging on the fields.
    hanging = sum(fields[0].endswith(DELIMITERS) or fields[1].startswith(DELIMITERS) for fields in split)
    # In adjacency lists, a name from another row may stand alone.
    names = {name for fields in split for name in fields}
    explained = sum(len(row.fields) > 1 or row.fields[0] in names for row in table)
    most = 2 * explained >= len(table if named_ends(split[0]) else rows) and 2 * hanging < len(split)
    recur = not {fields[0] for fields in split}.isdisjoint(fields[1] for fields in split)
    if dialect.delimiter:
        return most, len(split) == len(table), recur
    # Nearly any text splits at spaces, so more is asked of them.
    even = len({len(row.fields) for row in rows}) == 1
    return most, even, even and recur and len(split[0]) == 2


def _begins_names(document: Document, dialect: Dialect, mark: str) -> bool:
    """Whether a line such as `#ai,#ml` is an edge: so if a second name begins with the mark somewhere."""
    gap = re.escape(dialect.delimiter) if dialect.delimiter else r" \t"
    if mark not in document.text:
        return False
    pattern = rf'\n *+(?![#%][\s#%])[^\n{gap}]++[{gap}]++[ "]*+{mark}\w'
    if re.search(pattern, "\n" + document.text):
        return True
    # Or if nothing else is there: hashtags on one side only.
    every = replace(dialect, marks="").sample(document)
    marked = [row for row in every if row.fields[0].startswith(mark) and row.filled > 1]
    return (
        dialect.delimiter is not None
        and len(marked) > 1
        and len(marked) >= len(every) - 1
        and every[-1] in marked
    )
