"""The girder's random variables."""

from spanlife.study.variable import Variable

_TABLE_2 = "Nie et al. (2022), Table 2"

CRACK_DEPTH = Variable(
    name="crack",
    label="True crack depth",
    unit="mm",
    mean="crack",
    cov="crack_cov",
    family="crack_distribution",
    source=_TABLE_2,
)
PARIS_C = Variable(
    name="paris",
    label="Paris constant C",
    mean="paris_c",
    cov="paris_cov",
    family="paris_distribution",
    source=_TABLE_2,
)
STRESS_FACTOR = Variable(
    name="stress",
    label="Factor on the stress",
    mean=1.0,
    cov="stress_cov",
    family="stress_distribution",
    source="Assumed. The paper has none",
)
GIRDER_VARIABLES = (CRACK_DEPTH, PARIS_C, STRESS_FACTOR)
