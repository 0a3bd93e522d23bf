"""Chvátal–Gomory cuts, which strengthen the weight bound.

A sum of ceilings is at least the ceiling of the sum. So, cut by cut, the counts of a partition's paths
add up to at least the count of all the vertices, the cut's *total*. Let a path weigh y(path) plus
Σ multiplier · count, and let heaviest(w) be the most that a path with the centre w weighs. Then

    paths ≥ Σ y(v) + Σ multiplier · total + Σ min(0, 1 − heaviest(w)).

A path counts what its vertices would alone, less a *rebate*. Alone, rounding up *wastes* something at
each vertex, and the rebate is ⌊(the path's waste + its rebates in the earlier cuts) / modulus⌋. That is
0 unless the cut depends on two of the path's vertices, so a hub's many cuts need not be gone through.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from tripath_certificates.certificate import Cut, Weights
from tripath_certificates.graph import Graph, Vertex
from tripath_certificates.limits import enforce, limit
from tripath_verifier.kernel.bounds import Terms
from tripath_verifier.kernel.findings import Finding, abridged, spell


def check_cuts(graph: Graph, weights: Weights | None, cuts: Sequence[Cut]) -> tuple[Terms, list[Finding]]:
    """The terms of the weight bound that the cuts change, or the faults of the cuts."""
    if not cuts:
        return {}, []
    if weights is None:
        return {}, [Finding("cuts-without-weights", "there are cuts, but no weights for them to add to")]
    if findings := abridged(_faults(graph, cuts)):
        return {}, findings
    scales = _Scales(graph, weights, cuts)
    near = {w for v in scales.mates for w in (v, *graph.adj[v])}
    y, one = weights.numerators, weights.denominator
    return {w: y[w] + scales.totals[w] + min(0, one - scales.heaviest(w)) for w in near}, []


def _faults(graph: Graph, cuts: Sequence[Cut]) -> Iterator[Finding]:
    number = {v: i for i, component in enumerate(graph.components) for v in component}
    homes: dict[int, int] = {}  # the component of each sound cut
    for j, cut in enumerate(cuts):
        if cut.modulus < 2:
            fault = f"has the modulus {cut.modulus}, which is less than 2"
        elif cut.multiplier < 0:
            fault = f"has the negative multiplier {cut.multiplier}"
        elif unknown := [name for name in cut.vertices if name not in graph.index]:
            fault = f"names {spell(unknown[:1])}, which is no vertex of the graph"
        elif absent := [i for i in cut.earlier if i not in homes]:
            fault = f"is made from cut {absent[0]}, which is not a sound, earlier cut"
        elif (
            len(met := {number[graph.index[v]] for v in cut.vertices} | {homes[i] for i in cut.earlier}) != 1
        ):
            fault = f"lies in {len(met)} components, not in one"
        else:
            homes[j] = met.pop()
            continue
        yield Finding("bad-cut", f"cut {j} {fault}", {"cut": j})


class _Scales:
    """Weighs paths under sound cuts, over the denominator of the weights."""

    def __init__(self, graph: Graph, weights: Weights, cuts: Sequence[Cut]) -> None:
        self.adj, self.cuts = graph.adj, cuts
        self.steps, self.most_steps = 0, limit("cut-steps")
        self.alone = list(weights.numerators)  # the weight of each 1-path
        self.totals: Counter[Vertex] = Counter()  # each multiplier · total, at one vertex of its cut
        self.waste: dict[Vertex, dict[int, int]] = defaultdict(dict)  # in each cut that depends on it
        self.mates: dict[Vertex, set[Vertex]] = {}  # the vertices that share a cut with it
        self.load = [0] * graph.n  # the steps that its cuts take
        counts: list[dict[Vertex, int]] = []
        totals: list[int] = []
        for j, cut in enumerate(cuts):
            self.spend(sum([len(counts[i]) for i in cut.earlier]))
            inside = Counter([graph.index[name] for name in cut.vertices])
            for i in cut.earlier:
                inside.update(counts[i])
            self.spend(len(inside) ** 2)
            counts.append({v: -(-t // cut.modulus) for v, t in inside.items()})
            totals.append(-(-(len(cut.vertices) + sum([totals[i] for i in cut.earlier])) // cut.modulus))
            enforce("integer-digits", len(str(totals[j])), f"the total of cut {j}")  # no count is larger
            self.totals[min(inside)] += cut.multiplier * totals[j]
            for v, t in inside.items():
                self.alone[v] += cut.multiplier * counts[j][v]
                self.waste[v][j] = -t % cut.modulus
                self.mates.setdefault(v, set()).update(inside)
                self.load[v] += 1 + len(cut.earlier)

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > self.most_steps:
            enforce("cut-steps", self.steps, "the cuts of the bound")

    def weight(self, *path: Vertex) -> int:
        """Of two or three vertices."""
        loads = [self.load[v] for v in path]
        self.spend(1 + sum(loads) - max(loads))
        a, b, c, *_ = *[self.waste[v] for v in path], dict[int, int]()
        weight = sum([self.alone[v] for v in path])
        rebates: dict[int, int] = {}
        for j in sorted(a.keys() & b.keys() | a.keys() & c.keys() | b.keys() & c.keys()):
            cut, waste = self.cuts[j], a.get(j, 0) + b.get(j, 0) + c.get(j, 0)
            for i in cut.earlier:
                waste += rebates.get(i, 0)
            rebates[j] = waste // cut.modulus
            weight -= cut.multiplier * rebates[j]
        return weight

    def heaviest(self, w: Vertex) -> int:
        """Two ends that share no cut each add to w what they would alone, so few pairs need weighing."""
        pairs = sorted([(self.weight(a, w), a) for a in self.adj[w]], reverse=True)
        weights = [self.alone[w], *[weight for weight, _ in pairs]]
        heavier: set[Vertex] = set()
        for weight, a in pairs:
            mates = self.mates.get(a, set())
            self.spend(min(len(mates), len(heavier)))
            weights += [self.weight(a, w, b) for b in mates & heavier]
            other, b = next(pair for pair in pairs if pair[1] == a or pair[1] not in mates)
            if b != a:
                weights.append(weight + other - self.alone[w])
            heavier.add(a)
        return max(weights)
