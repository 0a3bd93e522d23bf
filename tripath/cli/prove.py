"""`tripath prove`."""

from collections.abc import Iterator

from tripath.cli import options
from tripath.cli.terminal import emit, finding_lines, progress, table
from tripath.results import Result
from tripath.wording import count
from tripath_verifier.analysis.prove import Proof, prove


def command(without: options.Without = None, as_json: options.Json = False) -> int:
    """Check Claim 3.3 and Lemma 3.2 for graphs of every size, by case analysis.

    A case that stays open is completed to a graph on which the replay fails.
    """
    left_out = without or []
    with progress() as show:
        proof = prove(left_out, progress=show)
    result = Result(
        verdict=proof.verdict, findings=proof.findings, details={"without": left_out, **proof.to_dict()}
    )
    return emit(result, as_json, lambda: _summary(proof, left_out))


def _summary(proof: Proof, without: list[str]) -> Iterator[str]:
    setting = f"without {', '.join(without)}, " if without else ""
    if proof.counterexample:
        size = count(proof.counterexample.graph.n, "vertex", "vertices")
        yield f"rejected: {setting}the token argument fails on a graph of {size}"
    elif proof.findings:
        yield f"undecided: {setting}the analysis neither closes nor yields a counterexample"
    else:
        yield f"accepted: {setting}Claim 3.3 and Lemma 3.2 hold for graphs of every size"
    yield from finding_lines(proof.findings)
    if proof.per_tail:
        limits = ", ".join(f"{most} on a {order}-path" for order, most in proof.per_tail.items())
        yield f"  one tail receives at most {limits}"
    if proof.adjacent_tails is not None:
        yield f"  two adjacent tails of a 3-path receive at most {proof.adjacent_tails} together"
    yield ""
    yield from table(
        ("step", "status", "cases", "closed"),
        [
            (
                step.name,
                "holds" if step.holds else "open",
                f"{step.cases:,}",
                f"{sum(step.closed.values()):,}",
            )
            for step in proof.steps
        ],
        left=(0, 1),
    )
    yield ""
    yield from table(
        ("closed by", "cases"),
        [(reason, "left out" if reason in without else f"{n:,}") for reason, n in proof.closed.items()],
    )
    if proof.counterexample:
        yield ""
        yield "counterexample, confirmed by a replay:"
        for key, paths in proof.counterexample.to_dict().items():
            yield f"  {key:<10} {' '.join(map('-'.join, paths))}"
