"""Which format a file is in: by its content where that is plain, and by its name where it is not."""

import re
from contextlib import suppress

from tripath.files.formats import graph6
from tripath.files.text import literal
from tripath.files.text.document import Document
from tripath.files.text.source import extension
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
    **dict.fromkeys(("json", "node-link", "cyjs"), "json"),
    **dict.fromkeys(("edges", "edgelist", "edge-list", "snap"), "edgelist"),
    **dict.fromkeys(("dot", "gv", "graphviz"), "dot"),
    **{name: name for name in ("csv", "tsv", "konect", "gml", "gexf", "adjlist")},
    "gr": "pace",
}

_GAP = r"(?:\s++|[#%].*+)*+"  # blank lines and comments
_C_LINES = rf"{_GAP}(?:[cC](?:[ \t:=*-].*+)?\n{_GAP})*+"
_END = r"[ \t]*+\n"
# How each format begins. The first that fits decides.
_OPENINGS = {
    "gexf": r"(?is)(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*+>)*+<(?:[\w.-]++:)?gexf\b",
    "graphml": r"(?i)\s*+<(?:\?xml|!--|!DOCTYPE|html|(?:[\w.-]++:)?graphml\b)",
    "json": r'\s*+(?:\{\s*+(?:"[^"\n]*+"\s*+:|\}\s*+$)|\[\s*+(?:[\[{]|\]\s*+$))',
    "mtx": r"(?i)\s*+%++[ \t]*+MatrixMarket\b",
    "konect": r"(?m)\s*+%[ \t]*+(?:sym|asym|bip)(?:[ \t,;]++[a-z]++)*+[ \t,;]*+$",
    "sparse6": r"\s*+>>sparse6<<",
    "graph6": r"\s*+>>(?:di)?graph6<<",
    "pajek": rf"(?i){_GAP}\*\s*+(?:vertices|network)\b",
    "gml": rf'(?i){_GAP}(?:\w++\s++(?:"[^"]*+"|[^\s\[\]"]++)\s{_GAP}){{0,8}}?graph{_GAP}\[',
    "dimacs": rf"{_C_LINES}p[ \t]++"
    r"(?:(?:edges?|col|clq|sp|max|min|asn|tw|td|ds|vc|cep|tww|ocr|cnf|hs)[ \t]++\d"
    rf"|(?:[a-zA-Z]\S*+[ \t]++)?\d++[ \t]++\d++{_END}(?:\s++|[c#%].*+)*+(?:[ean][ \t]++)?\d++[ \t]++\d)",
    "dot": r"(?i)(?:\s++|(?:\#|//).*+|/\*(?s:.*?)\*/)*+(?:strict\s++)?(?:di)?graph\b\s*+"
    r"""(?:(?:"(?:[^"\\]|\\.)*+"|[^\s{"]++)\s*+)?\{(?!'|\}\s*+\w++ \w)""",
}
_UNREAD = {
    "SteinLib STP": r"(?i:33D32945|SECTION (?:Graph|Comment))",
    "UCINET DL": r"(?i:dl[\s,]++(?:n[rm]?|format)\s*+=)",
    "GDF": r"nodedef>",
    "LEDA": r"LEDA\.GRAPH",
    "Netdraw VNA": r"(?i:\*(?:node|tie) data)",
    "Trivial Graph Format": r"(?:\d++(?: [^\d\n].*+)?\n){2,}+#\n\d++ \d",
    # A name and its degree, then a neighbour and its attributes.
    "a multiline adjacency list": r"(?:.*[ \t,;]0\n)*+.*[ \t,;]\d++\n"
    r"(?:(?:\([^()\n]*+\)|\S++) |[^\t,;\n]++[\t,;])\{['}]",
}
# Their lines pass for edges, so only the name tells.
_UNREAD_EXTENSIONS = {
    "lgl": "LGL",
    "tgf": "Trivial Graph Format",
    "sif": "Cytoscape SIF",
    "hgr": "a hypergraph",
    "lg": "a file of Julia's Graphs or of gSpan",
}


def detect(document: Document) -> str | None:
    """None for rows of names or numbers, which `tables` tells apart."""
    text, suffix = document.text, extension(document.name)
    hint = EXTENSIONS.get(suffix)
    for format, opening in _OPENINGS.items():
        if re.match(opening, text):
            bare = format == "dimacs" != hint and not re.search(r"\n[ \t]*+[ea][ \t]", text)
            return "pace" if bare else format
    if "*" in text and re.search(r"(?im)^\*vertices[ \t]++\d", text):  # My town/*Vertices 3
        return "pajek"
    at, first = next(document.lines(comments=("#", "%")), (0, ""))
    unread = next((what for what, opening in _UNREAD.items() if re.match(_GAP + opening, text)), None)
    if unread := unread or (not document.options.columns and _UNREAD_EXTENSIONS.get(suffix)) or None:
        cause = f"this looks like {unread}, which is not read; save it as GraphML or an edge list"
        raise document.error(at, cause)
    if hint in ("gml", "graphml", "gexf", "json", "mtx", "konect", "graph6", "sparse6"):
        return hint
    if hint in ("dimacs", "pace", "pajek") and re.match(r"\*|[cpea]\b|$", first):
        return hint
    if hint == "adjlist" or "\n# GMT " in text[:at]:
        return None
    if first and _is_graph6(text, first):
        return "sparse6" if first[0] == ":" else "graph6"
    return "python" if not document.options.describe_table and _is_python(document, at) else None


def _is_graph6(text: str, first: str) -> bool:
    """Bg/FhCKG: no table has a single field on every line. But a|b is a row, unless it happens to decode."""
    if not re.fullmatch(rf"(?:{_GAP}[:&;]?[?-~]++[^\S\n]*+(?=\n|\Z))*+{_GAP}", text):
        return False
    if re.fullmatch(rf"(?:{_GAP}[^|\n]*+\|.*+)*+{_GAP}", text):
        try:
            graph6.decode(first)
        except InputError:
            return False
    return True


def _is_python(document: Document, at: int) -> bool:
    """edges = [(1, 2), (2, 3)] and (1, 2)/(2, 3): the first value ends a line, unlike (0, 0) (0, 1)."""
    if opening := re.compile(r"\s*+(?:\w++ *+= *+)?(?=[(\[{])").match(document.text, at):
        with suppress(InputError):
            end = literal.parse(document, opening.end())[1]
            return not document.text[end : document.after(end - 1)].strip(",; \t\n")
        return document.text.startswith("[(", opening.end())  # and its reader says what is wrong
    return False
