"""Which format a file is in: by its content where that is plain, and by its name where it is not."""

import os
import re
from dataclasses import replace
from itertools import islice

from tripath.files.formats import graph6, metis
from tripath.files.tables.dialect import SAMPLE, find_dialect
from tripath.files.tables.matrix import looks_like_matrix
from tripath.files.text.document import Document, is_whole
from tripath_certificates.errors import InputError

# Also what --format takes beside the formats' own names.
EXTENSIONS = {
    **dict.fromkeys(("col", "clq", "dimacs", "mis"), "dimacs"),
    **dict.fromkeys(("graph", "metis", "mgraph", "chaco"), "metis"),
    **dict.fromkeys(("mtx", "mm", "matrix-market", "matrixmarket"), "mtx"),
    **dict.fromkeys(("net", "paj", "pajek"), "pajek"),
    **dict.fromkeys(("g6", "d6", "graph6", "digraph6"), "graph6"),
    **dict.fromkeys(("s6", "sparse6"), "sparse6"),
    **dict.fromkeys(("graphml", "graphmlz"), "graphml"),
    **dict.fromkeys(("json", "node-link"), "json"),
    **dict.fromkeys(("edges", "edgelist", "edge-list", "snap"), "edgelist"),
    **{name: name for name in ("csv", "tsv", "konect", "gml", "adjlist")},
    "gr": "pace",
}
TABLES = ("edgelist", "csv", "tsv")

_HEAD = 2**14
# Matched at the first line, comments included.
_BANNERS = {
    "mtx": re.compile(r"%+\s*MatrixMarket\b", re.IGNORECASE),
    "konect": re.compile(r"%\s*(?:sym|asym|bip)(?:[\s,;]++[a-z]++)*+[\s,;]*+$"),
    "graph6": graph6.HEADER,
}
# Matched at the first character, since these may be one line of any length.
_MARKUP = {
    "graphml": re.compile(r"\s*+<(?:\?xml|!--|!DOCTYPE|html|(?:[\w.-]+:)?graphml\b|gexf\b)", re.IGNORECASE),
    "json": re.compile(r'\s*+(?:\{\s*+(?:"[^"\n]*+"\s*+:|\}\s*+$)|\[\s*+(?:[\[{]|\]\s*+$))'),
}
# Matched at the first lines that are not comments.
_OPENINGS = {
    "pajek": re.compile(r"\*\s*(?:vertices|network)\b", re.IGNORECASE),
    "gml": re.compile(r'(?:\w++\s++(?:"[^"]*+"|[^\s\[\]"]++)\s++){0,8}?graph\s*+\[', re.IGNORECASE),
    "dimacs": re.compile(
        r"(?:[cC](?:[ \t:=*-].*+)?\n)*+p[ \t]++"
        r"(?:(?:edges?|col|clq|sp|max|min|tw|td|ds|vc|cep|tww|ocr|cnf|hs)[ \t]++\d"
        r"|(?:[a-zA-Z]\S*+[ \t]++)?\d++[ \t]++\d++\n(?:c.*+\n)*+(?:[ean][ \t]++)?\d++[ \t]++\d)"
    ),
}
_UNREAD = {
    "Graphviz DOT": re.compile(r"(?:/[/*].*+\n)*+(?:strict\s++)?(?:di)?graph\b[^\n{]*+\s*+\{", re.IGNORECASE),
    "SteinLib STP": re.compile(r"33D32945|SECTION (?:Graph|Comment)", re.IGNORECASE),
    "UCINET DL": re.compile(r"dl[\s,]++(?:n[rm]?|format)\s*+=", re.IGNORECASE),
    "GDF": re.compile(r"nodedef>"),
    "LEDA": re.compile(r"LEDA\.GRAPH"),
    "Netdraw VNA": re.compile(r"\*(?:node|tie) data", re.IGNORECASE),
    # A name and its degree, then a neighbour and its attributes.
    "a multiline adjacency list": re.compile(
        r"(?:.*[ \t,;]0\n)*+.*[ \t,;]\d++\n(?:(?:\([^()\n]*+\)|\S++) |[^\t,;\n]++[\t,;])\{['}]"
    ),
}
# Their lines pass for edges, so only the name tells.
_UNREAD_EXTENSIONS = {"lgl": "LGL", "tgf": "Trivial Graph Format", "sif": "Cytoscape SIF"}
_GRAPH6_LINE = re.compile(r"[:&;]?[?-~]++")


def extension_format(name: str) -> str | None:
    return EXTENSIONS.get(_extension(name))


def _extension(name: str) -> str:
    base = re.sub(r"\.(?:gz|gzip|bz2|xz)$", "", os.path.basename(name).lower())
    return os.path.splitext(base)[1][1:]


def detect(document: Document) -> str:
    for format, start in _MARKUP.items():
        if start.match(document.text):
            return format
    hinted = extension_format(document.name)
    at, first = next(document.lines(), (0, ""))
    for format, banner in _BANNERS.items():
        if banner.match(first):
            return "sparse6" if first.startswith(">>sparse6") else format
    lines = _first_lines(document)
    head = "\n".join(lines)
    for format, opening in _OPENINGS.items():
        if opening.match(head):
            bare = format == "dimacs" != hinted and not re.search(r"^[ea][ \t]", head, re.MULTILINE)
            return "pace" if bare else format
    unread = next((what for what, opening in _UNREAD.items() if opening.match(head)), None)
    if not unread and not document.options.columns:
        unread = _UNREAD_EXTENSIONS.get(_extension(document.name))
    if unread:
        raise document.error(
            at, f"this looks like {unread}, which is not read; save it as GraphML or an edge list"
        )
    if hinted in ("gml", "graphml", "json", "mtx", "konect", "adjlist", "graph6", "sparse6"):
        return hinted
    if hinted in ("dimacs", "pace", "pajek") and (not lines or re.match(r"\*|[cpea]\b", lines[0])):
        return hinted
    if _is_graph6(lines):
        return "sparse6" if lines[0][0] == ":" else "graph6"
    return _numbers_or_table(document, hinted, lines)


def _first_lines(document: Document) -> list[str]:
    lines = [line[:_HEAD] for _, line in islice(document.lines(comments=("#", "%")), SAMPLE)]
    if len(lines) == SAMPLE and all(line[0] == "c" for line in lines):  # DIMACS comments may run on
        lines += [line[:_HEAD] for _, line in islice(document.lines(comments=("c", "#", "%")), 2)]
    return lines


def _numbers_or_table(document: Document, hinted: str | None, lines: list[str]) -> str:
    """METIS, a matrix and an edge list can all be rows of numbers."""
    if not document.options.describe_table:
        if hinted == "metis" and not _cannot_be_metis(lines):
            return "metis"
        if hinted != "metis" and lines and _is_metis(document, lines[0]):
            return "metis"
    dialect = find_dialect(document)
    if not document.options.columns and looks_like_matrix(dialect.sample(document)):
        document.note(None, "read as an adjacency matrix (--format edgelist overrides)")
        return "matrix"
    if hinted == "metis":
        document.note(None, "read as an edge list, since it does not fit METIS (--format metis overrides)")
    return "edgelist" if dialect.delimiter is None else "tsv" if dialect.delimiter == "\t" else "csv"


def _is_graph6(lines: list[str]) -> bool:
    """No table has a single field on every line; but `a|b` is a row, unless it happens to decode."""
    if not lines or not all(map(_GRAPH6_LINE.fullmatch, lines)):
        return False
    if all("|" in line for line in lines) and len(lines[0]) < _HEAD:
        try:
            graph6.decode(lines[0])
        except InputError:
            return False
    return True


def _cannot_be_metis(lines: list[str]) -> bool:
    """Whether rows of equal width break their supposed header in a way that no truncation explains."""
    rows = [line.split() for line in lines]
    header = metis.HEADER.fullmatch(lines[0]) if lines else None
    if not header or len(lines[0]) > 100:
        return bool(lines) and (len(set(map(len, rows))) == 1 or not lines[0][0].isdigit())
    n, m, width = int(header[1]), int(header[2]), len(rows[0])
    if len(set(map(len, rows))) > 1 or (n and 2 * m == n * width):  # the second is a regular graph
        return False
    in_range = all(is_whole(row[0]) and len(row[0]) < 20 and 0 < int(row[0]) <= n for row in rows[1:])
    return not in_range or len(rows) - 1 > min(n, m)


def _is_metis(document: Document, first: str) -> bool:
    """Without the name to go by, only a file that is METIS in every respect is taken for it."""
    header = metis.HEADER.fullmatch(first)
    if not header or len(header[1]) > 12 or not header[2].strip("0"):
        return False
    comments = sum(document.text.count("\n" + mark) for mark in metis.COMMENTS)
    at = next(document.lines(comments=metis.COMMENTS))[0]
    last = len(document.text.rstrip())
    least = document.text.count("\n", at, last) - comments
    if not least <= int(header[1]) <= document.text.count("\n", at, document.end):
        return False
    try:
        _, ends = metis.arcs(replace(document, notes=[], dropped=[]))
    except InputError:
        return False
    # Loops and repeats would let a short edge list through.
    arcs = list(zip(ends[: 2 * SAMPLE : 2], ends[1 : 2 * SAMPLE : 2], strict=True))
    return len(ends) == 4 * int(header[2]) and len({(u, v) for u, v in arcs if u != v}) == len(arcs)
