"""The templates. All text passes through autoescape on its way out."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from tripath.report.names import shortened
from tripath.report.shapes import Element, number
from tripath.wording import count


@cache
def environment() -> Environment:
    templates = Environment(
        loader=PackageLoader("tripath.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters.update(count=count, number=number, shortened=shortened, thousands="{:,}".format)
    return templates


def svg_text(root: Element) -> str:
    return environment().get_template("figure.svg.j2").render(root=root)
