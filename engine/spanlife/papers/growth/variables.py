"""The growth study's random variables. The trucks' weights and the road have their own models."""

from spanlife.study.variable import Variable

_TABLE_2 = "Yan et al. (2017), Table 2"

MINER_SUM = Variable(
    name="miner",
    label="Miner's sum at failure",
    mean="miner_mean",
    cov="miner_cov",
    family="miner_distribution",
    source=_TABLE_2,
)
CURVE_CONSTANT = Variable(
    name="curve",
    label="Factor on the S-N curve's constant",
    mean="curve_mean",
    cov="curve_cov",
    family="curve_distribution",
    source=_TABLE_2,
)
TRANSVERSE_FACTOR = Variable(
    name="transverse",
    label="Transverse factor on damage",
    mean="transverse_mean",
    cov="transverse_cov",
    family="transverse_distribution",
    source=_TABLE_2,
)
DAILY_COUNT = Variable(
    name="count",
    label="Factor on the trucks per day",
    mean=1.0,
    cov="count_cov",
    family="count_distribution",
    source="Assumed",
)
STRESS_FACTOR = Variable(
    name="stress",
    label="Factor on the stress, for the whole spectrum only",
    mean=1.0,
    cov="stress_cov",
    family="lognormal",
    source="JCSS model code",
)
GROWTH_VARIABLES = (MINER_SUM, CURVE_CONSTANT, TRANSVERSE_FACTOR, DAILY_COUNT, STRESS_FACTOR)
