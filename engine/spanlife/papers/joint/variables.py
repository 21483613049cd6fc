"""The welded joint's random variables.

Heng et al. (2022) give the daily count's scatter. Their flaws and steel survive only as a figure.
"""

from dataclasses import replace

from spanlife.papers.deck import variables as deck
from spanlife.study.variable import Variable

FLAW = Variable(
    name="flaw",
    label="Flaw's depth",
    unit="mm",
    mean="flaw",
    cov="flaw_cov",
    family="flaw_distribution",
    source="Assumed, from the JCSS model code. The toe has its own flaw.",
)
ASPECT = Variable(
    name="aspect",
    label="Flaw's depth over half length (a/c)",
    mean="aspect_mean",
    cov="aspect_cov",
    family="aspect_distribution",
    source="Assumed, from the JCSS model code. Each flaw has its own.",
)
PARIS = Variable(
    name="paris",
    label="Paris' C, in mm a cycle for N/mm^1.5",
    mean="paris_mean",
    cov="paris_cov",
    family="paris_distribution",
    source="Assumed, from BS 7910. Both cracks share it.",
)
DAILY_COUNT = Variable(
    name="adtt",
    label="Trucks per day",
    mean="adtt",
    cov="adtt_cov",
    family="adtt_distribution",
    source="Heng et al. (2022). One value holds for a joint's whole life.",
)
STRENGTH = Variable(
    name="strength",
    label="Strength at two million cycles",
    unit="MPa",
    mean="strength_mean",
    cov="strength_cov",
    family="strength_distribution",
    source="Heng et al. (2019). It moves only the curve of the S-N approach.",
)
_VEHICLES = (
    replace(
        one, source="The steel deck's, over all lanes. A joint sees the slow lane's mean effect."
    )
    for one in deck.VARIABLES
    if one.name in ("weight", "place")
)
VARIABLES = (FLAW, ASPECT, PARIS, DAILY_COUNT, STRENGTH, *_VEHICLES)
