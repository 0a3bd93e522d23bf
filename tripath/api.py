"""The Python functions: networkx graphs in, and the same results as the commands give out."""

from __future__ import annotations

import logging
import math
import operator
import os
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, get_args

from tripath import files
from tripath.collector import collector_paused
from tripath.jobs.common.arguments import file_name, whole
from tripath.jobs.common.effort import Effort
from tripath.jobs.common.reference import Replaying
from tripath.jobs.common.schemes import choose
from tripath.jobs.common.verdicts import usable_paths
from tripath.nodes import Nodes
from tripath.output import FileName, write_atomically
from tripath.results import Bar, GraphResult, Result
from tripath.wording import quality, safe
from tripath_certificates import certificate as sections
from tripath_certificates import codec
from tripath_certificates.errors import InputError
from tripath_certificates.graph import NamedPath

if TYPE_CHECKING:
    from fractions import Fraction

    import networkx

    from tripath.jobs.audit import Audited
    from tripath.jobs.export import Target
    from tripath.jobs.solve import Algorithm, Solved

__all__ = [
    "Certificate",
    "Result",
    "audit",
    "export",
    "hunt",
    "prove",
    "read_graph",
    "replay",
    "solve",
    "sweep",
    "verify",
]


@dataclass(frozen=True, repr=False, eq=False)
class Certificate:
    """A partition with its evidence, which the checker has accepted."""

    partition: list[tuple[Hashable, ...]]  # of the graph's own nodes
    result: Solved  # what `tripath solve` reports

    @property
    def lower_bound(self) -> int:
        return self.result.lower_bound

    @property
    def optimal(self) -> bool:
        return self.result.optimal

    @property
    def operations(self) -> dict[str, int]:
        """How often the solver applied each operation."""
        return dict(self.result.operations)

    def to_dict(self) -> dict[str, Any]:
        """The JSON object that `save` writes."""
        return codec.to_dict(_sections(self))

    def save(self, path: FileName) -> None:
        """Write the certificate, atomically."""
        write_atomically(path, codec.dumps(_sections(self)))

    def __repr__(self) -> str:
        return f"<tripath certificate: {quality(len(self.partition), self.lower_bound)}>"

    def _repr_svg_(self) -> str | None:
        return self.result._repr_svg_()


AnyCertificate: TypeAlias = "Certificate | sections.Certificate | Mapping[str, Any] | FileName"
AnyPartition: TypeAlias = "Iterable[Iterable[Hashable]] | AnyCertificate"
AnyScheme: TypeAlias = "FileName | Mapping[str, Any] | None"
AnyRatio: TypeAlias = "Fraction | str | float | None"
Drawn = TypeVar("Drawn", bound=GraphResult)


@collector_paused()
def read_graph(
    path: FileName,
    *,
    format: str | None = None,
    index: int | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    columns: str | Sequence[str | int] | None = None,
) -> networkx.Graph[str]:
    """The graph in a file, with its names as text. What was dropped is logged as a warning."""
    import networkx

    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read_graph takes the name of a file, not {type(path).__name__}")
    loaded = files.load_graph(
        path,
        format=format,
        index=index,
        encoding=encoding,
        header=header,
        delimiter=delimiter,
        columns=columns,
    )
    for note in loaded.notes:
        _warn(note)
    network: networkx.Graph[str] = networkx.Graph()
    names = loaded.graph.names
    network.add_nodes_from(names)
    network.add_edges_from((names[u], names[v]) for u, v in loaded.graph.edges())
    return network


@collector_paused()
def solve(
    G: networkx.Graph[Any],
    algorithm: Algorithm = "best",
    start: AnyPartition | None = None,
    seed: int = 0,
    *,
    exact: bool = False,
    time_limit: float | None = None,
    conflicts: int | None = None,
    replay: bool | None = None,
    reference: AnyPartition | None = None,
    certificate_version: int | None = None,
) -> Certificate:
    """A local optimum of G, so within 4/3 of the optimum, and never worse than `start`.

    "best" searches for a near-optimum and proves how near; "approx" is the paper's algorithm alone.
    `exact` proves the optimum. If a limit comes first, `.result.verdict` is "undecided".
    `certificate_version=1` keeps cuts out of the bound, so that older checkers can read the certificate.
    """
    from tripath.jobs import solve as job

    _choice("algorithm", algorithm, get_args(job.Algorithm))
    nodes = Nodes(G)
    paths = None if start is None else usable_paths(nodes.graph, _named(nodes, start, "start"), "start")
    result = job.solve(
        nodes.graph,
        algorithm=algorithm,
        start=paths,
        exact=exact,
        replaying=_replaying(nodes, replay, reference),
        effort=_effort(seed, time_limit, conflicts, certificate_version),
    )
    return Certificate(
        [tuple([nodes.by_name[name] for name in path]) for path in result.partition], _drawable(result)
    )


@collector_paused()
def verify(
    G: networkx.Graph[Any],
    certificate: AnyCertificate,
    *,
    require: Bar | None = None,
    replay: bool | None = None,
    reference: AnyPartition | None = None,
    time_limit: float | None = None,
    conflicts: int | None = None,
) -> GraphResult:
    """True if every claim of the certificate holds in G, and they show a local optimum or an optimum."""
    from tripath.jobs import verify as job

    _choice("require", require, (None, *get_args(Bar)))
    nodes = Nodes(G)
    result = job.verify(
        nodes.graph,
        _sections(certificate),
        require=require,
        replaying=_replaying(nodes, replay, reference),
        effort=_effort(0, time_limit, conflicts),
    )
    return _drawable(result)


@collector_paused()
def audit(
    G: networkx.Graph[Any],
    partition: AnyPartition,
    *,
    require: Bar | None = None,
    replay: bool | None = None,
    reference: AnyPartition | None = None,
    time_limit: float | None = None,
    conflicts: int | None = None,
    seed: int = 0,
    scheme: AnyScheme = None,
    ratio: AnyRatio = None,
    without: Collection[str] = (),
    certificate_version: int | None = None,
) -> Audited:
    """True if the partition is valid, and a local optimum or proven optimal. Needs no certificate."""
    from tripath.jobs import audit as job

    _choice("require", require, (None, *get_args(Bar)))
    nodes = Nodes(G)
    result = job.audit(
        nodes.graph,
        _named(nodes, partition, "the partition"),
        require=require,
        replaying=_replaying(nodes, replay, reference),
        effort=_effort(seed, time_limit, conflicts, certificate_version),
        scheme=choose(scheme, ratio, without),
    )
    return _drawable(result)


@collector_paused()
def replay(
    G: networkx.Graph[Any],
    partition: AnyPartition,
    reference: AnyPartition | None = None,
    without: Collection[str] = (),
    *,
    time_limit: float | None = None,
    conflicts: int | None = None,
    scheme: AnyScheme = None,
    ratio: AnyRatio = None,
) -> GraphResult:
    """True if each step of the scheme's proof holds for the partition against `reference`, or an optimum."""
    from tripath.jobs import replay as job

    nodes = Nodes(G)
    result = job.replay(
        nodes.graph,
        _named(nodes, partition, "the partition"),
        replaying=_replaying(nodes, True, reference),
        scheme=choose(scheme, ratio, without),
        effort=_effort(0, time_limit, conflicts),
    )
    return _drawable(result)


@collector_paused()
def export(
    G: networkx.Graph[Any],
    certificate: AnyCertificate | None = None,
    *,
    to: Target,
    output: FileName,
    require: Bar | None = None,
    time_limit: float | None = None,
) -> Result:
    """Write G as an integer program ("lp"), or a certificate's proof for other checkers ("vipr", "drat").

    True if all was written. A rejected certificate writes nothing, and a weaker bound is "undecided".
    """
    from tripath.jobs import export as job

    _choice("to", to, get_args(job.Target))
    _choice("require", require, (None, *get_args(Bar)))
    effort = _effort(0, time_limit, None)
    inputs = [certificate] if isinstance(certificate, str | os.PathLike) else []
    name = file_name("output", output) or ""
    job.prepare(to, certificate is not None, require, name, inputs)
    graph = Nodes(G).graph
    if certificate is None:
        return job.export_program(graph, name)
    claims = _sections(certificate)
    return job.export_proof(graph, claims, to, name, require=require, effort=effort, inputs=inputs)


def prove(scheme: AnyScheme = None, *, ratio: AnyRatio = None, without: Collection[str] = ()) -> Result:
    """True if the scheme's token argument, and so its ratio, holds for graphs of every size.

    `scheme` is a built-in name, a file's name, or a dict shaped like the file; by default "four-thirds".
    `ratio` and `without` override it. `.details` holds the JSON keys of `tripath prove`.
    """
    from tripath.jobs import prove as job

    return job.prove(choose(scheme, ratio, without))


def hunt(
    order: int,
    *,
    scheme: AnyScheme = None,
    ratio: AnyRatio = None,
    without: Collection[str] = (),
    rounds: int = 10,
    time_limit: float | None = None,
    seed: int = 0,
    output: FileName | None = None,
) -> Result:
    """True unless a local optimum on at most `order` vertices is found that breaks the scheme's ratio.

    That proves nothing. `.details["worst_ratio"]` is the worst found, which the checker has confirmed.
    """
    from tripath.jobs.hunt import search

    effort = _effort(seed, time_limit, None)
    return search.hunt(
        whole("order", order),
        choose(scheme, ratio, without),
        seed=effort.seed,
        rounds=whole("rounds", rounds, 1),
        time_limit=time_limit,
        output=file_name("output", output),
        note=_warn,
    )


def sweep(
    order: int | None = None,
    *,
    input: FileName | None = None,
    pairs: int | None = None,
    all_optima: bool = False,
    scheme: AnyScheme = None,
    ratio: AnyRatio = None,
    without: Collection[str] = (),
    solver: str | Sequence[FileName] | None = None,
    require: Bar | None = None,
    time_limit: float | None = None,
    replay: bool = True,
    jobs: int | None = None,
    scheduler: str | None = None,
    state: FileName | None = None,
    output: FileName | None = None,
) -> Result:
    """True if every graph of one family passes: give one of `order`, `input` and `pairs`.

    The keywords are the options of `tripath sweep`, and `.details` holds its JSON keys. `solver` is a
    command line, or a list of its words.
    """
    from tripath.jobs.sweep import run
    from tripath.jobs.sweep.request import request

    if not isinstance(scheduler, str | None):
        raise InputError(f"scheduler must be an address, not {scheduler!r}")
    _choice("replay", replay, (True, False))
    source, plan = request(
        choose(scheme, ratio, without),
        order=order,
        input=input,
        pairs=pairs,
        all_optima=all_optima,
        solver=solver,
        require=require,
        time_limit=time_limit,
        replay=replay,
    )
    return run.sweep(
        source,
        plan,
        jobs=None if jobs is None else whole("jobs", jobs, 1, 1024),
        scheduler=scheduler,
        state=file_name("state", state),
        output=file_name("output", output),
        note=_warn,
    )


def _warn(note: str) -> None:
    logging.getLogger("tripath").warning("%s", safe(note))


def _drawable(result: Drawn) -> Drawn:
    return replace(result, draw=_figure)


def _figure(result: GraphResult) -> str:
    from tripath.report import figure

    return figure(result)


def _sections(certificate: object) -> sections.Certificate:
    if isinstance(certificate, Certificate) and certificate.result.certificate is not None:
        # A caller may have changed the paths, and is then owed a verdict on those.
        named = tuple([tuple(map(str, path)) for path in certificate.partition])
        return replace(certificate.result.certificate, partition=named)
    if isinstance(certificate, sections.Certificate):
        return certificate
    if isinstance(certificate, str | os.PathLike):
        return files.load_certificate(certificate)
    if isinstance(certificate, Mapping):
        return codec.from_dict(dict(certificate), "the certificate")
    raise InputError(
        f"a certificate comes from solve, or is a dict or a file's name, not {type(certificate).__name__}; "
        "audit takes a plain partition"
    )


def _named(nodes: Nodes, partition: object, role: str) -> Sequence[NamedPath]:
    if isinstance(partition, str | os.PathLike):
        return files.load_partition(partition, nodes.graph)
    if isinstance(partition, Certificate):
        return nodes.named(partition.partition, role)
    if isinstance(partition, sections.Certificate) or (
        isinstance(partition, Mapping) and "format" in partition
    ):
        return _sections(partition).partition
    return nodes.named(partition, role)


def _replaying(nodes: Nodes, wanted: bool | None, reference: object) -> Replaying:
    _choice("replay", wanted, (None, True, False))
    named = None if reference is None else _named(nodes, reference, "the reference")
    return Replaying(None if wanted is None else bool(wanted), named)


def _effort(seed: int, time_limit: float | None, conflicts: int | None, version: int | None = None) -> Effort:
    _choice("certificate_version", version, (None, *sections.VERSIONS))
    try:
        seed = operator.index(seed)
        budget = 0 if conflicts is None else operator.index(conflicts)
        sound = budget >= 0 and (time_limit is None or 0 <= time_limit < math.inf)
    except TypeError:
        sound = False
    if not sound:
        raise InputError(
            "seed must be an integer, conflicts a whole number and time_limit a number of seconds, "
            f"not {seed!r}, {conflicts!r} and {time_limit!r}"
        )
    return Effort(seed, time_limit, conflicts, certificate_version=version)


def _choice(what: str, value: object, choices: tuple[object, ...]) -> None:
    if value not in choices:
        raise InputError(f"{what} must be one of {', '.join(map(repr, choices))}, not {value!r}")
