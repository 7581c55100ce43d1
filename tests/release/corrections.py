"""Released numbers that were wrong, and so may differ from their pins.

When ``test_pins.py`` fails because you have corrected a number, add a row to that release's list:

    Correction("verification-3s90*", "/schedule/sizes/*/stroke", "Why the release was wrong.")

The example and the path are those that the failure prints. ``*`` stands for any text, so that
``verification-3s90*`` covers the example and its quick forms, such as ``verification-3s90,
native``. A path covers all that lies under it. Several examples or paths go in a tuple. Keep both
as narrow as the correction, because whatever they cover is no longer pinned: hold the right value
in a test of its own. An example or a path that excuses nothing fails.

The long examples run only under ``pytest -m long``, so run those that your row names. Never freeze
a release again to make a test pass.
"""

from tests.release.compare import Correction

_WHOLE_CURVE = (
    "The capacity curve was idealised to its end, so the answer depended on how far it was pushed."
    " It is idealised near the demand."
)
_MEAN_STROKE = "The stroke to order was the mean of the runs, which half of them exceed."

CORRECTIONS = {
    "0.1.0": [
        Correction(
            ("capacity-3s90", "/v1/analyses/capacity-spectrum", "/v1/capacity-assessments"),
            (
                "/capacity/bilinear",
                "/curves/bilinear",
                "/oscillator/yield_*",
                "/oscillator/ultimate_displacement",
                "/ductility",
                "/performance_point/ductility",
            ),
            _WHOLE_CURVE,
        ),
        Correction(
            "capacity-3s90",
            (
                "/*_damping",
                "/required/bare_roof_displacement",
                "/performance_point",
                "/storeys/*/velocity",
                "/curves/*demand",
            ),
            _WHOLE_CURVE,
        ),
        Correction(
            "/v1/capacity-assessments",
            (
                "/roof_displacement",
                "/intersections",
                "/performance_point",
                "/storeys",
                "/direct",
                "/curves/demand",
                "/spectra/mean",
            ),
            _WHOLE_CURVE,
        ),
        Correction("comparison-six-storey*", "/designs/*/capacity/bilinear/area", _WHOLE_CURVE),
        Correction(
            "/v1/comparisons",
            (
                "/designs/*/assessment/ductility",
                "/designs/*/assessment/performance_point/ductility",
                "/designs/*/assessment/oscillator/yield_*",
                "/designs/*/assessment/oscillator/ultimate_displacement",
                "/designs/*/assessment/capacity/bilinear",
                "/designs/*/assessment/curves/bilinear",
            ),
            "A building that stays elastic had its curve idealised short of yield, which showed a"
            " false yield point. Its displacements and dampers were right.",
        ),
        Correction(
            ("verification-3s90*", "calibration-3s90*"),
            ("*/sizes/*/stroke", "*/sizes/*/travel"),
            _MEAN_STROKE,
        ),
        Correction(
            (
                "optimisation-3s90",
                "optimisation-ten-storey",
                "comparison-six-storey",
                "/v1/comparisons",
            ),
            ("*/sizes/*/stroke", "*/sizes/*/travel"),
            _MEAN_STROKE,
        ),
        Correction("optimisation-3s90", "/sizing/*/sizes/*/design_stroke", _MEAN_STROKE),
        Correction(
            "optimisation-3s90, one record",
            ("*/sizes/*/stroke", "*/sizes/*/travel", "*/warnings/fresh_suite_exceeds_schedule"),
            "The stroke to order did not cover the runs of the fresh suite.",
        ),
        Correction(
            (
                "optimisation-3s90, one record",
                "optimisation-ten-storey, one record",
                "/v1/optimisations",
            ),
            ("/passed", "*/schedule/passed"),
            "An optimum that fails on its own fresh suite was said to have passed.",
        ),
    ],
}
