"""One known fleet, however its table is written. Each file reads right or asks."""

from datetime import datetime, timedelta
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import spanlife
from spanlife.support.errors import Ambiguous
from tests.support.vehicles import FOOT, LB, read, text

COUNT = 48
LAYOUTS = [
    ((0.4, 0.6), (4.6,)),
    ((0.3, 0.35, 0.35), (4.2, 1.35)),
    ((0.16, 0.24, 0.2, 0.2, 0.2), (3.7, 5.8, 1.3, 1.3)),
]
# Time, lane, axles, gross, axle, spacing, speed, and an encoding
HEADINGS = {
    "English": ("Time", "Lane", "Axles", "GVW", "Axle {}", "Spacing {}", "Speed", "utf-8"),
    "Chinese": ("检测时间", "车道", "轴数", "车货总重", "{}轴重", "轴距{}", "车速", "gbk"),
    "Spanish": (
        "Fecha y hora",
        "Carril",
        "Nº de ejes",
        "Peso total",
        "Peso eje {}",
        "Distancia entre ejes {}",
        "Velocidad",
        "cp1252",
    ),
    "Portuguese": (
        "Data/Hora",
        "Faixa",
        "Eixos",
        "PBT",
        "Peso Eixo {}",
        "Distância E{}",
        "Velocidade",
        "cp1252",
    ),
    "French": (
        "Horodate",
        "Voie",
        "Nb essieux",
        "Poids total",
        "Poids essieu {}",
        "Entraxe {}",
        "Vitesse",
        "utf-8-sig",
    ),
    "German": (
        "Zeit",
        "Fahrstreifen",
        "Achszahl",
        "Gesamtgewicht",
        "Achslast {}",
        "Achsabstand {}",
        "Geschwindigkeit",
        "utf-16",
    ),
    "Italian": (
        "Data ora",
        "Corsia",
        "Numero assi",
        "Peso totale",
        "Peso asse {}",
        "Interasse {}",
        "Velocità",
        "cp1252",
    ),
    "Dutch": (
        "Tijdstip",
        "Rijstrook",
        "Aantal assen",
        "Totaalgewicht",
        "Aslast {}",
        "Asafstand {}",
        "Snelheid",
        "utf-8",
    ),
    "unknown": ("Aika", "Kaista", "Akselit", "Paino", "Massa_a{}", "Väli{}", "Nopeus", "utf-8"),
    "misleading": ("Stamp", "Lane", "N", "Sum", "D{}", "A{}", "Weight class", "utf-8"),
}
WEIGHTS = {"kN": 1, "kg": 0.00980665, "t": 9.80665, "lb": LB, "kip": 1000 * LB}
LENGTHS = {"m": 1, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": FOOT / 12}
DATES = {
    "%Y-%m-%d %H:%M:%S": None,
    "%d/%m/%Y %H:%M:%S": "day-first",
    "%m/%d/%y %H:%M:%S": "month-first",
    "%y/%m/%d %H:%M:%S": "year-first",
    "%d.%m.%y %H:%M:%S": "day-first",
}


@cache
def trucks():
    """Each one's time, lane, loads in kN and spacings in m. They come 16 a day."""
    rng, found = np.random.default_rng(2), []
    for k in range(COUNT):
        shares, spacings = LAYOUTS[rng.integers(3)]
        loads = len(shares) * rng.uniform(35, 85) * rng.normal(1, 0.06, len(shares)) * shares
        time = datetime(2024, 5, 13, 0, 0, 7) + timedelta(days=3 * k / (COUNT - 1))
        found.append((time, 1 + (k % 6 == 2), loads, rng.normal(1, 0.03, len(spacings)) * spacings))
    return found


def table(
    language="English",
    weight="kN",
    length="m",
    *,
    stated=True,
    filler="",
    dates="%Y-%m-%d %H:%M:%S",
):
    time, lane, axles, gross, axle, spacing, speed, _ = HEADINGS[language]
    kn, m = (f" ({unit})" * stated for unit in (weight, length))

    def cells(values, size, width):
        return [f"{value / size:.4f}" for value in values] + [filler] * (width - len(values))

    header = [time, lane, axles, speed, gross + kn]
    header += [axle.format(k) + kn for k in range(1, 6)] + [
        spacing.format(k) + m for k in range(1, 5)
    ]
    return [header] + [
        [
            f"{when:{dates}}",
            str(its_lane),
            str(len(loads)),
            str(60 + k * 7 % 31),
            *cells([sum(loads)], WEIGHTS[weight], 1),
            *cells(loads, WEIGHTS[weight], 5),
            *cells(spacings, LENGTHS[length], 4),
        ]
        for k, (when, its_lane, loads, spacings) in enumerate(trucks())
    ]


def assert_is_the_fleet(found):
    assert (found.vehicles_read, found.trucks_kept) == (COUNT, COUNT)
    assert found.mean_gvw_kn == pytest.approx(np.mean([sum(t[2]) for t in trucks()]), rel=1e-3)
    assert found.adtt == pytest.approx(16, rel=1e-3)
    longest = max(found.fleet.classes, key=lambda kind: len(kind.axle_shares))
    assert longest.axle_shares == pytest.approx(LAYOUTS[2][0], abs=0.01)
    assert longest.axle_spacings_m == pytest.approx(LAYOUTS[2][1], rel=0.03)


def answered(content, answers):
    """With a true answer to each question. A question that has none fails the test."""
    readings = {}
    while True:
        try:
            return read(content, **readings)
        except Ambiguous as asked:
            option, choices = asked.option, asked.choices
        assert option not in readings
        assert answers[option] in choices
        readings[option] = answers[option]


@settings(max_examples=80, deadline=None, derandomize=True)
@given(
    language=st.sampled_from(list(HEADINGS)),
    weight=st.sampled_from(list(WEIGHTS)),
    length=st.sampled_from(list(LENGTHS)),
    stated=st.booleans(),
    filler=st.sampled_from(["", "0", "-1", "NULL", "\\N", "n.v.t.", "99999", "99.99"]),
    dates=st.sampled_from(list(DATES)),
    order=st.permutations(range(14)),
    mishaps=st.sets(
        st.sampled_from(["commas", "titles", "twice", "station", "no count", "wheelbase"])
    ),
)
def test_a_fleet_in_any_order_language_and_unit_reads_right_or_asks(
    language, weight, length, stated, filler, dates, order, mishaps
):
    header, *body = table(language, weight, length, stated=stated, filler=filler, dates=dates)
    order = [column for column in order if column != 2 or "no count" not in mishaps]
    rows = [[row[column] for column in order] for row in (header, *body)]
    if "wheelbase" in mishaps:
        wheelbases = ["WB", *(f"{sum(truck[3]) / LENGTHS[length]:.4f}" for truck in trucks())]
        rows = [[cell, *row] for row, cell in zip(rows, wheelbases, strict=True)]
    if "commas" in mishaps:
        rows = [[c.replace(".", ",") if c.count(".") == 1 else c for c in row] for row in rows]
    if "twice" in mishaps:
        rows += rows[20:]
    if "station" in mishaps:
        rows = [[*rows[0], "Site"], *([*row, name] for row in rows[1:] for name in "AB")]
    content = "Export 7\nMay 2024\n\n" * ("titles" in mishaps) + text(rows, ";")
    answers = {"gross_unit": weight, "load_unit": weight, "spacing_unit": length}
    answers |= {"dates": DATES[dates], "station": "A"}
    assert_is_the_fleet(answered(content.encode(HEADINGS[language][-1]), answers))


@pytest.mark.parametrize("language", list(HEADINGS)[:8])
def test_the_usual_words_need_no_question_and_an_unused_column_is_named(language):
    found = read(text(table(language)).encode(HEADINGS[language][-1]))
    assert found.fast_lane_share == pytest.approx(1 / 6)
    assert not any("because" in warning for warning in found.warnings)
    assert f"were not used: 4 ('{HEADINGS[language][6]}')" in " ".join(found.warnings)


@pytest.mark.parametrize("with_gross", [True, False])
def test_a_table_with_no_headings_is_read_by_its_values(with_gross):
    rows = [
        [
            *row[:4],
            *row[4:5] * with_gross,
            *filter(None, (row[c] for c in (5, 10, 6, 11, 7, 12, 8, 13, 9))),
        ]
        for row in table(weight="kg", length="cm")[1:]
    ]
    assert_is_the_fleet(answered(text(rows), {"gross_unit": "kg", "load_unit": "kg"}))


@pytest.mark.parametrize("sides", [("LWheel_{}_W", "RWheel_{}_W"), ("vas{}", "oik{}"), ("half{}",)])
def test_wheels_are_found_by_adding_up_to_the_gross_or_half_of_it(sides):
    header, *body = table()
    names = [side.format(k) for side in sides for k in range(1, 6)]
    rows = [
        [
            *row[:5],
            *(cell and f"{float(cell) / 2:.3f}" for _ in sides for cell in row[5:10]),
            *row[10:],
        ]
        for row in body
    ]
    assert_is_the_fleet(read(text([[*header[:5], *names, *header[10:]], *rows])))


def test_distances_from_the_first_axle_are_not_taken_for_spacings():
    header, *body = table()
    for row, (*_, spacings) in zip(body, trucks(), strict=True):
        row[10 : 10 + len(spacings)] = map(str, np.cumsum(spacings).round(3))
    assert_is_the_fleet(read(text([header, *body])))


@pytest.mark.parametrize(
    ("written", "said", "option", "answer"),
    [
        ({"weight": "t"}, ("(t)", "(kN)"), "gross_unit", "t"),
        ({"weight": "lb"}, ("GVW (lb)", "GVW (kg)"), "load_unit", None),
        ({"length": "mm"}, ("(mm)", "(m)"), "spacing_unit", "mm"),
    ],
)
def test_a_stated_unit_that_the_values_contradict_is_asked_about(written, said, option, answer):
    content = text(table(**written)).replace(*said)
    with pytest.raises(Ambiguous) as asked:
        read(content)
    assert asked.value.option == option
    assert_is_the_fleet(
        answered(content, {option: answer, "load_unit": "t"})
        if answer
        else read(content, gross_unit="lb")
    )


def test_one_axle_is_never_taken_for_the_vehicle_when_there_is_no_gross_weight():
    header, *body = ([*row[:4], *row[5:]] for row in table())
    lettered = [*header[:4], *(f"Weight {k} (kN)" for k in "ABCDE"), *header[9:]]
    assert_is_the_fleet(read(text([lettered, *body])))
    with pytest.raises(Ambiguous, match="may be an axle's load"):
        read(text([[*row[:2], *row[3:]] for row in (lettered, *body)]))
    steered = text([[*header[:4], "Steer (kN)", *header[5:]], *body])
    assert_is_the_fleet(answered(steered, {"column5": "axle"}))


def test_a_gross_weight_that_is_not_the_sum_is_asked_about():
    header, *body = table()
    rows = [[*row[:4], str(100 + k * 37 % 300), *row[5:]] for k, row in enumerate(body)]
    with pytest.raises(Ambiguous, match=r"is not the sum of .* --read column5=gross\|ignore"):
        read(text([header, *rows]))
    assert_is_the_fleet(read(text([header, *rows]), column5="ignore"))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Date,Hour,Count,Average weight (kg)", "2024-05-13,{k},{n},21000"),
        ("Zeit,Anzahl,Gesamtgewicht (t)", "2024-05-13 {k}:00,{n},30"),
        ("Time,Kpl,GVW (kN)", "2024-05-13 {k}:00,{n},300"),
        ("GVW (kN),Vehicles", "{k}00,{n}"),
        ("Time,Axle,Weight (kN)", "2024-05-13 10:{k:02}:07,{axle},80"),
    ],
)
def test_rows_that_are_not_vehicles_are_refused_with_a_way_forward(header, row):
    axles = [1, 2, 1, 2, 3, 4, 5, 1, 2, 3] * 2
    rows = [row.format(k=k + 1, n=17 + k * 5 % 7, axle=axles[k]) for k in range(20)]
    with pytest.raises(spanlife.InputError, match=r"(summary|each axle).*--read rows=vehicles"):
        read("\n".join([header, *rows]))


@pytest.mark.parametrize("mark", ",; \t")
def test_too_many_columns_are_refused_before_any_is_looked_at(mark):
    row = mark.join(["1"] * 300_000) + "\n"
    with pytest.raises(spanlife.InputError, match="over 1,000 columns"):
        read("Title\n" + row * 2)
