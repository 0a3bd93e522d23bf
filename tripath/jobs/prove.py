"""Check a scheme's token argument for graphs of every size."""

from collections.abc import Callable

from tripath.results import Result
from tripath_verifier.analysis import prove as analysis
from tripath_verifier.scheme.value import Scheme


def prove(scheme: Scheme, *, progress: Callable[[str], None] | None = None) -> Result:
    proof = analysis.prove(scheme, progress=progress)
    details = {"ratio": str(scheme.ratio), "without": list(scheme.without), **proof.to_dict()}
    return Result(verdict=proof.verdict, findings=proof.findings, details=details)
