"""Graphs, certificates and outside tools for the tests of export."""

import io
import json
import runpy
import shutil
import subprocess
from pathlib import Path

import networkx as nx
import pytest

import tripath
from tests.export.literal_vipr import check
from tests.support import ROOT
from tripath.jobs.export.path_model import PathModel
from tripath.jobs.export.vipr import vipr_text
from tripath_certificates.certificate import Certificate, GraphId

STORED = sorted(str(path.relative_to(ROOT)) for path in ROOT.glob("certificates/format-*/*.certificate.json"))
AWKWARD = [
    "",
    " ",
    "a b",
    "e1",
    "End",
    "x\nVER 1.0",
    "\\",
    "%",
    '"',
    "\x7f\x1b",
    "é𝔾",
    "\ud800",
    "long " * 400,
]
SCRIPT = runpy.run_path(str(ROOT / "examples" / "check_vipr_model.py"))


def model_fault(G, text):
    return SCRIPT["fault"](G, io.BytesIO(text.encode()))


def stored(name):
    """The graph and the certificate's file."""
    data = json.loads((ROOT / name.replace(".certificate.", ".graph.")).read_text())
    return nx.node_link_graph(data, edges="edges", multigraph=False), ROOT / name


def network(graph):
    G = nx.Graph()
    G.add_nodes_from(graph.names)
    G.add_edges_from(map(graph.named, graph.edges()))
    return G


def singletons(graph, bound):
    """A certificate whose only claim is the bound."""
    return Certificate(GraphId.of(graph), tuple((name,) for name in graph.names), bound=bound)


def needs(tool):
    return pytest.mark.skipif(
        shutil.which(tool) is None, reason=f"{tool} is not on the PATH, and no package registry has it"
    )


def printed(*command):
    """Both checkers are judged by what they print, since drat-trim's exit code is not to be relied on."""
    return subprocess.run(command, capture_output=True, text=True, timeout=100).stdout


def text_of(name):
    return Path(name).read_text(encoding="ascii")


def exported(G, certificate, **options):
    """The result, and what the literal checker finds that the file proves."""
    result = tripath.export(G, certificate, to="vipr", output="p.vipr", **options)
    text = text_of("p.vipr")
    verified = check(text)
    assert model_fault(G, text) is None
    answer = result.to_dict()
    assert verified.range == (answer["lower_bound"], answer["upper_bound"])
    assert answer["model"] == {"variables": len(verified.names), "constraints": len(verified.constraints)}
    return result, verified


def written(graph, plan):
    return "".join(vipr_text(PathModel(graph), plan, {"partition": [(v,) for v in range(graph.n)]}))
