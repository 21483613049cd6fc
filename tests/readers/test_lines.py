"""Influence lines, as analysis programs list them."""

import json

import numpy as np
import pytest

import spanlife
from spanlife.readers.influence_lines import read_lines
from spanlife.sites.site import Site
from spanlife.support.errors import Ambiguous
from tests.support.records import source

PLACES = np.arange(0, 24.1, 2)
MOMENTS = 6 - abs(PLACES - 12) / 2


def table(heading, row, order=1):
    points = list(zip(PLACES, MOMENTS, strict=True))[::order]
    rows = (
        row.format(n=k + 1, e=k // 3 + 1, x=x, m=m, v=0.5 - x / 24, h=m / 2, u=k % 3 / 2, r=x / 24)
        for k, (x, m) in enumerate(points)
    )
    return "\n".join([heading, *rows])


def assert_is_the_line(found):
    (line,) = found.lines
    assert (line.positions_m, line.ordinates) == (pytest.approx(PLACES), pytest.approx(MOMENTS))


@pytest.mark.parametrize(
    "content",
    [
        table("Beam,Dist (m),My (kNm/kN)", "{e},{x},{m}"),
        table("Station,Abstand (m),My (kNm/kN)", "{n},{x},{m}"),
        table("Wert,Pkt,Ort [m]", "{m},{n},{x}"),
        table("节点,位置(m),弯矩", "{n},{x},{m}"),
        table("Lane,x (m),M", "1,{x},{m}"),
        table("x (m),M", "{x},{m}", order=-1),
        table("* listing *\n\nUnits: kN, m\n\nELEM  POS  DISTANCE  VALUE", " {e}  {u}  {x}  {m}"),
    ],
    ids=range(7),
)
def test_numbers_of_rows_and_elements_are_neither_positions_nor_lanes(content):
    assert_is_the_line(read_lines(source(content), {}))


@pytest.mark.parametrize(
    ("content", "option", "answer"),
    [
        (table("", "{m}"), "length", "24"),
        (table("Node,M", "{n},{m}"), "length", "24"),
        (table("Station,M", "{n},{m}"), "length", "24"),
        (table("x (m),Nro,Arvo", "{x},{h},{m}"), "slow", "3"),
        (table("x/L,M", "{r},{m}"), "length", "24"),
        (table("", "{n},{x},{m}"), "position_unit", "m"),
        (table("x (m),M (kNm/kN),V (kN/kN)", "{x},{m},{v}"), "slow", "2"),
        (table("x (m),G1,G2,G3", "{x},{h},{m},{h}"), "slow", "3"),
        (
            "3\n1,2\n0,0\n9,1\n2,2\n0,0\n9,2\n" + table("3,13", "{x},{m}"),
            "slow",
            "3",
        ),
    ],
    ids=range(9),
)
def test_what_the_values_cannot_settle_is_asked(content, option, answer):
    with pytest.raises(Ambiguous, match=f"--read {option}="):
        read_lines(source(content), {})
    assert_is_the_line(read_lines(source(content), {option: answer}))


def test_a_step_gives_positions_too():
    assert_is_the_line(read_lines(source(table("", "{m}")), {"step": "2"}))
    with pytest.raises(spanlife.InputError, match="step=-2: must be a number"):
        read_lines(source(table("", "{m}")), {"step": "-2"})


def test_the_command_prints_the_lines_and_saves_them_as_stresses(command, tmp_path):
    file, site = tmp_path / "lines.csv", tmp_path / "site.json"
    file.write_text(table("x (m),a (kNm/kN),b (kNm/kN)", "{x},{h},{m}"))
    slow, fast = json.loads(command("lines", file, "--json")[1])["lines"]
    assert (slow["positions_m"], slow["ordinates"]) == (PLACES.tolist(), MOMENTS.tolist())
    assert max(fast["ordinates"]) == 3
    code, _, err = command("lines", file, "--save", site)
    assert (code, "--read modulus=" in err, site.exists()) == (2, True, False)
    assert command("lines", file, "--save", site, "--read", "modulus=0.02")[0] == 0
    saved = Site.read(site).cracked_girder.bridge
    assert max(saved.lanes[0].ordinates) == pytest.approx(6 / 0.02 / 1000)
    assert saved.doubts == ("lanes_not_named",)
