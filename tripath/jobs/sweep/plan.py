"""What a sweep does with each graph."""

import hashlib
import json
from dataclasses import astuple, dataclass
from itertools import product

from tripath.results import Bar
from tripath_verifier.analysis.picture import ORDERS
from tripath_verifier.kernel.rules import RULES
from tripath_verifier.replay import tokens

SOLVER_SECONDS = 10.0


@dataclass(frozen=True)
class Solver:
    """Someone else's program, its time limit for one graph, and the bar that its partitions must meet."""

    command: tuple[str, ...]
    seconds: float = SOLVER_SECONDS
    require: Bar | None = None


@dataclass(frozen=True)
class Plan:
    without: tuple[str, ...] = ()
    all_optima: bool = False
    solver: Solver | None = None


def rules_digest() -> str:
    """Of what the operations and the token rules say, not of their source, so that it outlasts an upgrade."""
    operations = {name: astuple(rule) for name, rule in RULES.items()}
    amounts = tokens.TOKEN, tokens.SURPLUS, tokens.PHASE_1_CAP, tokens.CAP
    rules = tokens.share, tokens.from_midpoint, tokens.from_endpoint
    choices = [rule(a, b) for rule, a, b in product(rules, ORDERS, ORDERS)]
    return hashlib.sha256(json.dumps([operations, amounts, choices], default=str).encode()).hexdigest()[:12]
