"""What an engineer should know before relying on a capacity curve."""

import numpy as np

from dashpot.analysis.plausibility import building_notices
from dashpot.core.numeric import from_top
from dashpot.core.quantities import quoted
from dashpot.errors import Notice
from dashpot.pushover._loading import Loading
from dashpot.pushover._path import Path
from dashpot.pushover._results import Pushover

_MIN_MASS_RATIO = 0.75  # NTC (2008), 7.3.4.1
_LARGE_DRIFT_RATIO = 0.1
_ENDINGS = {
    "zero_base_shear": "P-delta has taken away all of the building's lateral strength",
    "snap_back": (
        "P-delta makes the building unstable even with its roof held: a mechanism runs away, along"
        " or across the push, while the rest springs back"
    ),
    "not_converged": "no consistent set of turning hinges was found. The curve holds up to there",
}


def pushover_notices(result: Pushover, loading: Loading, path: Path) -> list[Notice]:
    """The warnings about a finished push, those about its building first."""
    structure, last = loading.structure, result.shapes[-1]
    found: dict[str, str] = {}
    if result.ending != "target":
        found[result.ending] = (
            "The curve ends early, at a roof displacement of "
            + quoted("displacement", last.roof_displacement, "m", ".4g")
            + f": {_ENDINGS[result.ending]}."
        )
    if path.branches:
        roof = loading.sign * path.branches[0] * structure.heights.sum()
        found["bifurcation"] = (
            "At a roof displacement of "
            + quoted("displacement", roof, "m", ".4g")
            + " hinges form together while the curve falls, and only some go on turning. A slight"
            " change of strengths may give another mechanism."
        )
    if not result.hinges:
        found["no_yield"] = (
            "Nothing yields, so the curve is a straight line and the bilinear's yield point is only"
            " its end. Give the frames strengths, or push further."
        )
    if result.bilinear is None:
        found["no_bilinear"] = (
            "No elastic-perfectly plastic line through 60% of the peak shear has the curve's area."
            " Push further."
        )
    if result.mode.mass_ratio < _MIN_MASS_RATIO:
        found["higher_modes"] = (
            f"The main mode along {result.direction} moves {result.mode.mass_ratio:.1%} of the"
            " mass, under 75%. One fixed pattern may miss what other modes or torsion do."
        )
    ratios = [last.drift_ratios, *(frame.drift_ratios for frame in last.frames or ())]
    if (largest := np.abs(ratios).max()) > _LARGE_DRIFT_RATIO:
        found["large_drift"] = (
            f"A storey's drift ratio reaches {largest:.1%}. The model takes displacements as small,"
            " and its hinges never lose strength."
        )
    if not structure.building.p_delta:
        shears = from_top(loading.shares) * last.base_shear
        stability = np.abs(structure.gravity_loads() * last.drift_ratios / shears)
        if stability.max() > 0.1:
            found["p_delta_ignored"] = (
                "Gravity's second-order effect would matter: where the curve ends, P·δ/(V·h) of"
                f" storey {np.argmax(stability) + 1} is {stability.max():.2f}, above 0.1."
                " Set building.p_delta to true."
            )
    return building_notices(structure.building) + [Notice(*each) for each in found.items()]
