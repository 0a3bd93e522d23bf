"""The steps of the proof that concern one path or one choice, as checks of a scene.

A replay runs them on every path of one pair (Q, R), and the case analysis on every scene there can be.
"""

from typing import NamedTuple

from tripath_certificates.graph import Graph, Path, Vertex
from tripath_verifier.kernel.findings import Finding, spell
from tripath_verifier.replay import tokens
from tripath_verifier.replay.tokens import Scene, Split

# Equation (3): what a path of R adds to the bound on |Q2|, by its order.
EQUATION_3 = {1: 1, 2: 2, 3: 1}


class Fault(NamedTuple):
    """A finding that has no names yet. `text` has a field for `path` and for each vertex and amount."""

    code: str
    text: str
    path: Path
    vertices: tuple[tuple[str, Vertex], ...] = ()
    amounts: tuple[tuple[str, int], ...] = ()

    def finding(self, graph: Graph) -> Finding:
        named = graph.named(self.path)
        names = {role: graph.names[v] for role, v in self.vertices}
        amounts = {role: str(tokens.fraction(amount)) for role, amount in self.amounts}
        spelled = {role: spell([name]) for role, name in names.items()}
        message = self.text.format(path=spell(named), **spelled, **amounts)
        return Finding(self.code, message, {"path": list(named), **names, **amounts})


def token_is_handed_on(scene: Scene, pair: Path) -> Fault | None:
    if _conserve(tokens.payments(scene, pair), tokens.TOKEN):
        return None
    return Fault("not-conserved", "Phase 1: the 2-path {path} does not hand on exactly its token", pair)


def phase_1_cap(path: Path, tau1: int) -> Fault | None:
    return _cap("phase-1-cap-exceeded", "Phase 1", path, tau1, tokens.PHASE_1_CAP[len(path)])


def lemma_3_2(path: Path, tau: int) -> Fault | None:
    return _cap("cap-exceeded", "Lemma 3.2", path, tau, tokens.CAP[len(path)])


def has_head(scene: Scene, source: Path) -> Fault | None:
    if tokens.heads(scene, source):
        return None
    return Fault("lemma-3.4", "Lemma 3.4: no 2-path leaves the overfull path {path}", source)


def lemma_3_4(scene: Scene, source: Path, head: Vertex) -> Fault | None:
    path = scene.r[head]
    if len(path) == 3 and tokens.most_in_phase_1(scene, path) <= tokens.TOKEN:
        return None
    text = "Lemma 3.4: the surplus of {path} goes to {head}, which is not on a 3-path of R with τ1 ≤ 1"
    return Fault("lemma-3.4", text, source, (("head", head),))


def claim_3_3(scene: Scene, source: Path, head: Vertex, via: Vertex) -> Fault | None:
    if len(scene.q[via]) == 3:
        return None
    text = "Claim 3.3: the surplus of {path} goes from {head} to {via}, which is not on a 3-path of Q"
    return Fault("claim-3.3", text, source, (("head", head), ("via", via)))


def surplus_is_handed_on(scene: Scene, source: Path, head: Vertex, via: Vertex) -> Fault | None:
    """Defined where Claim 3.3 holds."""
    if _conserve(tuple(route.split for route in tokens.routes(scene, head, via)), tokens.SURPLUS):
        return None
    text = "Phase 2: the pipes from {head} through {via} do not carry exactly the surplus of {path}"
    return Fault("not-conserved", text, source, (("head", head), ("via", via)))


def _conserve(splits: tuple[Split, ...], amount: int) -> bool:
    """There is a choice, and each hands on the whole amount and takes nothing from either vertex."""
    for _, first, second in splits:
        if first + second != amount or first < 0 or second < 0:
            return False
    return bool(splits)


def _cap(code: str, step: str, path: Path, amount: int, cap: int) -> Fault | None:
    if amount <= cap:
        return None
    text = step + ": {path} can receive {tokens} tokens, and its cap is {cap}"
    return Fault(code, text, path, amounts=(("tokens", amount), ("cap", cap)))
