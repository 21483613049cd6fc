"""The girder study's own pictures."""

from itertools import accumulate

import numpy as np

from spanlife.papers.girder.closed_form import class_damage
from spanlife.papers.girder.limit_state import LimitState
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.site import GirderBridge
from spanlife.papers.girder.surrogate import lone_damage
from spanlife.sites.cracked_girder import CrackedBeam
from spanlife.sites.detail import Lines
from spanlife.sites.site import Site
from spanlife.support.units import System
from spanlife.surrogates.model import Model
from spanlife.views.charts.chart import BLUE, RED, Chart
from spanlife.views.charts.drawing import STRUCTURE, truck
from spanlife.views.charts.weights import weights_and_damage
from spanlife.views.sentences.site_table import spans_text
from spanlife.views.sentences.stand_ins import stand_ins

_CENTRE, _TOP = 150, 205  # Of the flange's upper face, in the drawing's units
_LEFT, _LENGTH = 18, 264  # Of the bridge, between its end supports
_NINETY_FIVE_PERCENT = np.array([1.645])


def weights_chart(
    site: GirderBridge, model: Model | None, scenario: GirderScenario, units: System
) -> Chart:
    per_class = class_damage(lone_damage(site, model), scenario.pfl)
    return weights_and_damage(
        site.fleet, per_class, scenario.adtt, scenario.limit_kn, scenario.vr, units
    )


def crack_drawing(
    site: GirderBridge, scenario: GirderScenario, own_site: Site | None, units: System
) -> str:
    """An SVG of the spans, and of the crack to scale in a cut through the bottom flange."""
    size = units.size.text
    scale = min(70 / scenario.flange, 130 / scenario.through_half_length_mm)
    thickness = scale * scenario.flange
    bottom = _TOP + thickness
    deeper_mm = float(LimitState(scenario).depth_mm.from_standard(_NINETY_FIVE_PERCENT)[0])
    deeper = "through" if deeper_mm >= scenario.flange else f"over {size(round(deeper_mm, 1))}"

    def front(depth_mm: float) -> str:
        depth = scale * min(depth_mm, scenario.flange)
        half = depth / scenario.aspect
        return f"M{_CENTRE - half:.1f} {_TOP}a{half:.1f} {depth:.1f} 0 0 0 {2 * half:.1f} 0"

    whose = "Example" if "crack" in stand_ins(own_site, scenario) else "Measured"
    label = f"A crack {size(scenario.crack)} deep in a flange {size(scenario.flange)} thick"
    return f"""
<svg viewBox="0 0 300 345" role="img" aria-label="{label}" fill="currentColor" font-size="14">
  {_elevation(site, own_site, units)}
  <g {STRUCTURE}>
    <path d="M137 145v42l-18 18H8v{thickness:.1f}h284V{_TOP}H181l-18-18v-42z"/>
  </g>
  <path d="{front(scenario.crack)}z" fill="{RED}"/>
  <path d="{front(deeper_mm)}" fill="none" stroke="{RED}" stroke-width="2" stroke-dasharray="5 4"/>
  <text x="171" y="166" opacity=".75">cut at the crack</text>
  <text x="129" y="166" text-anchor="end" opacity=".75">web</text>
  <text x="292" y="197" text-anchor="end">{size(scenario.flange)} flange</text>
  <g transform="translate(8 {bottom + 28:.1f})">
    <rect y="-11" width="20" height="12" fill="{RED}"/>
    <text x="28">{whose}: {size(scenario.crack)} deep</text>
    <path d="M0 18h20" stroke="{RED}" stroke-width="2" stroke-dasharray="5 3"/>
    <text x="28" y="23">1 chance in 20 that it is {deeper}</text>
  </g>
</svg>"""


def _elevation(site: GirderBridge, own_site: Site | None, units: System) -> str:
    bridge, length_m = own_site.cracked_girder.bridge if own_site else None, site.bridge.length_m
    length = f"{units.length.of(length_m):.4g} {units.length.name}"
    if isinstance(bridge, Lines):
        return _influence_line(bridge, length)
    if isinstance(bridge, CrackedBeam):
        few = len(bridge.spans_m) <= 4
        label = spans_text(bridge, units) if few else f"{len(bridge.spans_m)} spans, {length}"
        return _beam(bridge.spans_m, bridge.section_m, label)
    return _beam((length_m,), length_m / 2, f"Example span, {length}")


def _beam(spans_m: tuple[float, ...], section_m: float, label: str) -> str:
    """The supports and the crack, each at its place to scale."""
    scale = _LENGTH / sum(spans_m)
    supports = "".join(
        f'<path class="support" d="M{_LEFT + scale * at:.1f} 70l-8 13h16z"/>'
        for at in accumulate(spans_m, initial=0.0)
    )
    crack = _LEFT + scale * section_m
    return f"""{truck(56)}
  <g {STRUCTURE}>
    <path d="M10 56h280v14h-280z"/>{supports}
    <path d="M{crack:.1f} 79V100L{_CENTRE} 125v14" fill="none" stroke-dasharray="2 4"/>
  </g>
  <circle cx="{crack:.1f}" cy="70" r="6" fill="{RED}"/>
  <text x="290" y="14" text-anchor="end">{label}</text>"""


def _influence_line(lines: Lines, length: str) -> str:
    """Influence lines give no supports, so the slow lane's line is drawn in place of a beam."""
    line = lines.lanes[0]
    positions, ordinates = np.array(line.positions_m), np.array(line.ordinates)
    x = _LEFT + _LENGTH * positions / positions[-1]
    y = 75 - 45 * ordinates / np.abs(ordinates).max()
    points = " ".join(f"{across:.1f},{down:.1f}" for across, down in zip(x, y, strict=True))
    return f"""<path d="M{_LEFT} 75h{_LENGTH}" {STRUCTURE}/>
  <polyline points="{points}" fill="none" stroke="{BLUE}" stroke-width="2"/>
  <text x="290" y="14" text-anchor="end">Influence line, {length}</text>"""
