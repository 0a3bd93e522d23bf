"""How the one-graph commands read their files, and the options that say so."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from functools import wraps
from typing import Annotated, Any

from typer import Option

from tripath.cli.terminal import warn
from tripath.files import load_graph, load_partition
from tripath.jobs.common.reference import Replaying
from tripath_certificates.graph import Graph, NamedPath


@dataclass(frozen=True)
class Reading:
    format: Annotated[
        str | None, Option("--format", metavar="NAME", help="The graph's format, if it is not detected.")
    ] = None
    index: Annotated[
        int | None, Option("--index", metavar="N", min=0, help="Which graph of a file of several, from 0.")
    ] = None
    encoding: Annotated[
        str | None, Option("--encoding", metavar="NAME", help="The text encoding of the input files.")
    ] = None
    header: Annotated[
        bool | None, Option("--header/--no-header", help="Whether a table of edges starts with a header.")
    ] = None
    delimiter: Annotated[
        str | None, Option("--delimiter", metavar="CHAR", help="What separates the columns of a table.")
    ] = None
    columns: Annotated[
        str | None, Option("--columns", metavar="A,B", help="The two columns that hold an edge's ends.")
    ] = None

    def graph(self, source: str) -> Graph:
        """The graph in a file, with the reader's notes sent to standard error."""
        loaded = load_graph(source, **asdict(self))
        for note in loaded.notes:
            warn(f"note: {note}")
        return loaded.graph

    def partition(self, source: str, graph: Graph) -> Sequence[NamedPath]:
        return load_partition(source, graph, encoding=self.encoding)

    def replaying(self, wanted: bool | None, reference: str | None, graph: Graph) -> Replaying:
        if reference is None:
            return Replaying(wanted)
        return Replaying(wanted, self.partition(reference, graph), f"the reference {reference}")


def with_reading(command: Callable[..., int]) -> Callable[..., int]:
    """Typer knows only plain parameters, so the command's first, a Reading, is shown to it as its fields."""
    fields = inspect.signature(Reading).parameters
    _, *own = inspect.signature(command).parameters.values()

    @wraps(command)
    def spread(**arguments: Any) -> int:
        reading = Reading(**{name: arguments.pop(name) for name in fields})
        return command(reading, **arguments)

    vars(spread)["__signature__"] = inspect.Signature([*own, *fields.values()])
    return spread
