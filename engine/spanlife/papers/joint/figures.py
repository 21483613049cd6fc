"""The result figures of Heng et al. (2022), §3 to §5. Its case II doubles the toe's flaw."""

from spanlife.study.claim import exactly
from spanlife.study.figure import Curve, Figure, Mark, NotDrawn, Section

_CASE_II = {"toe_flaw": 2}
_JOINT, _ROOT = Curve(label="The joint"), Curve(label="Root", heights="beta_root")
_SN = Curve(label="S-N approach", heights="beta_sn")
_RELIABILITIES = [_JOINT, Curve(label="Toe", heights="beta_toe"), _ROOT, _SN]
_SN_MARK = Mark("β at 110 years, S-N approach", _SN, x=110)
_MODES, _BOTH = Section("Which crack wins?"), Mark("% failing at both at once", y="Both")
_REMAINING, _MEAN = Section("How long is left?"), "(mean in year 120)"
_AGES = [Curve(year=year) for year in (0, 40, 80, 120)]
_CRACK_AGES = [Curve(year=year) for year in (30, 60, 90, 120)]

FIGURES = (
    NotDrawn(
        "12 to 14",
        "Influence surfaces, one truck's stresses and the spectra, at the toe and at the root.",
        "They come from the paper's finite-element model, which is not available. We use the steel "
        "deck's surfaces and spectra, which its Figs. 8 and 10 draw.",
    ),
    NotDrawn(
        "16 and 17",
        "The Gaussian process's stress intensities against finite-element results.",
        "The paper's three-dimensional results are not available. The page Compute draws our own "
        "process against our plane model.",
    ),
    Figure(
        "18",
        "How a neighbouring crack lowers the stress intensity. We draw the root's, which is 18b.",
        Section("Does one shield the other?"),
        marks=[
            Mark("% relief at 6 mm from a quarter-size crack"),
            Mark("% relief at 6 mm from an equal crack"),
        ],
    ),
    NotDrawn(
        "20",
        "The growth of both cracks in one joint that has the mean of every input.",
        "Those means are in the paper's Fig. 3, which we lack, and our model keeps only sampled "
        "joints. The study's page draws their median cracks in any year.",
    ),
    Figure(
        "21, case I",
        "The share of joints that fail at the root, at the toe or at both, with equal flaws.",
        _MODES,
        marks=[
            Mark("% failing at the root, equal flaws", y="Root"),
            Mark(exactly(23.3), y="Toe", says="% failing at the toe, equal flaws"),
            _BOTH,
        ],
    ),
    Figure(
        "21, case II",
        "The share of joints that fail in each way, with the toe's flaw doubled.",
        _MODES,
        marks=[
            Mark(exactly(41.8), y="Root", says="% failing at the root, the toe's flaw doubled"),
            Mark("% failing at the toe, its flaw doubled", y="Toe"),
            _BOTH,
        ],
        inputs=_CASE_II,
    ),
    Figure(
        "22a",
        "β over time for the joint, for each crack and by the S-N approach, with equal flaws.",
        curves=_RELIABILITIES,
        marks=[
            *(Mark(f"Year of β = {beta}", _JOINT, y=beta) for beta in (2.3, 1.7, 1.3)),
            Mark("Year of β = 1.3, root alone", _ROOT, y=1.3),
            _SN_MARK,
        ],
        inputs={"horizon": 130},
    ),
    Figure(
        "22b",
        "β over time for the joint, for each crack and by the S-N approach, with the toe's flaw "
        "doubled.",
        curves=_RELIABILITIES,
        marks=[_SN_MARK],
        inputs=_CASE_II,
    ),
    Figure(
        "23a",
        "The distribution of the life that is left at four ages, with equal flaws.",
        _REMAINING,
        _AGES,
        [Mark("Mean years left at 120, equal flaws", y=0, unit=_MEAN)],
    ),
    Figure(
        "23b",
        "The distribution of the life that is left at four ages, with the toe's flaw doubled.",
        _REMAINING,
        _AGES,
        [Mark("Mean years left at 120, toe's flaw doubled", y=0, unit=_MEAN)],
        inputs=_CASE_II,
    ),
    *(
        Figure(
            number,
            f"The distribution of the {crack} crack's depth at four ages. Ours leaves out the "
            "joints that have failed.",
            Section("How deep?", trace=trace),
            _CRACK_AGES,
        )
        for trace, (number, crack) in enumerate([("24a", "toe"), ("24c", "root")])
    ),
    NotDrawn(
        "24b and 24d",
        "The distributions of the cracks' half lengths.",
        "The study's page has no chart of them. It draws the median and the worst 5% to scale.",
    ),
    *(
        Figure(
            number,
            f"How the {crack} crack's shape changes with age. The paper has box plots, and we draw "
            "the distributions of depth over half length.",
            Section("What shape?", trace=trace),
            _AGES,
        )
        for trace, (number, crack) in enumerate([("25a", "toe"), ("25b", "root")])
    ),
)
