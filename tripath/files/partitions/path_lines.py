"""A partition as text, one path a line. The graph's names settle how the lines split."""

import json
import re
import unicodedata
from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, combinations, pairwise

from tripath.files.partitions.path_header import below_header
from tripath.files.tables.dialect import DELIMITERS, Dialect
from tripath.files.text.document import BLOCK, Document, shown
from tripath_certificates.graph import Graph, NamedPath

_Split = Callable[[str], list[str]]

_WORD = re.compile(r'"(?:[^"\\]++|\\.)*+"(?!\S)|\S++')
_ITEM = re.compile(r"""\s*+(?:'([^']*+)'|"([^"]*+)"|(\([^()]*+\)|[^,]++))\s*+,?""")
_PUNCTUATION = re.compile(r"[\s,;|]++")
_ARROW = re.compile(r"\s[-–—]\s|--?>|--|→")
_HYPHEN = re.compile(r"(?<=\w)-(?=\w)")
_NUMBERING = re.compile(r"(?:(?:path|p)\s*+)?\d++\s*+[:)]\s++", re.IGNORECASE)
_REMARK = re.compile(r"\s(?:#|%|//)\s.*")
_WHOLE_REAL = re.compile(r"(-?[0-9]+)\.0+")
_MOST_FAULTS = 1000  # lines that are worth every attempt to split them
_MOST_WORDS = 24  # in a line whose names have spaces


class PathLines:
    def __init__(self, document: Document, graph: Graph) -> None:
        self._document, self._graph, self._known = document, graph, graph.index
        delimiters = [delimiter for delimiter in DELIMITERS if delimiter in document.text]
        # Our own style is first, so that it wins wherever it fits.
        self._styles: list[_Split] = [_words, *(partial(_cells, Dialect(d)) for d in delimiters)]
        self._styles += [partial(_cells, Dialect(None)), lambda line: [line.strip()], _bracketed]
        self._styles += [partial(_between, pattern) for pattern in (_PUNCTUATION, _ARROW, _HYPHEN)]

    def fits(self, line: str) -> bool:
        return self._fitting(line) is not None

    def read(self) -> list[NamedPath]:
        lines = [(at, line) for at, line in self._lines() if not self._is_comment(line)]
        lines = below_header(self._document, self._graph, lines, lambda line: chain(*self._readings(line)))
        style = self._style([line for _, line in lines])
        paths = []
        faults = 0
        for at, line in lines:
            names = style(line)
            if not self._all_known(names) and faults < _MOST_FAULTS:
                names = self._fitting(line) or self._with_spaces(at, line) or self._nearest(line, style)
                faults += not self._all_known(names)
            paths.append(tuple(names or [line]))
        return paths

    def _lines(self) -> Iterator[tuple[int, str]]:
        """A line break inside a quoted cell does not end a row."""
        text, end = self._document.text, 0
        for at, line in self._document.lines():
            if at < end or line.lower() in ("sep=;", "sep=,"):
                continue
            if line.count('"') % 2 and (close := text.find('"', self._document.after(at), at + 4096)) > 0:
                joined = text[at : self._document.after(close)]
                if not self._fitting(line) and self._fitting(joined.strip()):
                    line, end = joined.strip(), at + len(joined)
            if line in self._known or line.strip(',;|\t "') or self._fitting(line):
                yield at, line

    def _style(self, lines: list[str]) -> _Split:
        """The style under which most lines hold only vertices; better still if each vertex comes once."""
        best, best_fit = self._styles[0], (-1, False)
        spaced = " " in "".join(self._graph.names)  # only then can `a b` be one vertex as well as two
        for style in self._styles:
            # The first lines rule most styles out cheaply.
            if any(self._all_known(style(line[:BLOCK])) for line in lines[:100]):
                rows = [names for line in lines if self._all_known(names := style(line))]
                once = not spaced or sum(map(len, rows)) == self._graph.n == len(set(chain(*rows)))
                if (len(rows), once) > best_fit:
                    best, best_fit = style, (len(rows), once)
                if best_fit == (len(lines), True):
                    break
        return best

    def _all_known(self, names: list[str]) -> bool:
        return bool(names) and all(map(self._known.__contains__, names))

    def _readings(self, line: str) -> Iterator[list[str]]:
        if len(line) > BLOCK:  # no path, unless its names are as long and we wrote it
            yield _words(line)
            return
        numbering = _NUMBERING.match(line)
        bare = _REMARK.sub("", line[numbering.end() if numbering else 0 :])
        for text in dict.fromkeys((line, bare)):
            for style in self._styles:
                if names := style(text):
                    yield [respelled(name, self._known) for name in names]

    def _fitting(self, line: str) -> list[str] | None:
        return next(filter(self._all_known, self._readings(line)), None)

    def _with_spaces(self, at: int, line: str) -> list[str] | None:
        """Up to three names with spaces, separated by spaces."""
        parts = line.split(None, _MOST_WORDS)
        if len(parts) > _MOST_WORDS:
            return None
        cuts = (
            (0, *inner, len(parts)) for size in (1, 2) for inner in combinations(range(1, len(parts)), size)
        )
        readings = ([respelled(" ".join(parts[i:j]), self._known) for i, j in pairwise(cut)] for cut in cuts)
        found = list(filter(self._all_known, readings))
        paths = [
            names
            for names in found
            if all(self._graph.has_edge(*map(self._known.__getitem__, pair)) for pair in pairwise(names))
        ]
        if len(paths or found) > 1:
            raise self._document.error(
                at, f"{shown(line)} splits into vertices in several ways; put commas between the names"
            )
        return (paths or found)[0] if found else None

    def _nearest(self, line: str, style: _Split) -> list[str]:
        """For a line with an unknown vertex, the reading that blames the least."""
        readings = [names for names in (style(line), *self._readings(line)) if names]
        punctuated = "".join(DELIMITERS) + "[]"

        def fit(names: list[str]) -> tuple[int, bool, int]:
            unknown = [name for name in names if name not in self._known]
            unsplit = [name for name in unknown if any(mark in name for mark in punctuated)]
            return len(names) - len(unknown), len(names) <= 3, -len(unsplit)

        return max(readings, key=fit)

    def _is_comment(self, line: str) -> bool:
        """Unless the line is a path, or begins with a vertex such as #ai."""
        if not line.startswith(("#", "%", "//", "c ")) or self._fitting(line):
            return False
        first = _PUNCTUATION.split(line, 1)[0]
        if first == "c":  # as in DIMACS; but not a path with one unknown vertex
            return first not in self._known and not self._fitting(line[2:])
        return first in ("#", "%", "//") or first not in self._known


def respelled(name: str, known: Container[str]) -> str:
    """The graph's spelling of a name that a spreadsheet or an editor has changed, if there is one."""
    if name in known:
        return name
    real = _WHOLE_REAL.fullmatch(name)
    spellings = [real[1] if real else " ".join(name.split())]
    if not name.isascii():
        spellings += [unicodedata.normalize(form, spellings[0]) for form in ("NFC", "NFD")]
    return next((spelling for spelling in spellings if spelling in known), name)


def _words(line: str) -> list[str]:
    """Separated by spaces, and quoted as in JSON where needed."""
    if '"' not in line:
        return line.split()
    names = _WORD.findall(line)
    for position, name in enumerate(names):
        if name.startswith('"'):
            with suppress(ValueError):
                names[position] = json.loads(name)
    return names


def _cells(dialect: Dialect, line: str) -> list[str]:
    return [cell for cell in dialect.fields(line) if cell]


def _between(separator: re.Pattern[str], line: str) -> list[str]:
    return [name.strip() for name in separator.split(line) if name.strip()]


def _bracketed(line: str) -> list[str]:
    """As Python prints a list or a tuple, perhaps as one cell of a CSV file."""
    line = line.rstrip(",; ")
    if line[:1] == line[-1:] == '"':
        line = line[1:-1]
    if line[:1] + line[-1:] not in ("[]", "()", "{}"):
        return []
    inner = line[1:-1].strip()
    if not any(mark in inner for mark in ",'\""):
        return inner.split()
    return ["".join(item).strip() for item in _ITEM.findall(inner)]
