"""Every line or record is accounted for, and a reader that loses one is stopped."""

import pytest

from tests.files.test_formats import AB, gexf, graphml
from tripath.files.assembly.declared import Declared
from tripath.files.formats import node_link, numbered_edges
from tripath.files.text import document
from tripath.files.text.document import Document
from tripath.files.text.rows import Dialect
from tripath.results import InternalError


def test_the_account_of_a_table(load):
    text = "My edges\n\nfrom,to,km\n1,2,5\n# gone\n2,3,5\n,,\n3,4,5\nTotal,,15\n"
    assert load(text).records == {"edges": 3, "vertices": 0, "comments": 2, "headers": 1, "skipped": 2}


def lose_second(rows):
    return lambda *arguments: (row for number, row in enumerate(rows(*arguments)) if number != 1)


PATH = "".join(f"{v} {v + 1}\n" for v in range(1, 9))


@pytest.mark.parametrize(
    ("name", "text"),
    [("g.adjlist", PATH), ("g.txt", "# x\n" + PATH), ("g.csv", "#\n" + PATH.replace(" ", ","))],
)
def test_a_lost_row_is_an_internal_error(load, monkeypatch, name, text):
    monkeypatch.setattr(Dialect, "rows", lose_second(Dialect.rows))
    with pytest.raises(InternalError, match="lines or records, but its reader explains"):
        load(text, name)


@pytest.mark.parametrize("head", ["", "% sym\n", "*Vertices 9\n*Edges\n"])
def test_so_is_a_lost_block(load, monkeypatch, head):
    block, regular = Document.block, numbered_edges._regular
    monkeypatch.setattr(document, "BLOCK", 3)
    if head:
        monkeypatch.setattr(
            numbered_edges, "_regular", lambda d, s, b: regular(d, s, b.replace("5 6\n", "5 6\n6 5\n"))
        )
    else:
        monkeypatch.setattr(Document, "block", lambda *where: block(*where).replace("5 6", "   "))
    with pytest.raises(InternalError, match="lines or records"):
        load(head + PATH)


@pytest.mark.parametrize(
    "text",
    [
        graphml(AB),
        gexf('<nodes><node id="a"/></nodes><edges><edge source="a" target="a"/></edges>'),
        "graph [ node [ id 1 ] edge [ source 1 target 1 ] ]",
        "graph { a -- b }",
        '{"links": [[1, 2], [2, 3]]}',
    ],
)
def test_and_a_lost_record(load, monkeypatch, text):
    ends = node_link._ends
    monkeypatch.setattr(Declared, "edge", lambda *_: None)
    monkeypatch.setattr(node_link, "_ends", lambda *arguments: ends(*arguments)[2:])
    with pytest.raises(InternalError, match="lines or records"):
        load(text)
