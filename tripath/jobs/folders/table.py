"""A row for each instance, and the rows as CSV."""

import csv
import io
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from tripath.wording import safe

_MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?"
)
# What a spreadsheet would run as a formula, or turn into a number, a date or a truth value, quoted or not.
_NOT_TEXT = re.compile(
    rf"[\s=+\-@#'＝＋－＠].*|true|false|(?=.*\d)(?:[\d\s.,:/%$€£()+\-et]|[ap]m|{_MONTH})+", re.IGNORECASE
)


class Row(NamedTuple):
    """A fact that is not known is None. `gap` is the paths above the bound."""

    name: str
    vertices: int | None
    edges: int | None
    verdict: str
    valid: bool | None
    paths: int | None
    bound: int | None
    gap: int | None
    best_found: int | None
    finding: str | None
    message: str | None

    @classmethod
    def of(cls, instance: Mapping[str, Any]) -> "Row":
        graph, first = instance.get("graph", {}), (instance["findings"] or [{}])[0]
        valid, paths, bound = map(instance.get, ("valid", "paths", "lower_bound"))
        return cls(
            instance["name"],
            graph.get("vertices"),
            graph.get("edges"),
            instance["verdict"],
            valid,
            paths,
            bound,
            instance["paths"] - instance["lower_bound"] if valid else None,
            instance.get("best_found"),
            first.get("code"),
            first.get("message"),
        )


def as_csv(rows: Iterable[Row]) -> str:
    text = io.StringIO()
    csv.writer(text).writerow(Row._fields)
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str):
        return value
    text = safe(value)
    return f"'{text}" if _NOT_TEXT.fullmatch(text) else text
