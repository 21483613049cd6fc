"""The welded joint study's source, assumptions and limits."""

from spanlife.views.sentences.about import About

ABOUT = About(
    paper="Heng, Zhou, Zou and Kaewunruen (2022)",
    method=(
        "Cracks grow by Paris' law from flaws at a weld's toe and root, each in depth and length. "
        "Their stress intensities are Newman and Raju's, times factors for the weld and for each "
        "other from a plane finite-element model."
    ),
    assumed=(
        "The flaws' depths and shapes, from the JCSS model code, and the steel's C, from BS 7910.",
        "The weld's profile, and the rule that reduces a short crack's shielding.",
        "The steel deck study's slow lane, with every joint seeing the mean of its vehicles.",
        "A weight limit holds for the joint's whole life, and trucks that obey it go elsewhere.",
    ),
    left_out=("Any threshold for growth, residual stress and membrane stress.",),
    misprints=("Eq. 8 is a sum for each vehicle, not an average for each cycle.",),
)
