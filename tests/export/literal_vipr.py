"""A slow checker of VIPR 1.0, written from the format's specification. It shares no code with tripath."""

import math
from fractions import Fraction
from typing import NamedTuple

SIGN = {"G": 1, "E": 0, "L": -1}


class Refused(Exception):
    pass


class Constraint(NamedTuple):
    left: dict
    sign: int
    right: Fraction
    assumptions: frozenset = frozenset()


class Verified(NamedTuple):
    names: list
    objective: dict
    constraints: list
    solutions: dict
    range: tuple
    rules: set


def need(condition, reason):
    if not condition:
        raise Refused(reason)


def dominates(a, b):
    if not a.left and (a.right * a.sign > 0 if a.sign else a.right != 0):
        return True
    if b.sign == 0:
        return (a.left, a.sign, a.right) == (b.left, 0, b.right)
    return a.left == b.left and a.sign in (0, b.sign) and (a.right - b.right) * b.sign >= 0


def value_at(left, point):
    return sum(coefficient * point.get(i, 0) for i, coefficient in left.items())


def check(text):
    """What the file proves about a minimum. Raises Refused."""
    return Checker(text).run()


class Checker:
    def __init__(self, text):
        lines = text.split("\n")
        while lines[0].startswith("%"):
            del lines[0]
        self.words = " ".join(lines).split()[::-1]
        self.known, self.labels, self.rules = [], set(), set()

    def word(self, *allowed):
        need(self.words, "the file is cut short")
        word = self.words.pop()
        need(not allowed or word in allowed, f"expected {' or '.join(allowed)}")
        return word

    def index(self, below=math.inf):
        word = self.word()
        need(word.isdigit() and int(word) < below, "bad index")
        return int(word)

    def number(self):
        word = self.word()
        need(str(Fraction(word)) == word, "not in lowest terms")  # viprchk's demand, not the format's
        return Fraction(word)

    def vector(self, below):
        pairs = [(self.index(below), self.number()) for _ in range(self.index())]
        need(len(dict(pairs)) == len(pairs), "repeated index")
        return {i: value for i, value in pairs if value}

    def constraint(self):
        label, sign, right = self.word(), SIGN[self.word(*SIGN)], self.number()
        need(label not in self.labels, "repeated name")
        self.labels.add(label)
        if self.words[-1:] == ["OBJ"]:
            self.word()
            return Constraint(self.objective, sign, right)
        return Constraint(self.vector(self.size), sign, right)

    def section(self, *words):
        for word in words:
            self.word(word)

    def run(self):
        self.section("VER", "1.0", "VAR")
        names = [self.word() for _ in range(self.index())]
        self.size = len(names)
        self.section("INT")
        self.integers = {self.index(self.size) for _ in range(self.index())}
        self.section("OBJ", "min")
        self.objective = self.vector(self.size)
        self.section("CON")
        count, bounds = self.index(), self.index()
        model = [self.constraint() for _ in range(count)]
        need(all(len(each.left) == 1 for each in model[:bounds]), "bounds must come first")
        self.known += model
        self.section("RTP", "range")
        lower, upper = self.number(), self.number()
        self.section("SOL")
        solutions = {self.word(): self.solution(model) for _ in range(self.index())}
        need(any(value_at(self.objective, x) <= upper for x in solutions.values()), "upper bound not met")
        self.section("DER")
        for _ in range(self.index()):
            self.known.append(self.derived())
        need(not self.words, "the file goes on too long")
        need(not self.known[-1].assumptions, "assumptions are left")
        need(dominates(self.known[-1], Constraint(self.objective, 1, lower)), "lower bound not derived")
        return Verified(names, self.objective, model, solutions, (lower, upper), self.rules)

    def solution(self, model):
        point = self.vector(self.size)
        need(all(point[i].denominator == 1 for i in self.integers & set(point)), "fractional solution")
        for each in model:
            gap = value_at(each.left, point) - each.right
            need(gap * each.sign >= 0 if each.sign else gap == 0, "infeasible solution")
        return point

    def derived(self):
        stated = self.constraint()
        self.word("{")
        rule = self.word("asm", "lin", "rnd", "uns")
        self.rules.add(rule)
        if rule == "asm":
            assumptions = frozenset([len(self.known)])
        elif rule == "uns":
            assumptions = self.unsplit(stated)
        else:
            found = self.rounded(self.combination()) if rule == "rnd" else self.combination()
            need(dominates(found, stated), "step does not follow")
            assumptions = found.assumptions
        self.section("}", "-1")
        return stated._replace(assumptions=assumptions)

    def combination(self):
        left, right, signs, assumptions = {}, 0, set(), frozenset()
        for i, times in self.vector(len(self.known)).items():
            each = self.known[i]
            for j, coefficient in each.left.items():
                left[j] = left.get(j, 0) + times * coefficient
            right += times * each.right
            signs.add(each.sign if times > 0 else -each.sign)
            assumptions |= each.assumptions
        need(not {1, -1} <= signs, "mixed senses")
        return Constraint({j: value for j, value in left.items() if value}, sum(signs), right, assumptions)

    def integral(self, left):
        return all(j in self.integers and value.denominator == 1 for j, value in left.items())

    def rounded(self, found):
        need(found.sign != 0 and self.integral(found.left), "cannot be rounded")
        return found._replace(right=found.sign * math.ceil(found.sign * found.right))

    def unsplit(self, stated):
        first, a, second, b = (self.index(len(self.known)) for _ in range(4))
        need(all(dominates(self.known[i], stated) for i in (first, second)), "a branch does not reach it")
        below, above = sorted([self.known[a], self.known[b]], key=lambda each: each.sign)
        need(
            (below.sign, above.sign, below.left, below.right + 1) == (-1, 1, above.left, above.right)
            and below.right.denominator == 1
            and self.integral(below.left),
            "the branches leave a gap",
        )
        return (self.known[first].assumptions - {a}) | (self.known[second].assumptions - {b})
