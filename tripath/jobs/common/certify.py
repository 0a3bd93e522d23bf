"""Certificates for what the search has found."""

from tripath.jobs.common.effort import Effort
from tripath.jobs.common.search import Found
from tripath.jobs.common.verdicts import insist, judge
from tripath.results import GraphResult
from tripath_certificates.certificate import Certificate, GraphId
from tripath_certificates.graph import Graph, Partition
from tripath_solver.approx.evidence import near_misses


def certify(graph: Graph, found: Found, effort: Effort, optimum: Partition | None = None) -> GraphResult:
    """The accepted result for a local optimum of ours. Anything else is an InternalError."""
    effort.show("checking the certificate")
    certificate = Certificate(
        GraphId.of(graph),
        tuple(map(graph.named, found.partition)),
        barrier=graph.named(found.barrier),
        near_misses=near_misses(graph, found.partition),
        bound=found.bound,
        optimum=None if optimum is None else tuple(map(graph.named, optimum)),
    )
    result, _ = judge(graph, certificate, "local-optimum")
    insist(result.findings, "our own certificate")
    return result
