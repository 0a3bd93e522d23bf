"""What became of each line or record of a file. A reader that loses one cannot go unnoticed."""

import re
from collections import Counter
from typing import Literal

from tripath.results import InternalError

Kind = Literal["edges", "vertices", "comments", "headers", "skipped"]
KINDS: tuple[Kind, ...] = ("edges", "vertices", "comments", "headers", "skipped")
Ledger = Counter[Kind]

_BLANK_LINE = re.compile(r"\n[^\S\n]*+(?=\n)")


def filled_lines(text: str) -> int:
    """The lines that are not blank, counted without the blocks and rows that the readers use."""
    text = f"\n{text}\n"
    return text.count("\n") - 1 - len(_BLANK_LINE.findall(text))


def balance(name: str, ledger: Ledger, total: int) -> None:
    """`total` is the number of lines or records, counted apart from the reader."""
    if ledger.total() != total:
        raise InternalError(f"{name} has {total:,} lines or records, but its reader explains {dict(ledger)}")
