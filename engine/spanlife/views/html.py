"""HTML from the templates in `templates/`, in which every text is escaped."""

from collections.abc import Sequence
from functools import cache
from html import escape
from typing import TYPE_CHECKING

from spanlife.support import clock
from spanlife.support.version import __version__
from spanlife.views.charts.chart import plotly_script

if TYPE_CHECKING:
    from jinja2 import Environment

_WIDTH_PX = 760  # Printed at 85%, it fits A4 and Letter, with two charts to a page.


def rendered(template: str, **values: object) -> str:
    """One that extends `page.html` needs a `title`, and can use `table`, `figure` and `bullets`."""
    return _templates().get_template(template).render(values, today=clock.today())


def table_html(rows: Sequence[Sequence[str]]) -> str:
    """The first row is the header."""
    header, *body = (
        "<tr>" + "".join(_cell("td" if index else "th", text) for text in row) + "</tr>"
        for index, row in enumerate(rows)
    )
    return f"<table><thead>{header}</thead><tbody>{''.join(body)}</tbody></table>"


def _cell(name: str, text: str) -> str:
    """Marked by its length, so that a narrow table neither breaks a number nor squeezes a
    phrase."""
    style = ' class="short"' if len(text) <= 12 else ' class="long"' if len(text) > 30 else ""
    return f"<{name}{style}>{escape(text)}</{name}>"


@cache
def _templates() -> "Environment":
    from jinja2 import Environment, PackageLoader, StrictUndefined
    from markupsafe import Markup

    loader = PackageLoader("spanlife.views")
    templates = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    templates.globals.update(
        version=__version__,
        width_px=_WIDTH_PX,
        plotly_script=plotly_script,
        table=lambda rows: Markup(table_html(rows)),
    )
    return templates
