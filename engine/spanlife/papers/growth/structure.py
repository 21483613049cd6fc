"""A span of another length or section, scaled from the example's with nothing fitted again."""

import math
from dataclasses import replace
from functools import lru_cache

from spanlife.papers.growth.scenario import SECTION
from spanlife.papers.growth.site import EXAMPLE_SITE, ConcreteBridge
from spanlife.structures.beam import VibratingBeam


@lru_cache(maxsize=32)
def with_span(site: ConcreteBridge, span: float, depth: float | None, web: float) -> ConcreteBridge:
    """The site's trucks on this span alone.

    The bar's stress is M·y/I, the mass goes with the area, and the frequency with √(I/m)/L².
    """
    beam, stress = _like_the_papers(span) if depth is None else _with_the_examples_section(span)
    section = SECTION._replace(depth=depth or SECTION.depth, web=web)
    heavier = section.area_mm2 / SECTION.area_mm2
    stiffer = section.inertia_mm4 / SECTION.inertia_mm4
    beam = beam._replace(
        mass_t_m=beam.mass_t_m * heavier,
        frequency_hz=beam.frequency_hz * math.sqrt(stiffer / heavier),
    )
    stress *= SECTION.modulus_at_bars_mm3 / section.modulus_at_bars_mm3
    return replace(site, beams=(beam,), stress_per_moment=(stress,), flm3_range_knm=())


def _like_the_papers(span: float) -> tuple[VibratingBeam, float]:
    """The beam and its stress per unit moment, by power laws through the paper's two spans."""
    short, long = EXAMPLE_SITE.beams
    way = math.log(span / long.span_m) / math.log(short.span_m / long.span_m)

    def between(of_short: float, of_long: float) -> float:
        return float(of_long * (of_short / of_long) ** way)

    beam = VibratingBeam(*map(between, short, long))._replace(span_m=span)
    return beam, between(*EXAMPLE_SITE.stress_per_moment)


def _with_the_examples_section(span: float) -> tuple[VibratingBeam, float]:
    """The same, for the 40 m span's section at another length."""
    beam = EXAMPLE_SITE.beams[-1]
    frequency_hz = beam.frequency_hz * (beam.span_m / span) ** 2
    return beam._replace(span_m=span, frequency_hz=frequency_hz), EXAMPLE_SITE.stress_per_moment[-1]
