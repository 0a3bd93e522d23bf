"""`tripath audit`."""

from collections.abc import Iterator
from typing import Annotated

import typer

from tripath.cli import options
from tripath.cli.reading import Reading, with_reading
from tripath.cli.summary import INDENT, basis, fact, setting, summary
from tripath.cli.terminal import emit, progress
from tripath.collector import collector_paused
from tripath.jobs.audit import Audited, audit, is_kernels
from tripath.jobs.common.effort import Effort
from tripath.jobs.common.schemes import file_of
from tripath.results import Bar
from tripath.wording import count


@with_reading
@collector_paused()
def command(
    reading: Reading,
    graph_file: options.GraphFile,
    partition_file: options.PartitionFile,
    output: options.Output = None,
    require: options.Require = None,
    fix: Annotated[
        str | None,
        typer.Option(
            "--fix", metavar="OUT", help="Write a repaired and improved partition, never a worse one."
        ),
    ] = None,
    replay: options.Replay = None,
    reference: options.Reference = None,
    scheme: options.SchemeSource = None,
    ratio: options.Ratio = None,
    without: options.Without = None,
    time_limit: options.TimeLimit = None,
    conflicts: options.Conflicts = None,
    seed: options.Seed = 0,
    certificate_version: options.CertificateVersion = None,
    as_json: options.Json = False,
) -> int:
    """Judge anyone's partition: whether it is valid, how good it is, and what to change.

    The verdict is about the partition as given. -o writes a certificate only if it is accepted.
    """
    aside = options.check_files(
        [graph_file, partition_file, reference, file_of(scheme)], [output, fix], as_json
    )
    chosen = options.scheme(scheme, ratio, without)
    with progress() as show:
        show("reading the files")
        graph = reading.graph(graph_file)
        partition = reading.partition(partition_file, graph)
        replaying = reading.replaying(replay, reference, graph)
        effort = Effort(seed, time_limit, conflicts, show=show, certificate_version=certificate_version)
        result = audit(graph, partition, require=require, replaying=replaying, scheme=chosen, effort=effort)
    if output is not None and result:
        result.save(output)
    if fix is not None:
        options.write_partition(fix, result.fixed)
    closing = _written(result, require if is_kernels(chosen) else "valid", output, fix)
    return emit(result, as_json, lambda: summary(result, _facts(result), closing), aside=aside)


def _facts(result: Audited) -> Iterator[str]:
    yield from setting(result.scheme)
    yield fact("valid", "no" if result.paths is None else "yes")
    if result.paths is not None:
        least = (
            "the fewest possible" if result.fewest_singletons else f"{result.least_singletons:,} is possible"
        )
        yield fact("1-paths", f"{result.by_order[0]:,}; {least}")
        yield from _not_among_findings(result, "singleton-removable")
        yield fact("operations", ", ".join(result.applicable or ()) or "none applies")
        yield from _not_among_findings(result, "operation-applies")
    ratio = "" if result.ratio is None else f"; the ratio to it is {result.ratio}"
    yield fact("bound", f"at least {count(result.lower_bound, 'path')}{ratio}")
    yield from basis(result)
    if result.optimum is None:
        yield fact("optimum", f"not proven; the best that we found has {count(len(result.fixed), 'path')}")
    else:
        yield fact("optimum", f"{count(result.optimum, 'path')}, proven")


def _not_among_findings(result: Audited, code: str) -> Iterator[str]:
    for found in result.improvements:
        if found.code == code and found not in result.findings:
            yield INDENT + found.message


def _written(result: Audited, require: Bar | None, output: str | None, fix: str | None) -> Iterator[str]:
    if output is not None and not result:
        yield fact("written", "no certificate, since the partition is not accepted")
    elif output is not None:
        yield fact("written", f"the certificate, to {options.place(output)}")
        if not (result.local_optimum or result.optimal):
            yield f"{INDENT}it claims less than the default bar, so verify it with --require {require}"
    if fix is not None:
        yield fact("written", f"a partition of {count(len(result.fixed), 'path')}, to {options.place(fix)}")
