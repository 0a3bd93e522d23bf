"""Which files belong together: those whose names agree up to the first dot."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from tripath_certificates.errors import InputError


@dataclass(frozen=True)
class Files:
    """What one audit reads and writes."""

    graph: str
    partition: str
    reference: str | None = None
    output: str | None = None
    fix: str | None = None


def listing(folder: str, note: Callable[[str], None]) -> dict[str, list[str]]:
    """The folder's files by name. Hidden files and folders are passed over."""
    try:
        entries = sorted(os.listdir(folder))
    except (OSError, ValueError) as error:
        raise InputError(
            f"{folder}: cannot be read as a folder: {getattr(error, 'strerror', error)}"
        ) from None
    found: dict[str, list[str]] = {}
    for entry in entries:
        name, path = entry.partition(".")[0], os.path.join(folder, entry)
        if name and os.path.isdir(path):
            note(f"note: {path} is a folder, and is passed over")
        elif name:
            found.setdefault(name, []).append(path)
    return found


def only(name: str, role: str, folder: str, listed: Mapping[str, list[str]]) -> str:
    """The one file of that name."""
    paths = listed.get(name, [])
    if not paths:
        raise InputError(f"no {role} of this name is in {folder}")
    if len(paths) > 1:
        files = ", ".join(map(os.path.basename, paths))
        raise InputError(f"several {role}s in {folder} have this name up to the first dot: {files}")
    if os.path.exists(paths[0]) and not os.path.isfile(paths[0]):  # a pipe would keep us waiting
        raise InputError(f"{paths[0]}: is not a regular file")
    return paths[0]


def natural(name: str) -> tuple[list[str | int], str]:
    """Sorts g2 before g10."""
    parts = re.split("([0-9]+)", name)
    return [int(part) if i % 2 else part for i, part in enumerate(parts)], name
