"""`tripath prove`."""

from collections.abc import Iterator

from tripath.cli import options
from tripath.cli.terminal import emit, finding_lines, progress, table
from tripath.jobs.prove import prove
from tripath.results import Result
from tripath.wording import count
from tripath_verifier.scheme.value import Scheme


def command(
    scheme: options.SchemeSource = None,
    ratio: options.Ratio = None,
    without: options.Without = None,
    as_json: options.Json = False,
) -> int:
    """Check a scheme's token argument, and so its ratio, for graphs of every size, by case analysis.

    A case that stays open is completed to a graph on which the replay fails.
    """
    chosen = options.scheme(scheme, ratio, without)
    with progress() as show:
        result = prove(chosen, progress=show)
    return emit(result, as_json, lambda: _summary(result, chosen))


def _summary(result: Result, scheme: Scheme) -> Iterator[str]:
    facts = result.details
    example = facts["counterexample"]
    setting = f"without {', '.join(scheme.without)}, " if scheme.without else ""
    if example:
        size = count(sum(map(len, example["partition"])), "vertex", "vertices")
        yield f"rejected: {setting}the token argument fails on a graph of {size}"
    elif result:
        yield f"accepted: {setting}Claim 3.3 and Lemma 3.2 hold for graphs of every size"
    else:
        yield f"undecided: {setting}the ratio {scheme.ratio} is neither proved nor refuted"
    yield from finding_lines(result.findings)
    yield f"  scheme {options.described(scheme)}"
    if scheme.rules.has_phase_2 and facts["per_tail"]:
        limits = ", ".join(f"{most} on a {order}-path" for order, most in facts["per_tail"].items())
        yield f"  one tail receives at most {limits}"
    if scheme.rules.has_phase_2 and facts["adjacent_tails"] is not None:
        yield f"  two adjacent tails of a 3-path receive at most {facts['adjacent_tails']} together"
    yield ""
    yield from table(
        ("step", "status", "cases", "closed"),
        [
            (
                step["name"],
                "holds" if step["holds"] else "open",
                f"{step['cases']:,}",
                f"{sum(step['closed'].values()):,}",
            )
            for step in facts["steps"]
        ],
        left=(0, 1),
    )
    yield ""
    yield from table(
        ("closed by", "cases"),
        [(name, "left out" if name in scheme.without else f"{n:,}") for name, n in facts["closed"].items()],
    )
    if example:
        yield ""
        yield "counterexample, confirmed by a replay:"
        for key, paths in example.items():
            yield f"  {key:<10} {' '.join(map('-'.join, paths))}"
