"""The welded joint study's answer, remarks and warnings, in words."""

from collections.abc import Iterator

from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.study import JointStudy
from spanlife.study.notice import Notice, decisive, minor
from spanlife.study.result import Calculation
from spanlife.traffic.weights import growth_factors
from spanlife.views.sentences.about.joint import ABOUT
from spanlife.views.sentences.numbers import chance_text, curve_span_text, span_text
from spanlife.views.sentences.site import turned_away
from spanlife.views.sentences.wording import Wording

OWN_TABLE = decisive("own_table").says(
    "This model was trained on a user's own intensities. The stresses were fitted with the "
    "built-in ones, which the full simulation uses too."
)
SHIPPED_SPECTRUM = minor("shipped_spectrum").says(
    "This model is from an earlier release, which read the stress at the weld. It answers with its "
    "own crack growth and the shipped model's nominal stresses."
)


class JointWording(Wording[JointStudy, JointScenario]):
    title = "Welded joint"
    about = ABOUT
    design_unit = "sets of crack sizes"
    time_label = "Years in service"
    subject = "The joint and its traffic are an example, calibrated to Heng et al. (2022)."

    def answer(self, scenario: JointScenario, result: Calculation) -> str:
        assert result.mode_shares
        likelier = max(("root", "toe"), key=result.mode_shares.__getitem__)
        return (
            f"The joint stays within the target risk for {span_text(result)}. When it fails, it is "
            f"at the {likelier} {result.mode_shares[likelier]:.0%} of the time."
        )

    def remarks(self, scenario: JointScenario, result: Calculation) -> list[str]:
        root, toe, by_sn = (
            curve_span_text(result, f"beta_{name}") for name in ("root", "toe", "sn")
        )
        return [
            *self._about_the_limit(scenario),
            f"Watching only the root would claim {root}, and only the toe {toe}.",
            f"The S-N approach, which knows nothing of flaws, gives {by_sn}. It counts far less "
            "damage from small stress ranges than crack growth with no threshold does.",
        ]

    def notices(self, scenario: JointScenario, result: Calculation) -> Iterator[Notice]:
        yield from (one for one in (OWN_TABLE, SHIPPED_SPECTRUM) if result.evidence.get(one.code))
        if scenario.policy.restricts:
            today, last = self._turned_away(scenario)
            if last > 0.5 or last - today > 0.1:
                yield turned_away(today, last, scenario.horizon)

    def _about_the_limit(self, scenario: JointScenario) -> Iterator[str]:
        if not scenario.policy.restricts:
            if scenario.vr != scenario.parameter("vr").default:
                yield "The violation rate does nothing without a weight limit."
            return
        loading = self.study.loading(scenario, self.model or self.study.load_model())
        saved = 1 - loading.share_left_today
        if saved >= 0.01:
            yield (
                "The limit holds from the joint's first year. In that year it turns away "
                f"{chance_text(self._turned_away(scenario)[0])} of the trucks, and slows the "
                f"cracks by {chance_text(saved)}, as they grow with the cube of a truck's weight."
            )
        else:
            yield "The limit hardly matters at today's weights, as it turns almost no truck away."

    def _turned_away(self, scenario: JointScenario) -> list[float]:
        """The shares of the trucks in the first year and in the last."""
        growths = growth_factors(scenario.growth, scenario.horizon)[[0, -1]]
        return list(self.study.site.lane_traffic.turned_away(scenario.policy, growths).tolist())
