"""The Python functions: networkx graphs in, and the same results as the commands give out."""

from __future__ import annotations

import logging
import math
import operator
import os
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, get_args, overload

from tripath import files
from tripath.collector import collector_paused
from tripath.jobs.common.arguments import file_name, whole
from tripath.jobs.common.effort import Effort
from tripath.jobs.common.reading import Read
from tripath.jobs.common.reference import Replaying
from tripath.jobs.common.schemes import choose, file_of
from tripath.jobs.common.verdicts import usable_paths
from tripath.jobs.folders.pairing import Files
from tripath.nodes import Nodes, text_of
from tripath.output import FileName, write_atomically
from tripath.results import Bar, GraphResult, Result
from tripath.wording import quality, safe
from tripath_certificates import certificate as sections
from tripath_certificates import codec
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph, NamedPath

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
    names: str | None = None,
    strict: bool = False,
) -> networkx.Graph[str]:
    """Read a graph from a file.

    Args:
        path: The file, plain or compressed.
        format: The format's name, if it is not to be detected.
        index: Which graph of a file that holds several, from 0.
        encoding: The text encoding, if it is not to be detected.
        header: Whether a table of edges starts with a header.
        delimiter: What separates the columns of a table.
        columns: The two columns that hold an edge's ends, as "A,B" or as a pair.
        names: The node attribute that holds the names, in GraphML, GML, GEXF, DOT and JSON.
        strict: Guess nothing: read only pairs of names, DIMACS, PACE or node-link JSON.

    Returns:
        The graph that the commands would read, with its names as text. What was dropped, such as loops
        and weights, is logged as a warning. A file that cannot be used raises InputError.

    Example:
        >>> import tripath
        >>> G = tripath.read_graph("examples/karate.txt")
        >>> G.number_of_nodes(), G.number_of_edges()
        (34, 78)
    """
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
        names=names,
        strict=strict,
    )
    for note in loaded.notes:
        _warn(note)
    return _network(loaded.graph)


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
    partition_format: files.Form | None = None,
) -> Certificate:
    """Cover a graph with few paths of at most three nodes, and prove how good the answer is.

    Args:
        G: Any networkx graph. Direction, loops, repeated edges and attributes are ignored.
        algorithm: "best" searches for a near-optimum and proves how near it is. "approx" is the paper's
            algorithm alone.
        start: A valid partition to begin from.
        seed: Without a time limit, the same graph and seed give the same answer.
        exact: Prove the optimum. If a limit comes first, `.result.verdict` is "undecided".
        time_limit: Search for this many seconds, in place of the default number of steps.
        conflicts: The SAT solver's budget for each component.
        replay: True replays the token argument and False does not. By default it is replayed on up to 60
            vertices.
        reference: A partition to replay against, in place of an optimal one.
        certificate_version: 1 keeps to the first certificate format, whose bound may be weaker.
        partition_format: The form of `start`: "paths" (the default), "sets", "labels" or "edges".

    Returns:
        A certificate that the checker has accepted. Its partition is a local optimum, so it is within 4/3
        of the optimum, and it has no more paths than `start`.

    Example:
        >>> import networkx as nx, tripath
        >>> certificate = tripath.solve(nx.path_graph(6))
        >>> certificate.partition, certificate.optimal
        ([(0, 1, 2), (3, 4, 5)], True)
    """
    from tripath.jobs import solve as job

    _choice("algorithm", algorithm, get_args(job.Algorithm))
    nodes = Nodes(G)
    named = None if start is None else _named(nodes, start, "start", partition_format)
    paths = None if named is None else usable_paths(nodes.graph, named, "start")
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
    """Check a certificate against a graph.

    Args:
        G: The graph, which is never taken from the certificate.
        certificate: What `solve` returned, its `to_dict()`, or the name of its file.
        require: The bar: "valid", "ratio", "local-optimum" or "optimal". By default a local optimum or a
            proven optimum is accepted.
        replay: True replays the token argument and False does not. By default it is replayed on up to 60
            vertices.
        reference: A partition to replay against, in place of an optimal one.
        time_limit: Seconds for the search and the SAT solver. Reading and checking always finish.
        conflicts: The SAT solver's budget for each component.

    Returns:
        A result that is true only if every claim of the certificate holds in G, and together they meet
        the bar. Otherwise `.findings` says why.

    Example:
        >>> import networkx as nx, tripath
        >>> certificate = tripath.solve(nx.path_graph(6))
        >>> tripath.verify(nx.path_graph(6), certificate)
        <tripath accepted: 2 paths; optimal>
        >>> tripath.verify(nx.cycle_graph(6), certificate).findings[0].code
        'wrong-graph'
    """
    from tripath.jobs import verify as job

    _choice("require", require, (None, *get_args(Bar)))
    nodes = _nodes(G, certificate)
    result = job.verify(
        nodes.graph,
        _sections(certificate),
        require=require,
        replaying=_replaying(nodes, replay, reference),
        effort=_effort(0, time_limit, conflicts),
    )
    return _drawable(result)


@overload
def audit(G: FileName, partition: FileName, **options: Any) -> Result: ...
@overload
def audit(G: networkx.Graph[Any], partition: AnyPartition, **options: Any) -> Audited: ...
@collector_paused()  # type: ignore[misc]
def audit(
    G: networkx.Graph[Any] | FileName,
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
    table: FileName | None = None,
    jobs: int | None = None,
    partition_format: files.Form | None = None,
) -> Result:
    """Judge a partition from any program. It needs no certificate.

    Args:
        G: The graph, or the name of a folder of graph files.
        partition: Paths of G's nodes with the midpoint second, a certificate, or a file's name. With a
            folder of graphs, a folder of partitions; files are paired by name up to the first dot.
        require: The bar: "valid", "ratio", "local-optimum" or "optimal". By default a local optimum or a
            proven optimum is accepted.
        replay: True replays the token argument and False does not. By default it is replayed on up to 60
            vertices.
        reference: A partition to replay against, in place of an optimal one.
        time_limit: Seconds for the search and the SAT solver. Reading and checking always finish.
        conflicts: The SAT solver's budget for each component.
        seed: Of the search for a better partition.
        scheme: The operations, token rules and ratio: a built-in name, a file's name, or a dict shaped like
            the file. By default the paper's, "four-thirds".
        ratio: A ratio to claim in place of the scheme's, such as "13/9".
        without: Names of operations to leave out of the scheme.
        certificate_version: 1 keeps to the first certificate format, whose bound may be weaker.
        table: With two folders, a CSV file that gets a row for each instance.
        jobs: With two folders, the number of processes. By default one a core.
        partition_format: The form of the partition: "paths" (the default), "sets", "labels" or "edges".

    Returns:
        A result that is true only if the checker confirms that the partition meets the bar. It has
        `.valid`, `.lower_bound`, `.best_found`, and our own best partition as `.fixed`. With two folders
        it is true if each instance is accepted, and `.details["instances"]` holds their JSON objects.

    Example:
        >>> import networkx as nx, tripath
        >>> result = tripath.audit(nx.path_graph(6), [(0, 1), (2, 3), (4, 5)])
        >>> result.verdict, result.valid, result.best_found
        ('rejected', True, 2)
        >>> result.findings[0].message
        '3-0-by-0-2 replaces 0-1, 2-3, 4-5 by 2-1-0, 3-4-5'
    """
    options = dict(locals())
    from tripath.jobs import audit as job

    _choice("require", require, (None, *get_args(Bar)))
    if isinstance(G, str | os.PathLike) and os.path.isdir(G):
        _choice("replay", replay, (None, True, False))
        _effort(seed, time_limit, conflicts, certificate_version)
        choose(scheme, ratio, without)
        return _audit_folders(**options)
    if table is not None or jobs is not None:
        raise InputError("table and jobs are for two folders, one of graphs and one of partitions")
    nodes = _nodes(G, partition)
    result = job.audit(
        nodes.graph,
        _named(nodes, partition, "the partition", partition_format),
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
    partition_format: files.Form | None = None,
) -> GraphResult:
    """Run the proof of the ratio, the token argument, on one partition.

    Args:
        G: The graph.
        partition: Paths of G's nodes with the midpoint second, a certificate, or a file's name.
        reference: The partition to compare with. By default an optimal one is searched for.
        time_limit: Seconds for the search and the SAT solver. Reading and checking always finish.
        conflicts: The SAT solver's budget for each component.
        scheme: The operations, token rules and ratio: a built-in name, a file's name, or a dict shaped like
            the file. By default the paper's, "four-thirds".
        ratio: A ratio to claim in place of the scheme's, such as "13/9".
        without: Names of operations to leave out of the scheme.
        partition_format: The form of the partition: "paths" (the default), "sets", "labels" or "edges".

    Returns:
        A result that is true only if the partition is a local optimum and each step of the proof holds,
        whichever way its free choices go. Given a reference, that takes linear time for the paper's scheme.

    Example:
        >>> import tripath
        >>> G = tripath.read_graph("examples/tight-9.txt")
        >>> result = tripath.replay(G, "examples/tight-9.partition.txt")
        >>> result.verdict, len(result.partition), len(result.replay.reference)
        ('accepted', 4, 3)
    """
    from tripath.jobs import replay as job

    nodes = _nodes(G, partition)
    result = job.replay(
        nodes.graph,
        _named(nodes, partition, "the partition", partition_format),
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
    """Write G as an integer program, or a certificate's proof for another checker.

    Args:
        G: The graph.
        certificate: For "vipr" and "drat": what `solve` returned, its `to_dict()`, or its file's name.
        to: "lp" for the integer program; "vipr" or "drat" for a proof.
        output: The file to write, or the folder for "drat".
        require: The bar that the certificate must meet, as in `verify`.
        time_limit: Seconds for the search that writing a proof may need.

    Returns:
        A result that is true if all was written. A rejected certificate writes nothing, and a file that
        proves a weaker bound than the certificate makes the verdict "undecided".

    Example:
        >>> import networkx as nx, tripath
        >>> tripath.export(nx.path_graph(6), to="lp", output="line.lp").verdict
        'accepted'
    """
    from tripath.jobs import export as job

    _choice("to", to, get_args(job.Target))
    _choice("require", require, (None, *get_args(Bar)))
    effort = _effort(0, time_limit, None)
    inputs = [certificate] if isinstance(certificate, str | os.PathLike) else []
    name = file_name("output", output) or ""
    job.prepare(to, certificate is not None, require, name, inputs)
    graph = _nodes(G, certificate).graph
    if certificate is None:
        return job.export_program(graph, name)
    claims = _sections(certificate)
    return job.export_proof(graph, claims, to, name, require=require, effort=effort, inputs=inputs)


def prove(
    scheme: AnyScheme = None,
    *,
    ratio: AnyRatio = None,
    without: Collection[str] = (),
    fit: bool = False,
    output: FileName | None = None,
    save: FileName | None = None,
) -> Result:
    """Check a scheme's token argument for graphs of every size, by a finite case analysis.

    Args:
        scheme: The operations, token rules and ratio: a built-in name, a file's name, or a dict shaped like
            the file. By default the paper's, "four-thirds".
        ratio: A ratio to claim in place of the scheme's, such as "13/9".
        without: Names of operations to leave out of the scheme.
        fit: True solves for the amounts of Phase 2. If only a higher ratio has any, the verdict is
            "undecided", and `.details["fitted"]` has that ratio.
        output: A file in which to save the fitted scheme.
        save: A folder in which to save a counterexample.

    Returns:
        A result that is true only if every case closes, so that the ratio holds for each local optimum.
        `.details` holds the JSON keys of `tripath prove`.

    Example:
        >>> import tripath
        >>> result = tripath.prove("three-halves")
        >>> result.verdict, result.details["ratio"]
        ('accepted', '3/2')
    """
    from tripath.jobs import prove as job

    _choice("fit", fit, (True, False))
    chosen = choose(scheme, ratio, without)
    return job.prove(
        chosen,
        fit=fit,
        output=file_name("output", output),
        save=file_name("save", save),
        source=file_of(scheme),
    )


def hunt(
    order: int,
    *,
    scheme: AnyScheme = None,
    ratio: AnyRatio = None,
    without: Collection[str] = (),
    rounds: int = 10,
    copies: int = 1,
    time_limit: float | None = None,
    seed: int = 0,
    output: FileName | None = None,
) -> Result:
    """Search for a local optimum that is as far from the optimum as possible.

    Args:
        order: The most vertices that a graph may have.
        scheme: The operations, token rules and ratio: a built-in name, a file's name, or a dict shaped like
            the file. By default the paper's, "four-thirds".
        ratio: A ratio to claim in place of the scheme's, such as "13/9".
        without: Names of operations to leave out of the scheme.
        rounds: How hard to try.
        copies: Search only rings of so many equal parts, which reaches larger graphs.
        time_limit: Seconds after which the worst so far is returned.
        seed: With `rounds`, it fixes the result.
        output: A folder in which to save the worst instance.

    Returns:
        A result that is true unless the scheme's ratio was broken, which proves nothing about other
        graphs. `.details["worst_ratio"]` is the worst found, and the checker has confirmed it.

    Example:
        >>> import tripath
        >>> tripath.hunt(6, scheme="three-halves", rounds=2).details["worst_ratio"]
        '3/2'
    """
    from tripath.jobs.hunt import search

    effort = _effort(seed, time_limit, None)
    return search.hunt(
        whole("order", order),
        choose(scheme, ratio, without),
        seed=effort.seed,
        rounds=whole("rounds", rounds, 1),
        copies=whole("copies", copies, 1),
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
    """Check every graph of one family. Give one of `order`, `input` and `pairs`.

    Args:
        order: Every connected graph on exactly so many vertices. Above 7 this needs nauty's geng.
        input: A file with one graph6 or sparse6 line for each graph.
        pairs: Every pair of a local optimum and another partition, on up to so many vertices.
        all_optima: Replay every local optimum against every optimal partition.
        scheme: The operations, token rules and ratio: a built-in name, a file's name, or a dict shaped like
            the file. By default the paper's, "four-thirds".
        ratio: A ratio to claim in place of the scheme's, such as "13/9".
        without: Names of operations to leave out of the scheme.
        solver: A program to test in place of ours, as a command line or a list of its words. It reads
            graph6 lines and prints a JSON partition for each.
        require: The bar for that program's answers, as in `audit`.
        time_limit: That program's seconds for one graph. By default 10.
        replay: False leaves out the token argument, which makes testing a program far faster.
        jobs: The number of processes. By default one a core.
        scheduler: The address of a Dask cluster to run on.
        state: A folder that lets the same call go on after it was stopped.
        output: A folder in which to save the failures.

    Returns:
        A result that is true only if every graph was checked and passed. `.details` holds the JSON keys of
        `tripath sweep`, which do not depend on `jobs`, on `scheduler` or on being stopped.

    Example:
        >>> import tripath
        >>> result = tripath.sweep(5, solver="python examples/greedy_solver.py", jobs=1)
        >>> result.details["graphs"], result.details["failed_by_code"]
        (21, {'singleton-removable': 6})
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


def _audit_folders(
    G: FileName, partition: object, reference: object, table: object, jobs: object, **options: Any
) -> Result:
    from tripath.jobs.folders.run import audit_folders

    if (partitions := file_name("partition", partition)) is None:
        raise InputError("a folder of graphs needs a folder of partitions")
    return audit_folders(
        Files(os.fsdecode(G), partitions, file_name("reference", reference)),
        partial(_audit_files, options),
        jobs=None if jobs is None else whole("jobs", jobs, 1, 1024),
        table=file_name("table", table),
        note=_warn,
    )


def _audit_files(options: dict[str, Any], given: Files) -> Result:
    read = Read(files.load_graph(given.graph), _warn)
    paths = read.partition(given.partition, options["partition_format"])
    options = {**options, "partition_format": None, "reference": given.reference}
    return read.told(audit(_network(read.graph), paths, **options))


def _network(graph: Graph) -> networkx.Graph[str]:
    import networkx

    network: networkx.Graph[str] = networkx.Graph()
    network.add_nodes_from(graph.names)
    network.add_edges_from(map(graph.named, graph.edges()))  # type: ignore[arg-type]
    return network


def _nodes(G: object, claim: object) -> Nodes:
    """A certificate may call frozensets and tuples of numpy's numbers by str(), as version 1.0 did."""
    nodes = Nodes(G)
    if nodes.respelled and isinstance(claim, str | os.PathLike | Mapping) and claim != "-":
        with suppress(InputError):
            digest = _sections(claim).graph.sha256
            if digest != nodes.graph.digest and digest == (plain := Nodes(G, str)).graph.digest:
                return plain
    return nodes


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
        named = tuple([tuple(map(text_of, path)) for path in certificate.partition])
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


def _named(nodes: Nodes, partition: object, role: str, form: files.Form | None) -> Sequence[NamedPath]:
    _choice("partition_format", form, (None, *get_args(files.Form)))
    if isinstance(partition, str | os.PathLike):
        return files.load_partition(partition, nodes.graph, form=form, note=_warn)
    if isinstance(partition, Certificate):
        return nodes.named(partition.partition, role)
    if isinstance(partition, sections.Certificate) or (
        isinstance(partition, Mapping) and "format" in partition and form != "labels"
    ):
        return _sections(partition).partition
    return nodes.named(partition, role, form)


def _replaying(nodes: Nodes, wanted: bool | None, reference: object) -> Replaying:
    _choice("replay", wanted, (None, True, False))
    named = None if reference is None else _named(nodes, reference, "the reference", "paths")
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
