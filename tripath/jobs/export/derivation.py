"""The steps of a VIPR file that lead from the path model to the bound.

Cutting the edges at the separator breaks a path into *fragments*. Within a piece they form a partition,
so the evidence for the piece bounds their number. That number is a linear form in the model's variables,
which counts for each path its fragments in the piece. The last step adds the pieces up.

Each step is a sum of vertex equations and earlier steps, filled up with multiples of x ≥ 0 until it has
the coefficients that it states, and then rounded. A cut is stated as a limit on the *rebates* that
kernel/cuts.py describes. That is the same cut less some vertex equations, and few paths occur in it.

Where a piece's proof branches, each case assumes that two vertices share a fragment, or that they do not.
"""

from array import array
from collections import Counter
from collections.abc import Generator, Iterable, Iterator, Mapping, MutableSequence, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple

from tripath.jobs.export.path_model import PathModel, Variable
from tripath.jobs.export.pieces import Piece, Plan
from tripath.jobs.export.tree import Assumption, Branch, Leaf, Tree
from tripath.results import InternalError
from tripath_certificates.graph import Vertex

BATCH = 4096  # words that are written at once


class Form(NamedTuple):
    """A left-hand side. As a dict, that of a large piece would take more memory than the file."""

    variables: Sequence[Variable]
    coefficients: Sequence[int]

    def items(self) -> Iterator[tuple[Variable, int]]:
        return zip(self.variables, self.coefficients, strict=True)


@dataclass(frozen=True)
class Row:
    """The constraint `form` ≥ `least`, at this position in the file. That two vertices are apart is a ≤."""

    index: int
    form: Form
    least: int


@dataclass(frozen=True)
class Sum:
    """Multiples, all over one denominator, of vertex equations and of earlier rows."""

    denominator: int
    weights: dict[Vertex, int]
    rows: Sequence[tuple[Row, int]]

    @property
    def least(self) -> int:
        """The right-hand side, rounded up."""
        total = sum(self.weights.values()) + sum(times * row.least for row, times in self.rows)
        return -(-total // self.denominator)


def count_steps(plan: Plan) -> int:
    return sum(len(piece.cuts) + piece.tree.steps for piece in plan.pieces if len(piece.vertices) > 1) + 1


def spaced(words: Iterable[str], gap: str = " ") -> Iterator[str]:
    """Each word after a gap, in pieces of a size that is quick to write."""
    rest = iter(words)
    while batch := gap.join(islice(rest, BATCH)):
        yield gap + batch


class Derivation:
    """Each method that writes a step yields its text, and returns it as a Row."""

    def __init__(self, model: PathModel, plan: Plan, first_index: int) -> None:
        self._model, self._plan, self._next = model, plan, first_index
        # By variable, and all 0 between steps, so that a step costs only as much as it touches.
        self._slack = [0] * len(model)  # the multiples of x ≥ 0
        self._seen = bytearray(len(model))
        # Of the piece in hand.
        self._cuts: dict[int, Row] = {}
        self._counts: dict[int, Mapping[Vertex, int]] = {}  # what each vertex counts alone, in each cut
        self._assumed: dict[Assumption, Row] = {}

    def text(self) -> Iterator[str]:
        """A path has at most 1 + 2s fragments, where s is its number of vertices in the separator."""
        model, plan = self._model, self._plan
        slack = array("b", [1]) * len(model)
        terms = []
        for piece in plan.pieces:
            v = piece.vertices[0]
            if len(piece.vertices) == 1:  # its equation already says that it has one fragment
                row = Row(len(model) + v, Form(model.through[v], b"\1" * len(model.through[v])), 1)
            else:
                row = yield from self._piece(piece)
            times = -1 if v in plan.separator else 1
            terms.append((row.index, times))
            for j, coefficient in row.form.items():
                slack[j] -= times * coefficient
        yield f"bound G {plan.paths} OBJ"
        yield from _reason("lin", terms, Form(range(len(model)), slack), 1)

    def _piece(self, piece: Piece) -> Generator[str, None, Row]:
        index = self._model.graph.index
        self._cuts, self._counts = {}, {}
        rows, counts = self._cuts, self._counts
        for j, cut in piece.cuts.items():
            inside = Counter(index[name] for name in cut.vertices)
            for i in cut.earlier:
                inside.update(counts[i])
            counts[j] = {v: -(-amount // cut.modulus) for v, amount in inside.items()}
            less_waste = {v: -(-amount % cut.modulus) for v, amount in inside.items()}
            earlier = [(rows[i], times) for i, times in Counter(cut.earlier).items()]
            rows[j] = yield from self._cut(Sum(cut.modulus, less_waste, earlier))
        fragments = self._fragments(piece.vertices)
        return (yield from self._tree(f"piece_{piece.vertices[0]}", piece, piece.tree, fragments))

    def _tree(self, name: str, piece: Piece, tree: Tree, fragments: Form) -> Generator[str, None, Row]:
        if isinstance(tree, Branch):
            cases = []
            for together, side in (False, tree.apart), (True, tree.together):
                assumed = yield from self._assume([piece.vertices[i] for i in tree.pair], together)
                self._assumed[tree.pair, together] = assumed
                case = yield from self._tree(f"case_{assumed.index}", piece, side, fragments)
                cases.append(f"{case.index} {assumed.index}")
            row = yield from self._state(name, fragments, piece.paths)
            yield f" {{ uns {' '.join(cases)} }} -1\n"
            return row
        total = self._leaf(piece, tree)
        for j, number in fragments.items():
            self._slack[j] = number * total.denominator
        self._subtract(total)
        self._lower(total.weights, fragments.variables)
        if total.least < piece.paths:
            raise InternalError("a piece's step of the VIPR file would not hold")
        row = yield from self._state(name, fragments, piece.paths)
        yield from self._rounded(total, fragments.variables)
        return row

    def _assume(self, pair: Sequence[Vertex], together: bool) -> Generator[str, None, Row]:
        model = self._model
        both = set(model.through[pair[0]]).intersection(model.through[pair[1]])
        variables = [j for j in sorted(both) if model.centres[j] not in self._plan.separator]
        name, sense = ("together", "G") if together else ("apart", "L")
        form = Form(variables, [1] * len(variables))
        row = yield from self._state(f"{name}_{self._next}", form, int(together), sense)
        yield " { asm } -1\n"
        return row

    def _leaf(self, piece: Piece, leaf: Leaf) -> Sum:
        weights = dict(zip(piece.vertices, leaf.weights.numerators, strict=True))
        rows = [(self._cuts[j], times) for j, times in leaf.multipliers.items()]
        for j, times in leaf.multipliers.items():
            for v, alone in self._counts[j].items():
                weights[v] += times * alone
        for (pair, together), price in leaf.prices.items():
            # Twice "together", less the two vertex equations, is −1 on the paths with just one of the two.
            rows.append((self._assumed[pair, together], 2 * price if together else -price))
            for i in pair if together else ():
                weights[piece.vertices[i]] -= price
        return Sum(leaf.weights.denominator, weights, rows)

    def _cut(self, total: Sum) -> Generator[str, None, Row]:
        """The sum with every coefficient rounded up."""
        slack, modulus, touched = self._slack, total.denominator, self._fragments(total.weights).variables
        self._subtract(total)
        variables = array("i", [j for j in touched if slack[j] >= modulus])
        form = Form(variables, [-(slack[j] // modulus) for j in variables])
        for j in variables:
            slack[j] %= modulus
        row = yield from self._state(f"cut_{self._next}", form, total.least)
        yield from self._rounded(total, touched)
        return row

    def _fragments(self, vertices: Iterable[Vertex]) -> Form:
        """A path has two fragments in one piece only if its centre is in the separator."""
        centres, separator, seen = self._model.centres, self._plan.separator, self._seen
        variables = array("i")
        for v in vertices:
            for j in self._model.through[v]:
                if not seen[j]:
                    seen[j] = 1
                    variables.append(j)
                elif centres[j] in separator:
                    seen[j] = 2
        return Form(variables, bytes(_taken(seen, variables)))

    def _subtract(self, total: Sum) -> None:
        slack = self._slack
        for v, weight in total.weights.items():
            for j in self._model.through[v] if weight else ():
                slack[j] -= weight
        for row, times in total.rows:
            for j, coefficient in row.form.items():
                slack[j] -= times * coefficient

    def _lower(self, weights: dict[Vertex, int], touched: Sequence[Variable]) -> None:
        """As in the kernel, each centre pays for its heaviest path, which leaves no slack below 0."""
        centres, slack = self._model.centres, self._slack
        excess: dict[Vertex, int] = {}
        for j in touched:
            if slack[j] < 0 and centres[j] in weights:
                excess[centres[j]] = max(excess.get(centres[j], 0), -slack[j])
        for v, amount in excess.items():
            weights[v] -= amount
            for j in self._model.through[v]:
                slack[j] += amount

    def _state(self, name: str, form: Form, least: int, sense: str = "G") -> Generator[str, None, Row]:
        """The start of a step, which its reason must follow."""
        yield f"{name} {sense} {least} {len(form.variables)}"
        yield from spaced(f"{j} {coefficient}" for j, coefficient in form.items())
        self._next += 1
        return Row(self._next - 1, form, least)

    def _rounded(self, total: Sum, touched: Sequence[Variable]) -> Iterator[str]:
        terms = [(len(self._model) + v, weight) for v, weight in total.weights.items() if weight]
        terms += [(earlier.index, times) for earlier, times in total.rows]
        rule = "rnd" if terms else "lin"  # the empty sum is an equation, and only inequalities are rounded
        yield from _reason(rule, terms, Form(touched, _taken(self._slack, touched)), total.denominator)


def _taken(table: MutableSequence[int], variables: Sequence[Variable]) -> list[int]:
    """The entries of these variables, which are left 0."""
    entries = [table[j] for j in variables]
    for j in variables:
        table[j] = 0
    return entries


def _reason(rule: str, terms: Sequence[tuple[int, int]], slack: Form, denominator: int) -> Iterator[str]:
    """The end of a step. The constraint x ≥ 0 has the position of its variable."""
    if min(slack.coefficients, default=0) < 0:
        raise InternalError("a step of the VIPR file would need a negative multiple of x ≥ 0")
    yield f" {{ {rule} {len(terms) + sum(map(bool, slack.coefficients))}"
    yield from spaced(
        f"{i} {_fraction(times, denominator)}" for i, times in chain(terms, slack.items()) if times
    )
    yield " } -1\n"


@lru_cache(maxsize=2**14)
def _fraction(numerator: int, denominator: int) -> str:
    """In lowest terms, which viprchk takes for granted."""
    return str(Fraction(numerator, denominator))
