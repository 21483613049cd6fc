"""What a part of a page shows. Every text is escaped here, so a user's text stays text."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from html import escape
from typing import Any

from spanlife.views.charts.chart import Chart
from spanlife.views.html import table_html


@dataclass(frozen=True)
class Block:
    """HTML, then a chart, then more HTML. Any of them may be missing, and `+` joins two blocks."""

    above: str = ""
    chart: Chart | None = None
    below: str = ""

    def __add__(self, other: "Block") -> "Block":
        if not self.chart:
            return replace(other, above=self.above + other.above)
        if other.chart:
            raise ValueError("a block holds one chart")
        return replace(self, below=self.below + other.above)

    def message(self) -> dict[str, Any]:
        """The block as the browser takes it."""
        chart = self.chart and {
            "name": self.chart.name,
            "drawn": bool(self.chart.traces),
            "figure": self.chart.figure_json(),
            "description": self.chart.description,
            "height": self.chart.height,
        }
        return {"above": self.above, "chart": chart, "below": self.below}


def headline(sentence: str) -> Block:
    return _element("h2", sentence)


def heading(question: str) -> Block:
    return _element("h3", question)


def paragraph(*sentences: str) -> Block:
    return _element("p", " ".join(sentences))


def lead(sentence: str) -> Block:
    """A sentence that matters next to the headline."""
    return _element("p", sentence, "spanlife-lead")


def caption(*sentences: str) -> Block:
    return _element("p", " ".join(sentences), "spanlife-caption")


def notice(text: str) -> Block:
    return _element("p", text, "spanlife-notice")


def on_a_phone(warning: str) -> Block:
    """A warning that only a narrow screen shows."""
    return _element("p", warning, "spanlife-phone-warning")


def warnings(texts: Sequence[str]) -> Block:
    """In one box, so that many of them do not push the chart off the screen."""
    return bullets(texts, ' class="spanlife-warning" aria-label="Warnings"')


def bullets(texts: Sequence[str], attributes: str = "") -> Block:
    """The attributes are not escaped."""
    items = "".join(f"<li>{escape(text)}</li>" for text in texts)
    return Block(f"<ul{attributes}>{items}</ul>" if items else "")


def folded(title: str, texts: Sequence[str]) -> Block:
    """One line that unfolds to a list."""
    listed = bullets(texts).above
    return Block(listed and f"<details><summary>{escape(title)}</summary>{listed}</details>")


def table(rows: Sequence[Sequence[str]]) -> Block:
    """The first row is the header."""
    return Block(f'<div class="spanlife-table" tabindex="0">{table_html(rows)}</div>')


def code(source: str) -> Block:
    return Block(f'<pre class="spanlife-code" tabindex="0">{escape(source)}</pre>')


def drawing(svg: str) -> Block:
    """The SVG is not escaped, so it must hold no text that a visitor wrote."""
    return Block(f'<div class="spanlife-drawing">{svg}</div>')


def plot(chart: Chart) -> Block:
    return Block(chart=chart)


def section(question: str, chart: Chart) -> Block:
    """A question, the chart's own answer to it, and the chart."""
    return heading(question) + paragraph(chart.description) + plot(chart)


def _element(tag: str, text: str, style: str = "") -> Block:
    attribute = f' class="{style}"' if style else ""
    return Block(f"<{tag}{attribute}>{escape(text.strip())}</{tag}>" if text.strip() else "")
