"""`tripath scheme`."""

from typing import Annotated

import typer

from tripath.cli import options
from tripath.cli.terminal import emit
from tripath.jobs.scheme import show

Name = Annotated[str, typer.Argument(metavar="NAME", help=f"One of {options.SCHEMES}.")]


def command(name: Name, as_json: options.Json = False) -> int:
    """Print a built-in scheme as a commented file. Change a copy, and give it to --scheme."""
    result = show(name)
    return emit(result, as_json, result.details["text"].splitlines)
