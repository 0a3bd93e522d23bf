"""What is checked on each graph of a shard."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

from tripath.files.formats import graph6
from tripath.jobs.sweep import outside
from tripath.jobs.sweep.instance import Instance, Named, named
from tripath.jobs.sweep.partitions import partitions
from tripath.jobs.sweep.plan import Plan, Solver
from tripath.jobs.sweep.sources import PairShard, Shard
from tripath.jobs.sweep.tally import Failure, Tally
from tripath.results import InternalError
from tripath_certificates.certificate import Bound, Certificate, GraphId
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph, Partition, Path
from tripath_solver.approx.evidence import near_misses
from tripath_solver.search.weights import find_weights
from tripath_solver.solve import Solution, solve
from tripath_verifier.analysis.pairs import pairs
from tripath_verifier.exact import optimum
from tripath_verifier.kernel.check import check
from tripath_verifier.kernel.findings import Finding
from tripath_verifier.kernel.partition import check_partition
from tripath_verifier.replay import alternating
from tripath_verifier.replay.argument import replay
from tripath_verifier.scheme.matching import Matcher, applicable
from tripath_verifier.scheme.value import Scheme

PLAIN_SAT_ORDER = 16  # larger graphs give SAT a start and weights, since it is weak at counting
MOST_TIMEOUTS = 3
SOLVER_BATCH = 128
ALL_OPTIMA_ORDER = 24
ALL_OPTIMA_PARTITIONS = 100_000


def check_shard(plan: Plan, shard: Shard) -> Tally:
    judge = Judge(plan)
    if isinstance(shard, PairShard):
        for graph, partition, reference in pairs(shard.order, plan.scheme, shard.name):
            judge.pair(graph, partition, reference)
    elif plan.solver is not None:
        judge.outside_solver(plan.solver, shard.graphs())
    else:
        for line, graph in shard.graphs():
            try:
                judge.graph(line, graph)
            except (InputError, MemoryError):
                raise
            except Exception as error:
                raise InternalError(f"on the graph {line[:200]}: {error!r}") from error
    return judge.tally


def local_search(graph: Graph, start: Partition | None, scheme: Scheme) -> Solution:
    """The solver applies those of the scheme's operations that it knows, and the matcher finds the others."""
    solution = solve(graph, algorithm="approx", start=start, without=scheme.lacks)
    while found := next(filter(None, map(Matcher(graph, solution.partition).first, scheme.adds)), None):
        kept = [path for path in solution.partition if path not in found.collection]
        applied = Counter(solution.operations) + Counter([found.operation])
        solution = solve(graph, algorithm="approx", start=[*kept, *found.replacement], without=scheme.lacks)
        solution = replace(solution, operations=applied + Counter(solution.operations))
    return solution


@dataclass(frozen=True)
class _Case:
    """One graph and its reference, which is optimal if `bound` equals its number of paths."""

    line: str
    graph: Graph
    reference: Partition
    bound: Bound

    @property
    def proven(self) -> bool:
        return len(self.reference) == self.bound.paths

    def instance(self, partition: Named | None) -> Instance:
        return Instance(self.line, partition, named(self.reference))


class Judge:
    """Adds each graph to `tally`, with at most one failure for each."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.tally = Tally()
        self._last_failed = 0
        self._replayed: dict[tuple[tuple[int, ...], frozenset[Path]], Counter[str]] = {}

    def graph(self, line: str, graph: Graph) -> None:
        """Solve, verify, find the optimum and replay."""
        # The solver's own start leaves the operations little to do, so it also runs from a matching.
        first, second = (local_search(graph, start, self.plan.scheme) for start in (None, _matching(graph)))
        self.tally.operations.update(first.operations)
        self.tally.operations.update(second.operations)
        case = self._open(line, graph, first)
        same = set(first.partition) == set(second.partition)
        # The bound is about the graph, so the kernel needs to see it only once.
        for solution, bound in [(first, case.bound)] if same else [(first, case.bound), (second, None)]:
            if findings := self._verify(case, solution, bound):
                self._fail(case, named(solution.partition), findings[0])
            else:
                self._measure(case, solution.partition)
                self._replay(case, solution.partition)
        if self.plan.all_optima and case.proven:
            self._all_optima(case)

    def pair(self, graph: Graph, partition: Partition, reference: Partition) -> None:
        """R need not be optimal, but an optimal R is among the pairs, so the worst ratio is a true one."""
        self.tally.graphs += 1
        for paths in (partition, reference):
            if faults := check_partition(graph, map(graph.named, paths))[1]:
                raise InternalError(f"a pair holds no partition: {faults[0].message}")
        case = _Case(graph6.encode(graph), graph, reference, Bound(len(reference)))
        self._measure(case, partition)
        self._replay(case, partition)

    def outside_solver(self, solver: Solver, graphs: Iterator[tuple[str, Graph]]) -> None:
        timeouts = 0
        while batch := list(islice(graphs, SOLVER_BATCH)):
            lines = [line if line[0] not in ":&" else graph6.encode(graph) for line, graph in batch]
            answers = outside.answers(solver, lines, sum(graph.n for _, graph in batch))
            for line, (_, graph), answer in zip(lines, batch, answers, strict=True):
                self._answer(solver, line, graph, answer)
                timeouts += isinstance(answer, Finding) and answer.code == outside.TIMEOUT
                if timeouts == MOST_TIMEOUTS:
                    self.tally.abandoned = True
                    return

    def _answer(self, solver: Solver, line: str, graph: Graph, answer: Named | Finding) -> None:
        case = self._open(line, graph, solve(graph, algorithm="approx"))
        if isinstance(answer, Finding):
            return self._fail(case, None, answer)
        paths, faults = check_partition(graph, answer)
        if faults:
            return self._fail(case, answer, faults[0])
        applications = applicable(graph, paths, self.plan.scheme)
        self.tally.operations.update(applications.keys())
        removable = alternating.finding(graph, paths)
        unmet = removable or next((each.finding(graph) for each in applications.values()), None)
        self._measure(case, paths)
        if shortfall := _shortfall(
            solver.require, self.plan.scheme.ratio, len(paths), len(case.reference), unmet
        ):
            self._fail(case, answer, shortfall)
        if unmet is None:
            self._replay(case, paths)
        return None

    def _open(self, line: str, graph: Graph, solution: Solution) -> _Case:
        self.tally.graphs += 1
        known = solution.partition if graph.n > PLAIN_SAT_ORDER else None
        weights = find_weights(graph, known) if known else None
        best = optimum(graph, weights=weights, barrier=solution.barrier, known=known)
        case = _Case(line, graph, best.partition, Bound(best.lower_bound, weights, best.refutations))
        if not case.proven:
            self._undecided(case, f"its optimum is from {best.lower_bound} to {len(best.partition)} paths")
        return case

    def _verify(self, case: _Case, solution: Solution, bound: Bound | None) -> Sequence[Finding]:
        """The kernel's findings. Without all the paper's operations there are no near misses to certify."""
        graph, scheme = case.graph, self.plan.scheme
        certificate = Certificate(
            GraphId.of(graph),
            tuple(map(graph.named, solution.partition)),
            barrier=graph.named(solution.barrier),
            near_misses=None if scheme.lacks else near_misses(graph, solution.partition),
            bound=bound,
            optimum=tuple(map(graph.named, case.reference)) if bound and case.proven else None,
        )
        checked = check(graph, certificate, "valid" if scheme.lacks else "local-optimum")
        if checked.paths is None or (checked.local_optimum and not scheme.adds):
            return checked.findings
        applications = applicable(graph, checked.paths, scheme).values()
        return [*(each.finding(graph) for each in applications), *checked.findings]

    def _all_optima(self, case: _Case) -> None:
        graph = case.graph
        if graph.n > ALL_OPTIMA_ORDER:
            return self._undecided(case, f"all optima are listed on at most {ALL_OPTIMA_ORDER} vertices")
        # An optimal partition has 3|R| = n + 2|R1| + |R2|, and a local optimum has no more 1-paths than it.
        spare = (3 * len(case.reference) - graph.n) // 2
        listed = list(islice(partitions(graph, spare), ALL_OPTIMA_PARTITIONS + 1))
        if len(listed) > ALL_OPTIMA_PARTITIONS:
            return self._undecided(case, f"it has more than {ALL_OPTIMA_PARTITIONS:,} partitions to compare")
        fewest = min(map(alternating.singletons, listed))
        optimal = [paths for paths in listed if len(paths) == len(case.reference)]
        for partition in (paths for paths in listed if alternating.singletons(paths) == fewest):
            applications = applicable(graph, partition, self.plan.scheme)
            self.tally.operations.update(applications.keys())
            if not applications:
                self._measure(case, partition)
                self._replay_all(case, sorted(partition, key=len), optimal)
        return None

    def _replay_all(self, case: _Case, partition: Partition, references: Iterable[Partition]) -> None:
        """Given the premises, a replay depends on Q and R alone, so a pass serves its relabellings."""
        shape = tuple(map(len, partition))
        label = {v: i for i, v in enumerate(v for path in partition for v in path)}
        relabelled: dict[Path, Path] = {}
        for reference in references:
            for path in reference:
                if path not in relabelled:
                    image = tuple([label[v] for v in path])
                    relabelled[path] = min(image, image[::-1])
            key = shape, frozenset(map(relabelled.__getitem__, reference))
            if key in self._replayed:
                self.tally.replays += 1
                for name, count in self._replayed[key].items():
                    self.tally.cases[name] += count
            elif (cases := self._replay(replace(case, reference=reference), partition)) is not None:
                self._replayed[key] = cases

    def _replay(self, case: _Case, partition: Partition) -> Counter[str] | None:
        """The cases of the scheme that occurred, if the replay passed."""
        result = replay(case.graph, partition, case.reference, self.plan.scheme)
        self.tally.replays += 1
        self.tally.cases.update(result.cases)
        if result.passed:
            return result.cases
        self._fail(case, named(partition), result.findings[0], in_proof=True)
        return None

    def _measure(self, case: _Case, partition: Partition) -> None:
        if case.proven:
            ratio = Fraction(len(partition), len(case.reference)) if partition else Fraction(1)
            if ratio > self.tally.worst_ratio:
                self.tally.worst_ratio, self.tally.worst = ratio, case.instance(named(partition))

    def _fail(self, case: _Case, partition: Named | None, finding: Finding, in_proof: bool = False) -> None:
        if self._last_failed != self.tally.graphs:
            self._last_failed = self.tally.graphs
            self.tally.fail(
                Failure((case.graph.n, case.graph.m), case.instance(partition), finding, in_proof)
            )

    def _undecided(self, case: _Case, why: str) -> None:
        message = f"a graph of {case.graph.n:,} vertices is past a limit: {why}"
        self.tally.leave_undecided(Finding("graph-undecided", message, {"graph6": case.line}))


def _shortfall(
    require: str | None, ratio: Fraction, paths: int, best: int, unmet: Finding | None
) -> Finding | None:
    """Why a valid partition misses the bar. `unmet` is a premise that it fails."""
    witness = {"paths": paths, "optimum": best}
    if require == "optimal" and paths > best:
        return Finding("not-optimal", f"the partition has {paths} paths, and {best} are enough", witness)
    if require == "ratio" and paths > ratio * best:
        return Finding("ratio-exceeded", f"{paths} paths are more than {ratio} of the {best} needed", witness)
    if require == "local-optimum" or (require is None and paths > best):
        return unmet
    return None


def _matching(graph: Graph) -> list[Path]:
    free = set(range(graph.n))
    paths: list[Path] = []
    for u, v in graph.edges():
        if u in free and v in free:
            free -= {u, v}
            paths.append((u, v))
    return paths + [(v,) for v in sorted(free)]
