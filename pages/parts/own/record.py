"""A measured record of stress or strain, and the life under its traffic."""

import streamlit as st

from parts.frame.charts import show_section
from parts.frame.page import show_warnings
from parts.frame.text import literal
from parts.frame.units import units_in_use
from parts.own.columns import show_columns, show_notes, show_other_readings
from parts.own.uploads import upload
from spanlife.papers.girder.measured import measured_life
from spanlife.papers.girder.study import GIRDER
from spanlife.readers.records.table import ROLES
from spanlife.readers.strain_record import READINGS, TEMPLATE, CountedCycles, examine_record
from spanlife.readers.tables.sheet import UNUSED
from spanlife.sites.site import Site
from spanlife.support.errors import InputError
from spanlife.views.charts.examples import record_example
from spanlife.views.charts.record import record_chart, trace_chart
from spanlife.views.sentences.record import life_text, reported_life
from spanlife.views.sentences.stand_ins import detail_stand_ins, with_stand_ins

_OTHER_READINGS = {
    "decimal": "Decimal mark",
    "dates": "Dates",
    "faults": "Spikes, shifts and stuck values",
    "drift": "Drift of the zero",
}


def upload_record(name: str = "record") -> CountedCycles | None:
    """The upload, its first rows and trace, and its warnings. The result's unit and duration are as
    the file or the visitor gives them, and may be None."""
    label = "A record of stress or strain from a gauge: CSV, xlsx, Parquet, LabVIEW or catman"
    if not (file := upload(name, label, lambda: TEMPLATE, record_example)):
        return None
    found = file.read(examine_record)
    units = {"record": ("unit", READINGS["unit"])}
    show_columns(file, ROLES, units, trace_chart(*found) if found else None)
    show_other_readings(file, _OTHER_READINGS, READINGS)
    if not found:
        return None
    spectrum = found[0]
    show_notes([note for note in spectrum.warnings if note.startswith(UNUSED)])
    show_warnings([note for note in spectrum.warnings if not note.startswith(UNUSED)])
    stated = f"{spectrum.hours:.4g}, by its times" if spectrum.hours else "Not stated"
    hours = st.number_input(
        "Its duration (h)",
        1e-4,
        1e6,
        None,
        format="%g",
        key=f"{file.key}.hours",
        placeholder=stated,
        width=260,
    )
    return spectrum.lasting(hours) if hours else spectrum


def show_record(site: Site) -> None:
    if not (spectrum := upload_record()):
        return
    try:
        scenario = GIRDER.on(site).scenario({"horizon": 100})
        life = reported_life(measured_life(spectrum, scenario, None), scenario)
    except InputError as error:
        st.error(literal(f"{error}."))
        return
    stand_ins = detail_stand_ins(site, scenario) if life.inputs else []
    st.subheader(with_stand_ins(life_text(life, units_in_use()), stand_ins), anchor=False)
    show_warnings([warning for warning in life.warnings if warning not in spectrum.warnings])
    st.caption(
        f"From {spectrum.samples:,} samples of {literal(spectrum.column)}. The crack and its "
        "plate are those under Details. Strain is taken on steel of 210 GPa."
    )
    show_section("Which cycles do the damage?", record_chart(spectrum))
