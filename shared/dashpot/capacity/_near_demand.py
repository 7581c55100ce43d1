"""An assessment whose idealisation does not depend on how far past the demand the curve runs."""

import math
from dataclasses import replace

from dashpot.capacity._assess import assess
from dashpot.capacity._brief import CapacityBrief, CapacitySource
from dashpot.capacity._results import Assessment
from dashpot.errors import InputError
from dashpot.hazard import Hazard
from dashpot.model import Building

_REACH = 1.5  # of the demand: EN 1998-1, 4.3.3.4.2.3
_SETTLED = 1e-3
_MOST_ROUNDS = 12


def assess_near_demand(
    building: Building, hazard: Hazard, capacity: CapacitySource, brief: CapacityBrief
) -> Assessment:
    """As ``assess``, but a curve with no ``ultimate_displacement`` counts to 1.5 times the demand.

    A hardening curve's peak shear grows for as long as it is pushed. Once 60% of that peak lies
    past first yield, the idealised elastic branch is too soft, and the hysteresis is too little.
    """
    result = assess(building, hazard, capacity, brief)
    if capacity.ultimate_displacement is not None:
        return result
    whole = result.capacity.bilinear.ultimate_displacement
    for _ in range(_MOST_ROUNDS):
        end = _REACH * (result.roof_displacement or math.inf)
        used = result.capacity.bilinear.ultimate_displacement
        if end >= whole or math.isclose(end, used, rel_tol=_SETTLED):
            break
        try:
            nearer = assess(building, hazard, replace(capacity, ultimate_displacement=end), brief)
        except InputError:  # the start of a measured curve may stiffen, and have no idealisation
            break
        if not nearer.within_capacity:
            break
        result = nearer
    return result
