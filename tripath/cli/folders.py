"""`tripath audit` on two folders."""

from collections import Counter
from collections.abc import Callable, Iterator

from tripath.cli import options
from tripath.cli.terminal import EXIT_INTERNAL, emit, finding_lines, progress, table, warn
from tripath.jobs.folders.pairing import Files
from tripath.jobs.folders.run import WORST_FIRST, audit_folders
from tripath.jobs.folders.table import Row
from tripath.results import Result
from tripath.wording import count

SHOWN = Row._fields[:-1]  # the messages follow the table


def command(
    folders: Files,
    audit: Callable[[Files], Result],
    scheme_file: str | None,
    jobs: int | None,
    csv: str | None,
    as_json: bool,
) -> int:
    aside = options.check_files([scheme_file], [csv], as_json)
    with progress() as show:
        result = audit_folders(
            folders, audit, jobs=jobs, table=csv, also_read=[scheme_file], show=show, note=warn
        )
    code = emit(result, as_json, lambda: _summary(result), aside=aside)
    return EXIT_INTERNAL if any(finding.code == "internal-error" for finding in result.findings) else code


def _summary(result: Result) -> Iterator[str]:
    rows = list(map(Row.of, result.details["instances"]))
    headers = [name.replace("_", " ") for name in SHOWN]
    yield from table(headers, (list(map(_cell, row[: len(SHOWN)])) for row in rows), left=(0, 3, 4, 9))
    verdicts = Counter(row.verdict for row in rows)
    counts = ", ".join(f"{verdicts[name]:,} {name}" for name in WORST_FIRST[::-1] if verdicts[name])
    optimal = sum(row.gap == 0 for row in rows)
    yield ""
    yield f"{result.verdict}: {count(len(rows), 'instance')}: {counts}; {optimal:,} proven optimal"
    yield from finding_lines(result.findings)


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else f"{value:,}" if isinstance(value, int) else str(value)
