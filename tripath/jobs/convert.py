"""Write a graph as it was read, in a form that leaves nothing to guess."""

from tripath.files import graph_text
from tripath.output import FileName, write_atomically
from tripath.results import Result
from tripath_certificates.graph import Graph


def convert(graph: Graph, output: FileName) -> Result:
    write_atomically(output, graph_text(graph))
    sizes = {"vertices": graph.n, "edges": graph.m}
    return Result(verdict="accepted", details={"graph": sizes, "digest": graph.digest})
