"""The terms that the pages use."""

GLOSSARY = {
    "ADTT": "Average daily truck traffic: trucks a day.",
    "β, reliability index": "A chance of failure, counted in standard deviations. Higher is safer.",
    "CoV": "Coefficient of variation: the standard deviation over the mean.",
    "FORM": "First-order reliability method: β as the distance to the likeliest way to fail.",
    "GVWL": "Gross vehicle weight limit.",
    "Influence line": "The stress at one place, as a function of where a unit load stands.",
    "Miner's rule": "A cycle uses up one over the number of such cycles that cause failure.",
    "Paris' law": "A crack's growth in one cycle is C times a power of the range of K.",
    "Pf": "The probability of failure.",
    "Rainflow counting": "Pairing a history's peaks and valleys into cycles, each with a range.",
    "S-N curve": "How many cycles of each stress range a detail survives.",
    "Stress intensity, K": "How strongly stress crowds at a crack's tip.",
    "Stress range": "A cycle's highest stress less its lowest. It is twice the amplitude.",
    "Surrogate": "A fast model that has learnt a slow simulation's results.",
    "Toe and root": "A weld's outer edge, and its hidden inner one.",
    "Violation rate": "The share of over-limit trucks that cross anyway.",
    "WIM": "Weigh-in-motion: sensors in the road that weigh each axle as it passes.",
}
