"""What a form calls each key of a site's file."""

from typing import NamedTuple

from spanlife.support.units import PERCENT, System, Unit

_SHARED = {
    "": Unit("", 1),
    "percent": PERCENT,
    "yearly": Unit("% a year", 1),
    "category": Unit("MPa", 1),
}


class Field(NamedTuple):
    label: str
    quantity: str = ""
    """The name of one of a `System`'s units, or of one that all systems share."""

    def unit(self, units: System) -> Unit:
        return _SHARED.get(self.quantity) or getattr(units, self.quantity)


FIELDS = {
    "name": Field("Name"),
    "source": Field("Source, for the report"),
    "opened": Field("Year opened"),
    "year": Field("Year"),
    "code": Field("Code"),
    "aashto_life": Field("AASHTO's life"),
    # The bridge
    "bridge": Field("Spans"),
    "spans_m": Field("Spans", "length"),
    "impact": Field("Impact allowance", "percent"),
    "girders": Field("Girders"),
    "count": Field("Number of girders"),
    "spacing_m": Field("Girder spacing", "length"),
    "shape": Field("Rolled shape"),
    "plates": Field("Plate girder"),
    "web_depth_mm": Field("Web depth", "size"),
    "web_thickness_mm": Field("Web thickness", "size"),
    "flange_width_mm": Field("Bottom flange width", "size"),
    "flange_thickness_mm": Field("Bottom flange thickness", "size"),
    "top_flange_width_mm": Field("Top flange width", "size"),
    "top_flange_thickness_mm": Field("Top flange thickness", "size"),
    "slab_mm": Field("Slab thickness", "size"),
    "haunch_mm": Field("Haunch", "size"),
    "composite": Field("Composite action"),
    "composite_over_supports": Field("Composite over the piers too"),
    "modular_ratio": Field("Modular ratio"),
    "kerb_m": Field("Exterior web to kerb", "length"),
    "steel": Field("Steel"),
    "yield_mpa": Field("Yield strength", "stress"),
    "t27j_c": Field("Toughness, T27J", "temperature"),
    "lowest_c": Field("Lowest temperature", "temperature"),
    # The traffic
    "adtt": Field("Trucks a day"),
    "first_adtt": Field("Trucks a day at opening"),
    "adtt_cap": Field("Most trucks a day"),
    "volume_growth": Field("Growth", "yearly"),
    "fleet": Field("Fleet"),
    "lanes": Field("Lanes"),
    "share": Field("Share of the trucks", "percent"),
    "speed_kmh": Field("Speed", "speed"),
    "least_gap_m": Field("Least gap between trucks", "length"),
    # A detail
    "details": Field("Details"),
    "kind": Field("Kind of detail"),
    "attachment_mm": Field("Attachment length", "size"),
    "attachment_thickness_mm": Field("Attachment thickness", "size"),
    "at_m": Field("Distance from the left end", "length"),
    "girder": Field("Girder"),
    "flange": Field("Flange"),
    "modulus_m3": Field("Section modulus", "modulus"),
    "lane_shares": Field("Girder's share of each lane"),
    "lines": Field("Influence lines"),
    "record": Field("Strain record"),
    "truck_range_mpa": Field("Fatigue truck's stress range", "stress"),
    "span_m": Field("Span for multiple presence", "length"),
    "aashto": Field("AASHTO category"),
    "eurocode": Field("Eurocode category", "category"),
    "gamma_mf": Field("Partial factor γMf"),
    "constant_mpa3": Field("Detail constant A", "stress_cubed"),
    "threshold_mpa": Field("Threshold", "stress"),
    "resistance_factors": Field("The four resistance factors"),
    "multiple_presence_factor": Field("Multiple presence factor"),
    "cycles_per_truck": Field("Cycles per truck"),
    "stress_factor": Field("Stress factor Rs"),
    "infinite_life_factor": Field("Load factor, infinite life"),
    "finite_life_factor": Field("Load factor, finite life"),
    "peak_ratio": Field("Maximum over effective range"),
    "constant_cov": Field("CoV of the S-N constant"),
    "miner_cov": Field("CoV of Miner's sum"),
    "global_cov": Field("CoV of the global stress"),
    "concentration_cov": Field("CoV of the stress concentration"),
    # Its crack
    "thickness_mm": Field("Plate thickness", "size"),
    "width_mm": Field("Plate width", "size"),
    "dead_load_mpa": Field("Dead load stress", "stress"),
    "crack": Field("Crack"),
    "depth_mm": Field("Crack depth", "size"),
    "length_mm": Field("Crack length", "size"),
    "readings": Field("Later readings"),
    "inspections": Field("Inspections"),
    "method": Field("Method"),
    "conditions": Field("Conditions"),
    "found": Field("What it found"),
    "crack_values": Field("Values for fracture mechanics"),
    "radius": Field("Radius of the failure curve"),
    "girder_study": Field("The cracked girder study"),
    "aspect": Field("Crack shape (a/c)"),
    "crack_cov": Field("CoV of the true depth"),
    "paris_c": Field("Paris constant C"),
    "paris_cov": Field("CoV of C"),
}
