"""SVG for the lessons' figures. They need no chart library, and take the theme's text colour."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape

import numpy as np
from numpy.typing import ArrayLike

from spanlife.support.arrays import Array
from spanlife.support.units import Unit
from spanlife.traffic.fleet import TruckClass
from spanlife.views.charts.chart import BLUE, RED
from spanlife.views.charts.drawing import STRUCTURE

WIDTH = 520
INK, GREY = "currentColor", "#8a8f98"
YEARS, NUMBER = Unit("years", 1), Unit("", 1)
DASHED = 'stroke-dasharray="5 4"'


def svg(description: str, height: float, *parts: str) -> str:
    return (
        f'<svg class="spanlife-sketch" viewBox="0 0 {WIDTH} {height:g}" role="img" '
        f'aria-label="{escape(description)}" fill="{INK}" font-size="13">{"".join(parts)}</svg>'
    )


def label(x: float, y: float, words: str, anchor: str = "middle", *, strong: bool = False) -> str:
    look = 'font-weight="600"' if strong else 'fill-opacity=".75"'
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {look}>{escape(words)}</text>'


def path(x: ArrayLike, y: ArrayLike) -> str:
    points = zip(np.ravel(x).tolist(), np.ravel(y).tolist(), strict=True)
    return "M" + " ".join(f"{across:.1f},{down:.1f}" for across, down in points)


def stroke(outline: str, colour: str, width: float = 2.5, style: str = "") -> str:
    return (
        f'<path d="{outline}" fill="none" stroke="{colour}" stroke-width="{width:g}" '
        f'stroke-linejoin="round" {style}/>'
    )


def fill(outline: str, colour: str, opacity: float = 1) -> str:
    return f'<path d="{outline}z" fill="{colour}" fill-opacity="{opacity:.2f}"/>'


def dots(places: Iterable[tuple[float, float]], colour: str, size: float = 11) -> str:
    """A stroke of no length with round ends is a dot, in a quarter of the text of a circle."""
    outline = "".join(f"M{x:.1f} {y:.1f}h0" for x, y in places)
    return stroke(outline, colour, size, 'stroke-linecap="round"') if outline else ""


@dataclass(frozen=True)
class Axes:
    """A plot of values from zero. Its edges are in the drawing's units."""

    x_end: float
    y_end: float
    top: float
    bottom: float
    left: float = 40
    right: float = WIDTH - 22
    x_start: float = 0

    def x(self, value: ArrayLike) -> Array:
        share = (np.asarray(value) - self.x_start) / (self.x_end - self.x_start)
        return np.asarray(self.left + share * (self.right - self.left))

    def y(self, value: ArrayLike) -> Array:
        return np.asarray(self.bottom - np.asarray(value) / self.y_end * (self.bottom - self.top))

    def at(self, x: float, y: float) -> tuple[float, float]:
        return float(self.x(x)), float(self.y(y))

    def path(self, x: ArrayLike, y: ArrayLike) -> str:
        return path(self.x(x), self.y(y))

    def area(self, x: Array, y: Array, level: float = 0) -> str:
        """The outline of what lies between a curve and a level."""
        return self.path([x[0], *x, x[-1]], [level, *y, level])

    def x_axis(self, title: str, unit: Unit | None = None) -> str:
        """With no unit it has no ticks."""
        ticks = _ticks(self.x_start, self.x_end, unit) if unit else []
        marks = "".join(f"M{self.x(at):.1f} {self.bottom}v4" for at, _ in ticks)
        return (
            stroke(f"M{self.left} {self.bottom}H{self.right}{marks}", GREY, 1)
            + "".join(label(float(self.x(at)), self.bottom + 19, text) for at, text in ticks)
            + label(self.right, self.bottom + (38 if ticks else 19), _titled(title, unit), "end")
        )

    def y_axis(self, title: str, unit: Unit | None = None) -> str:
        ticks = _ticks(0, self.y_end, unit, most=5) if unit else []
        grid = "".join(f"M{self.left} {self.y(at):.1f}H{self.right}" for at, _ in ticks[1:])
        return (
            stroke(grid, GREY, 1, 'opacity=".22"')
            + "".join(label(self.left - 6, float(self.y(at)) + 4, n, "end") for at, n in ticks)
            + label(self.left - 32, self.top - 12, _titled(title, unit), "start")
        )


def _titled(title: str, unit: Unit | None) -> str:
    return f"{title} ({unit.name})" if unit and unit.name else title


def _ticks(start: float, end: float, unit: Unit, most: int = 7) -> list[tuple[float, str]]:
    """Round numbers in the unit shown, each with its place in the engine's unit."""
    low, high = unit.of(start), unit.of(end)
    power = 10 ** math.floor(math.log10((high - low) / most))
    step = next(power * size for size in (1, 2, 5, 10) if (high - low) / (power * size) <= most)
    counts = range(math.ceil(low / step), math.floor(high / step + 1e-9) + 1)
    return [(unit.to_engine(count * step), f"{count * step:,g}") for count in counts]


def truck(kind: TruckClass, x: float, road_y: float, scale: float, colour: str = BLUE) -> str:
    """A truck that drives to the right with its first axle at `x`. `scale` is units to a metre."""
    tail = kind.axle_offsets_m[-1] + 0.9
    wheels = "".join(f"M{0 - behind:.1f} -.55h0" for behind in kind.axle_offsets_m.tolist())
    return (
        f'<g transform="translate({x:.1f} {road_y:g}) scale({scale:.2f})" fill="{colour}">'
        f'<path d="M-1.3 -.9v-2.4h1.4l.9 1.2v1.2zM-1.6 -1.2v-2.8H{-tail:.1f}v2.8z"/>'
        f'<path d="{wheels}" stroke="{INK}" stroke-width="1.1" stroke-linecap="round"/></g>'
    )


def span(left: float, right: float, road_y: float) -> str:
    """A girder on two supports between its banks, with the detail at mid-span marked."""
    supports = "".join(f"M{at:.1f} {road_y + 11}l-7 12h14z" for at in (left, right))
    girder = f"M{left - 3:.1f} {road_y}H{right + 3:.1f}v11H{left - 3:.1f}z"
    banks = f"M0 {road_y}H{left - 8:.1f}v23h24l16 14H0zM{WIDTH} {road_y}H{right + 8:.1f}v23h-24"
    return (
        fill(f"{banks}l-16 14H{WIDTH}", GREY, 0.2)
        + f'<path d="{girder}{supports}" {STRUCTURE}/>'
        + dots([((left + right) / 2, road_y + 11)], RED)
    )
