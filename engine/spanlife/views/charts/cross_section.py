"""A drawing of a site's deck: the slab, the girders and the lanes, to scale."""

from spanlife.sites.site import Site
from spanlife.structures.section import SteelSection
from spanlife.support.units import System
from spanlife.views.charts.chart import BLUE
from spanlife.views.charts.drawing import STRUCTURE
from spanlife.views.sentences.numbers import quantity

_WIDTH, _MARGIN, _SLAB_TOP = 480, 16, 46
_DEEPEST = 110
_KERB_M = 0.3  # Drawn only


def cross_section_drawing(site: Site, units: System) -> str:
    """SVG with none of the user's own text, or nothing if the site has no girders."""
    girders = site.bridge and site.bridge.girders
    if not girders:
        return ""
    steel, between_m = girders.section(), (girders.count - 1) * girders.spacing_m
    slab_m, overhang_m = (
        girders.slab_mm / 1000,
        max(girders.kerb_m + _KERB_M, steel.top_flange.width_m),
    )
    deck_m = between_m + 2 * overhang_m
    scale = min((_WIDTH - 2 * _MARGIN) / deck_m, _DEEPEST / (steel.depth_m + slab_m))
    left, steel_top = (_WIDTH - scale * deck_m) / 2, _SLAB_TOP + scale * slab_m
    webs = [left + scale * (overhang_m + n * girders.spacing_m) for n in range(girders.count)]
    foot = steel_top + scale * steel.depth_m

    kerbs = webs[0] - scale * girders.kerb_m, webs[-1] + scale * girders.kerb_m
    parts = [_box(left, _SLAB_TOP, scale * deck_m, scale * slab_m, STRUCTURE)]
    parts += [
        _box(x, _SLAB_TOP - 7, scale * _KERB_M, 7, STRUCTURE)
        for x in (kerbs[0] - scale * _KERB_M, kerbs[1])
    ]
    parts += [_girder(steel, web, steel_top, scale) for web in webs]
    for index, (lane, share) in enumerate(zip(site.lanes, site.traffic_shares, strict=False)):
        middle = kerbs[0] + (kerbs[1] - kerbs[0]) * (index + 0.5) / len(site.lanes)
        arrow = "↑" if lane.direction > 0 else "↓"
        parts.append(_text(middle, _SLAB_TOP - 26, f"Lane {index + 1}"))
        parts.append(_text(middle, _SLAB_TOP - 10, f"{arrow} {share:.0%}"))
    spacing = quantity(girders.spacing_m, units.length, 3)
    label = (
        f"{girders.count} × {girders.shape or 'plate girder'} at {spacing}, "
        f"{quantity(girders.slab_mm, units.size, 3)} slab, "
        f"{'composite' if girders.composite else 'not composite'}"
    )
    parts.append(_text(_WIDTH / 2, foot + 20, label))
    return (
        f'<svg viewBox="0 0 {_WIDTH} {foot + 28:.0f}" role="img" fill="currentColor" '
        f'font-size="12" text-anchor="middle" aria-label="Cross-section: {label}">'
        f"{''.join(parts)}</svg>"
    )


def _girder(steel: SteelSection, web_x: float, top: float, scale: float) -> str:
    boxes = []
    for plate in (steel.top_flange, steel.web, steel.bottom_flange):
        width, height = (max(scale * size_m, 1.5) for size_m in plate)
        boxes.append(_box(web_x - width / 2, top, width, height, f'fill="{BLUE}"'))
        top += scale * plate.height_m
    return "".join(boxes)


def _box(x: float, y: float, width: float, height: float, style: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" {style}/>'


def _text(x: float, y: float, text: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}">{text}</text>'
