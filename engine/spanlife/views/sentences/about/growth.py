"""The growth study's source, assumptions and limits."""

from spanlife.views.sentences.about import About

ABOUT = About(
    paper="Yan, Luo, Yuan and Lu (2017)",
    method=(
        "Sprung trucks cross a vibrating concrete span on a rough road, and grow heavier each "
        "year. Miner's rule on Eurocode 3's curve gives the reliability of the bottom bar."
    ),
    assumed=(
        "The example's mixtures of weights and its axles, but for the share of the lightest type.",
        "The trucks' suspension, and the beams' section, mass, frequency and damping.",
        "The scatter of the daily count.",
    ),
    left_out=(
        "Multiple presence of trucks on the span, growth in their number, and wear of the road.",
        "Violators of the overload limit, and freight that comes back on lighter trucks.",
    ),
    misprints=(
        "K_D = 1.64 × 10¹⁴ comes from the cut-off. A continuous curve needs 3.56 × 10¹⁵.",
        "Eq. 2 prints Δσ_C for Δσ_D.",
        "In eq. 11 the weight is in tonnes.",
    ),
)
