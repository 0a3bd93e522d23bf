"""GraphML, read as a stream. Entity declarations are refused, so nothing expands and nothing is fetched."""

from xml.parsers import expat

from tripath.files.assembly.plain import Declared
from tripath.files.text.document import Document, shown
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph
from tripath_certificates.limits import limit


def read(document: Document) -> Graph:
    reader = _Reader(document)
    reader.parse()
    if not reader.graphs:
        raise document.error(document.end, "there is no <graph> element")
    declared, dropped = reader.graphs[document.choose(len(reader.graphs))]
    document.dropped += sorted(dropped)
    return declared.graph()


class _Reader:
    def __init__(self, document: Document) -> None:
        self.graphs: list[tuple[Declared, set[str]]] = []
        self._document = document
        self._nesting = limit("nesting")
        self._path: list[str] = []  # the open elements, without prefixes
        self._keys: dict[str, str] = {}  # a key's id, and the name of its attribute
        self._nodes: list[int] = []  # the open nodes
        self._label: list[str] = []
        self._label_depth = 0  # of the element whose text is the label; 0 if there is none
        self._line, self._at = 1, 0
        self._parser = expat.ParserCreate("utf-8")

    def parse(self) -> None:
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._entity
        # Nothing may precede an XML declaration, but in pasted files blank lines do.
        text = self._document.text.lstrip()
        self._at = len(self._document.text) - len(text)
        try:
            parser.Parse(text.encode("utf-8", "surrogatepass"), True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            if cause.startswith(("no element found", "unclosed", "partial")):
                raise self._document.error(self._document.end, f"the file is cut short ({cause})") from None
            raise self._error(f"not valid XML: {cause}") from None

    def _place(self) -> int:
        while self._line < self._parser.CurrentLineNumber:
            self._line, self._at = self._line + 1, self._document.after(self._at)
        return self._at

    def _error(self, cause: str) -> InputError:
        return self._document.error(self._place(), cause)

    def _entity(self, name: str, *_: object) -> None:
        raise self._error(f"the XML entity {shown(name)} is refused, since entities can expand without bound")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        path, name = self._path, tag.rpartition(":")[2]
        if not path and name != "graphml":
            raise self._error(f"this is XML with the root {shown(tag)}, not GraphML")
        if "data" in path or "key" in path:  # anything may be in there; yEd keeps its labels so
            if name == "NodeLabel" and self._nodes:
                self._begin_label()
        elif name == "key":
            key = attributes.get("id", "")
            self._keys[key] = attributes.get("attr.name", key).lower()
        elif name == "graph":
            self._graph(attributes)
        elif name in ("hyperedge", "locator"):
            raise self._error(f"a <{name}> cannot be read as part of a simple graph")
        elif name in ("node", "edge"):
            self._element(name, attributes)
        elif name == "data":
            key = attributes.get("key", "")
            attribute = self._keys.get(key, key)
            if attribute == "label" and path[-1] == "node":
                self._begin_label()
            elif attribute == "weight" and path[-1] == "edge":
                self.graphs[-1][1].add("weights")
        path.append(name if not ("data" in path or "key" in path) else "")
        if len(path) > self._nesting:
            self._document.enforce("nesting", len(path), self._place())

    def _graph(self, attributes: dict[str, str]) -> None:
        if "graph" not in self._path:
            self.graphs.append((Declared(self._document), set()))
        else:
            self.graphs[-1][1].add("the nesting of graphs")
        if attributes.get("edgedefault") == "directed":
            self.graphs[-1][1].add("direction")

    def _element(self, name: str, attributes: dict[str, str]) -> None:
        if self._path[-1] != "graph":
            raise self._error(f"a <{name}> is not directly inside a <graph>")
        declared, dropped = self.graphs[-1]
        if name == "node":
            self._nodes.append(len(declared.labels))
            declared.node(attributes.get("id"), None, self._place())
        else:
            declared.edge(attributes.get("source"), attributes.get("target"), self._place())
            if attributes.get("directed") == "true":
                dropped.add("direction")

    def _begin_label(self) -> None:
        self._label, self._label_depth = [], len(self._path) + 1

    def _text(self, text: str) -> None:
        if len(self._path) == self._label_depth:
            self._label.append(text)

    def _end(self, _tag: str) -> None:
        if len(self._path) == self._label_depth:
            labels, v = self.graphs[-1][0].labels, self._nodes[-1]
            labels[v], self._label_depth = labels[v] or "".join(self._label).strip(), 0
        if self._path.pop() == "node":
            self._nodes.pop()
