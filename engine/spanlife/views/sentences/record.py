"""What a measured record says of a girder's life, in words."""

from spanlife.papers.girder.measured import RecordLife, sampling_step_s
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.readers.records.health import SLOW_S
from spanlife.support.display import DisplayedRecord
from spanlife.support.units import SYSTEMS, System
from spanlife.views.sentences.girder import LEFT_OUT, crack_notices
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.numbers import years_text


def life_text(life: RecordLife, units: System) -> str:
    if life.inputs is None:
        if life.unit and life.hours:
            return "There is no life for this record, because it is sampled too slowly."
        lacks = "unit" if life.unit is None else "duration"
        return f"There is no life for this record, because its {lacks} is not known."
    crack = units.size.text(life.inputs["crack"])
    if life.life_years == 0:
        return f"A crack of {crack} has reached the target risk already."
    span = (
        f"at least {life.inputs['horizon']:g} years"
        if life.life_years is None
        else years_text(life.life_years)
    )
    return f"If this traffic goes on, a crack of {crack} stays within the target risk for {span}."


class MeasuredLife(DisplayedRecord, RecordLife):
    """What `spanlife.rainflow` returns: a record's cycles, and the girder's life under them."""

    def answer(self) -> str:
        """The life as one sentence, with the crack's depth in mm."""
        return life_text(self, SYSTEMS["kn"])


def reported_life(life: RecordLife, scenario: GirderScenario) -> MeasuredLife:
    """With the warnings about the crack, and the doubt that needs the record's final duration."""
    of_crack = [*with_keys(crack_notices(scenario)), LEFT_OUT] if life.inputs else []
    is_slow = life.hours and sampling_step_s(life, life.hours) > SLOW_S
    doubts = ("slow_sampling", *life.doubts) if is_slow else life.doubts
    changes = {"warnings": (*life.warnings, *of_crack), "doubts": doubts}
    return MeasuredLife.model_validate(dict(life) | changes)
