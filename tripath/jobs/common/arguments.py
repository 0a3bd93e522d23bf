"""Checks on the arguments that a command and its Python function share."""

import math
import operator
import os

from tripath_certificates.errors import InputError


class UsageError(InputError):
    """Arguments that make no sense."""


def whole(name: str, value: object, least: float = -math.inf, most: float = math.inf) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise UsageError(f"{name} must be a whole number, not {value!r}")
    if not least <= (number := operator.index(value)) <= most:
        limits = f"from {least:,} to {most:,}" if most < math.inf else f"at least {least:,}"
        raise UsageError(f"{name} must be {limits}, not {number}")
    return number


def file_name(name: str, value: object) -> str | None:
    if value is not None and not isinstance(value, str | os.PathLike):
        raise UsageError(f"{name} must be the name of a file or folder, not {type(value).__name__}")
    return None if value is None else os.fsdecode(value)
