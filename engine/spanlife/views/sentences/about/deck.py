"""The deck study's source, assumptions and limits."""

from spanlife.views.sentences.about import About

ABOUT = About(
    paper="Heng, Zheng, Kaewunruen, Zhu and Baniotopoulos (2019)",
    method=(
        "Random vehicles cross the deck's influence surfaces, which gives each joint a spectrum. "
        "Miner's rule and a dynamic Bayesian network give the number of cracked segments, and "
        "update it on inspections."
    ),
    assumed=(
        "The ribs' sizes and spacing, and the vehicles' weights, axles and track.",
        "A vehicle's place in its lane is normal, with a deviation of 0.1 m.",
        "A weight limit starts at the last inspection, or else at the opening. Trucks that obey it "
        "take another route.",
        "Cracks found lie in different segments. A repaired joint starts again with new strength.",
        "On the basis As published, all lines but U12L and U9R do a tenth of their damage.",
    ),
    left_out=(
        "False alarms, and a chance of detection that grows with a crack's size.",
        "Every detail but the rib-to-deck joints, and the deck's continuity over its floor beams.",
    ),
    misprints=(
        "The text after eq. 4a swaps the two slopes.",
        "The text after eq. 13 swaps its two CoVs.",
    ),
)
