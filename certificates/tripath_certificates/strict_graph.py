"""A graph reader that never guesses: each line or record has one meaning, or the file is refused.

It reads UTF-8 text in three forms. A file that begins with `{` is node-link JSON. One whose first line,
after any `c` lines, is `p KIND n m` is DIMACS or PACE. Any other has two names on each line.
"""

import re
from collections.abc import Iterator
from typing import Any

from tripath_certificates import strict_json
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph
from tripath_certificates.limits import enforce

_NUMBER = "(0|[1-9][0-9]{0,17})"
_PROBLEM = re.compile(f"p (?:edges?|col|clq|tw|td|ds|vc|cep|tww) {_NUMBER} {_NUMBER}")
_EDGE = re.compile(f"(?:e )?{_NUMBER} {_NUMBER}")
# No separator, quote or bracket of another format, so that none can pass for a part of a name.
_NAME = re.compile(r"""[^#%'*<,;|"()\[\]{}][^,;|"()\[\]{}]*+""")
_BLANKS = re.compile("[ \t]+")
_ADVICE = "; `tripath convert GRAPH -o FILE.json` writes a file that --strict reads"

_Lines = list[tuple[str, str]]  # the place, and the words with one space between them


def parse(data: bytes | bytearray, source: str) -> tuple[str, Graph]:
    """The format and the graph. Direction, loops and repeated edges play no part."""
    text = strict_json.decode(data, source, _ADVICE)
    if text.lstrip().startswith("{"):
        return "json", _node_link(strict_json.parse(text, source), source)
    lines = list(_lines(text, source))
    content = [(place, line) for place, line in lines if line.partition(" ")[0] != "c"]
    if content and (problem := _PROBLEM.fullmatch(content[0][1])):
        tagged = any(line.startswith("e") for _, line in content)
        return "dimacs" if tagged else "pace", _dimacs(int(problem[1]), int(problem[2]), content)
    return "edgelist", _pairs([(place, line) for place, line in lines if not line.startswith("#")], source)


def _lines(text: str, source: str) -> Iterator[tuple[str, str]]:
    for number, raw in enumerate(text.split("\n"), 1):
        place, line = f"{source}, line {number}", _BLANKS.sub(" ", raw.removesuffix("\r")).strip(" ")
        if not line.isprintable():  # another program might end the line, or split a name, there
            raise _refusal(place, "a character is not printable")
        if line:
            yield place, line


def _pairs(lines: _Lines, source: str) -> Graph:
    edges = []
    for place, line in lines:
        first, _, second = line.partition(" ")
        if " " in second or not (_NAME.fullmatch(first) and _NAME.fullmatch(second)):
            raise _refusal(place, f"{line[:60]!r} is not two plain names")
        edges.append((first, second))
    return _graph({name for edge in edges for name in edge}, edges, source)


def _dimacs(n: int, m: int, lines: _Lines) -> Graph:
    (header, _), *rest = lines
    enforce("vertices", n, header)
    names = {str(v + 1) for v in range(n)}
    edges = []
    for place, line in rest:
        edge = _EDGE.fullmatch(line)
        if not edge or not names.issuperset(edge.groups()):
            raise _refusal(place, f"{line[:60]!r} is not an edge between two of the vertices 1 to {n}")
        edges.append((edge[1], edge[2]))
    if len(edges) != m:
        raise _refusal(header, f"this declares {m} edges, and {len(edges)} follow")
    return _graph(names, edges, header)


def _node_link(data: dict[str, Any], source: str) -> Graph:
    keys = [key for key in ("edges", "links") if key in data]
    if len(keys) != 1:
        raise _refusal(source, "node-link JSON has either 'edges' or 'links'")
    ids = _values(data, "nodes", "id", source)
    names, declared = set(map(str, ids)), set(ids)
    if len(names) != len(ids):
        raise _refusal(source, "two nodes have the same id")
    tails, heads = (_values(data, keys[0], end, source) for end in ("source", "target"))
    for end in tails + heads:
        if end not in declared:
            raise _refusal(source, f"an edge ends at {repr(end)[:60]}, which is no node's id")
    return _graph(names, [(str(tail), str(heads[i])) for i, tail in enumerate(tails)], source)


def _values(data: dict[str, Any], section: str, key: str, source: str) -> list[str | int]:
    records = data.get(section)
    if not isinstance(records, list):
        raise _refusal(source, f"{section!r} is not a list")
    for number, record in enumerate(records):
        if not isinstance(record, dict) or type(record.get(key)) not in (str, int):
            raise _refusal(source, f"{section}[{number}] has no {key!r} that is a text or a whole number")
    return [record[key] for record in records]


def _graph(names: set[str], edges: list[tuple[str, str]], place: str) -> Graph:
    enforce("vertices", len(names), place)
    enforce("edges", len(edges), place)
    return Graph.from_names(names, edges)


def _refusal(place: str, cause: str) -> InputError:
    return InputError(f"{place}: {cause}{_ADVICE}")
