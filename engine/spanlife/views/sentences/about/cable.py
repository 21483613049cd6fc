"""The cable study's source, assumptions and limits."""

from spanlife.views.sentences.about import About

ABOUT = About(
    paper="Lu, Liu, Noori and Xiao (2020)",
    method=(
        "A nonlinear finite-element model gives forces under a year's worst dense traffic. A "
        "search finds the likely sequences of failures, and importance sampling gives the chance "
        "of any of them within that year."
    ),
    assumed=(
        "The sag, sections, moduli and weights, as is usual for a steel box girder of this span.",
        "Wires of Weibull shape 30, and a model factor with a CoV of 0.05 on the girder and the "
        "main cables. That on the hangers is fitted.",
        "Four lanes of queues with 20 m gaps, for two hours on 250 days a year.",
        "40,000 vehicles a day, so that the count of trucks sets their share of the queues. A car "
        "takes the place of each truck that a limit turns away.",
    ),
    left_out=(
        "Degradation of anything but the hangers, and bad hangers side by side.",
        "Wind, temperature, earthquakes, and the jolt of a breaking hanger.",
    ),
    misprints=(
        "The bundle's constant is 0.996, not 0.966.",
        "In eq. 12, P_A takes β_j − ρβ_i, and P_B the reverse.",
        "The text after eq. 9 swaps series and parallel.",
    ),
)
