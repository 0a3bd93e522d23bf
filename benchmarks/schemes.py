"""Time the commands that take a scheme beside an earlier release, for the table in docs/schemes.md."""

import argparse
import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.measure import ROOT, once, table

COPIES = 10_000  # of tight-9, for the replay


def replayed(folder: Path) -> list[object]:
    """The arguments of a replay that is large enough for start-up not to count."""
    files = [folder / f"tight-9{kind}.txt" for kind in ("", ".partition", ".reference")]
    for file in files:
        lines = (ROOT / "examples" / file.name).read_text().splitlines()
        rows = [list(map(int, line.split())) for line in lines if not line.startswith("#")]
        copies = [" ".join(str(9 * copy + v) for v in row) for copy in range(COPIES) for row in rows]
        file.write_text("\n".join(copies) + "\n")
    return ["replay", files[0], files[1], "--reference", files[2]]


def rows(earlier: str, repeats: int, folder: Path) -> Iterator[list[object]]:
    small = ("sweep --order 7 --jobs 1", "sweep --pairs 9 --jobs 1", "prove", "hunt --order 21")
    commands = {f"`replay`, {9 * COPIES:,} vertices": replayed(folder)}
    commands |= {f"`{words}`": [*words.split()] for words in small}
    programs = ([sys.executable, "-m", "tripath"], [earlier])
    for name, words in commands.items():
        # By turns, so that a change in the machine's load meets both alike.
        turns = [[once([*program, *words]).cpu_seconds for program in programs] for _ in range(repeats)]
        ours, theirs = map(median, zip(*turns, strict=True))
        yield [name, f"{ours:.1f}", f"{theirs:.1f}", f"{ours / theirs:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.schemes", description=__doc__)
    parser.add_argument("earlier", type=os.path.abspath, help="the tripath command of an earlier release")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each, of which the median is shown")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        header = ["command", "CPU s", "the earlier release", "ratio"]
        table("the default scheme", header, rows(options.earlier, options.repeats, Path(folder)))


if __name__ == "__main__":
    main()
