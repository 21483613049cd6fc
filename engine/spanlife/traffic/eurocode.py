"""Eurocode 1's standard trucks for fatigue."""

from spanlife.traffic.fleet import Fleet, TruckClass, WeightMode

FLM3_KN = 480.0
FLM3 = TruckClass("FLM3", 1.0, (WeightMode(1.0, FLM3_KN, 1.0),), (1.2, 6.0, 1.2), (0.25,) * 4)

# Axles in kN and their spacings in m, then % of lorries over long, medium and short distances
_FLM4 = (
    ((70, 130), (4.5,), (20, 40, 80)),
    ((70, 120, 120), (4.2, 1.3), (5, 10, 5)),
    ((70, 150, 90, 90, 90), (3.2, 5.2, 1.3, 1.3), (50, 30, 5)),
    ((70, 140, 90, 90), (3.4, 6.0, 1.8), (15, 15, 5)),
    ((70, 130, 90, 80, 80), (4.8, 3.6, 4.4, 1.3), (10, 5, 5)),
)
FLM4 = {
    f"Eurocode FLM4, {traffic}": Fleet(
        name=f"Eurocode FLM4, {traffic}",
        classes=tuple(
            TruckClass(
                name=f"Lorry {number}",
                share=percents[column] / 100,
                modes=(WeightMode(1.0, sum(axles), sum(axles) / 200),),  # As good as fixed
                axle_spacings_m=spacings,
                axle_shares=tuple(axle / sum(axles) for axle in axles),
            )
            for number, (axles, spacings, percents) in enumerate(_FLM4, start=1)
        ),
        lightest_kn=150.0,
        heaviest_kn=600.0,
    )
    for column, traffic in enumerate(("long distance", "medium distance", "local"))
}
