"""GML: nested lists of keys and values, with `node` and `edge` lists inside a `graph` list."""

import re
from collections.abc import Iterator

from tripath.files.assembly.plain import Declared
from tripath.files.text.document import Document, shown
from tripath_certificates.graph import Graph
from tripath_certificates.limits import limit

# One step: a key with its value or its opening bracket, a closing bracket, or anything else.
_GAP = r"(?:\s++|\#[^\n]*+)*+"
_STEP = re.compile(
    rf"""{_GAP} (?: (?P<key>[^\s\[\]"\#]++) {_GAP}
        (?: (?P<open>\[) | "(?P<text>[^"]*+)" | (?P<word>[^\s\[\]"]++) )
    | (?P<close>\]) | (?P<stray>\S[^\n]{{0,60}}) | \Z )""",
    re.VERBOSE,
)
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{1,32}));")
_WANTED = ("id", "label", "source", "target")


def read(document: Document) -> Graph:
    graphs: list[tuple[Declared, set[str]]] = []
    fields: dict[str, str] = {}
    opened = 0
    for path, key, value, at in _events(document):
        if path[:1] != ["graph"]:
            if key == "graph" and value is None:
                if path:
                    raise document.error(at, f"a graph inside {shown(path[0])} is not read")
                graphs.append((Declared(document), set()))
            continue
        declared, dropped = graphs[-1]
        if len(path) == 1:
            fields, opened = {}, at
            if key == "directed" and value == "1":
                dropped.add("direction")
        elif len(path) > 2 or path[1] not in ("node", "edge"):
            if key in ("node", "edge") and value is None:
                raise document.error(at, "nested graphs are not read")
        elif not key:
            if path[1] == "node":
                declared.node(fields.get("id"), fields.get("label"), opened)
            else:
                declared.edge(fields.get("source"), fields.get("target"), opened)
        elif key in _WANTED and value is not None:
            if key in fields and key != "label":
                raise document.error(at, f"one {path[1]} has two values for {key}")
            fields.setdefault(key, _ENTITY.sub(_character, value) if "&" in value else value)
        elif path[1] == "edge" and key in ("weight", "value"):
            dropped.add("weights")
    if not graphs:
        raise document.error(document.end, "there is no 'graph [ ... ]' (--format overrides)")
    declared, dropped = graphs[document.choose(len(graphs))]
    document.dropped += sorted(dropped)
    return declared.graph()


def _events(document: Document) -> Iterator[tuple[list[str], str, str | None, int]]:
    """The keys of the open lists, a key, its value (None for a list) and its place. No key ends a list."""
    path: list[str] = []
    nesting = limit("nesting")
    for step in _STEP.finditer(document.text):
        kind = step.lastgroup
        if kind == "close":
            if not path:
                raise document.error(step.start(kind), "this ']' closes nothing")
            yield path, "", "", step.start(kind)
            path.pop()
        elif kind == "stray":
            raise document.error(
                step.start(kind),
                f"expected a key and its value, found {shown(step[kind])}; the file is cut short or not GML",
            )
        elif kind:
            key, at = step["key"].lower(), step.start("key")
            # A value that is missing would shift every later key onto a value.
            if not (key[0].isalpha() or key[0] == "_"):
                raise document.error(at, f"expected a key, found {shown(step['key'])}")
            yield path, key, None if kind == "open" else step[kind], at
            if kind == "open":
                path.append(key)
                if len(path) > nesting:
                    document.enforce("nesting", len(path), at)
    if path:
        raise document.error(document.end, f"the file is cut short: the list {shown(path[-1])} is not closed")


def _character(entity: re.Match[str]) -> str:
    """Only complete entities count, so that a name like TexasA&M stays as it is."""
    decimal, hexadecimal, name = entity.groups()
    if name:
        from html.entities import html5

        return html5.get(name + ";", entity[0])
    code = int(decimal) if decimal else int(hexadecimal, 16)
    return chr(code) if code <= 0x10FFFF else entity[0]
