"""Check a scheme's token argument for graphs of every size, with its own amounts or with fitted ones."""

from collections.abc import Callable

from tripath.jobs.common.arguments import UsageError
from tripath.output import ensure_writable, write_atomically
from tripath.results import Result
from tripath_verifier.analysis import fitting
from tripath_verifier.analysis import prove as analysis
from tripath_verifier.kernel.findings import Finding
from tripath_verifier.scheme.value import Scheme


def prove(
    scheme: Scheme,
    *,
    fit: bool = False,
    output: str | None = None,
    source: str | None = None,
    progress: Callable[[str], None] | None = None,
) -> Result:
    """`source` is the file of the scheme, which `output` must not overwrite."""
    if output is not None:
        if not fit:
            raise UsageError("--output saves the scheme that --fit finds, so it needs --fit")
        ensure_writable(output, [source])
    checked = fitting.fit(scheme, progress) if fit else scheme
    proof = analysis.prove(checked, progress=progress)
    verdict, findings = proof.verdict, proof.findings
    if verdict == "accepted" and checked.ratio != scheme.ratio:
        # The claim is still the user's, and a script must not take it for proved.
        message = f"no amounts were found for the ratio {scheme.ratio}; those found prove {checked.ratio}"
        verdict, findings = "undecided", (Finding("ratio-raised", message, {"ratio": str(checked.ratio)}),)
    fitted = {"ratio": str(checked.ratio), "verdict": proof.verdict, "text": checked.to_toml()}
    if output is not None:
        write_atomically(output, fitted["text"])
    details = {"ratio": str(scheme.ratio), "without": list(scheme.without), **proof.to_dict()}
    return Result(verdict=verdict, findings=findings, details={**details, "fitted": fitted if fit else None})
