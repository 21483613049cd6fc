"""Models that release 0.1.0 trained, before the cable and the joint were fitted again."""

import shutil
from pathlib import Path

import numpy as np
import pytest

import spanlife
from spanlife.papers.cable.study import CABLE
from spanlife.papers.joint.study import JOINT
from spanlife.support import storage
from spanlife.surrogates import store
from spanlife.surrogates.model import Card, Model, arrays_digest

STORED = Path(__file__).parents[1] / "stored" / "first-models"
CABLE_MODEL = "cable-7aea4cde"


@pytest.fixture
def cable_model(home):
    shutil.copytree(STORED / "cable", home / "models" / CABLE_MODEL)


def test_a_cable_model_answers_for_the_bridge_that_it_was_trained_on_and_says_so(cable_model):
    result = spanlife.run("cable", model=CABLE_MODEL)
    # As the release printed them
    assert (result.life_years, result.beta[30]) == pytest.approx((22.5588, 0.60606), abs=1e-4)
    assert "earlier example" in result.warnings[0]
    assert "earlier example" not in " ".join(spanlife.run("cable").warnings)
    assert CABLE.site_of(CABLE.load_model(CABLE_MODEL)).structure.mean.hanger_area_m2 == 0.00402


def test_an_earlier_cable_model_serves_the_traffic_sliders(cable_model):
    busier, usual, limited = (
        spanlife.run("cable", model=CABLE_MODEL, **inputs).life_years
        for inputs in ({"adtt": 9600}, {}, {"gvwl": 300})
    )
    assert busier < usual < limited


def test_a_sweep_says_when_the_shipped_model_answers_for_one_that_is_not_installed():
    swept = spanlife.sweep("cable", {"corrosion": [0.5, 1]}, model=CABLE_MODEL)
    assert swept.model == CABLE.load_model().name
    assert all(CABLE_MODEL in point.warnings[0] for point in swept.points)


def test_a_study_with_no_trained_model_refuses_the_name_of_one():
    site = STORED.parent / "interface-files" / "plain-site.json"
    with pytest.raises(spanlife.InputError, match="assessment uses no trained model"):
        spanlife.run("assessment", site=site, model="girder-c7a8feea")
    with pytest.raises(spanlife.InputError, match="model=girder-c7a8feea"):
        spanlife.limit(20, site=site, model="girder-c7a8feea")


def test_a_cable_model_does_not_guess_at_a_worse_hanger(cable_model):
    with pytest.raises(spanlife.InputError, match="trained with all hangers alike"):
        spanlife.run("cable", model=CABLE_MODEL, worst_hanger=2)


def test_a_joint_model_with_the_stress_at_the_weld_gives_the_life_that_it_gave():
    """Only its card and its spectrum are stored. Its other arrays, of 1.6 MB, have today's form."""
    arrays = dict(JOINT.load_model().arrays)
    del arrays["nominal_spectrum"]
    arrays["spectrum"] = np.load(STORED / "joint" / "spectrum.npy")
    card = storage.read_record(STORED / "joint" / "card.json", Card)
    model = Model(card.model_copy(update={"arrays_digest": arrays_digest(arrays)}), arrays)
    store.save(model)
    result = spanlife.run("joint", model=model.name)
    assert result.life_years == pytest.approx(103.98, abs=0.2)
    assert "nominal" in result.warnings[0]
