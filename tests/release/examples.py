"""The numbers: each example's request and result, and the records of a seed."""

import math
from collections import Counter

from dashpot.hazard import Ec8Spectrum
from dashpot.motions import generate_channel
from tests.release.compare import Tolerance, as_set

# The floor is for figures that are zero but for round-off, such as an elastic run's residual drift.
# Closed forms, modes and pushovers leave only round-off, which an eigenproblem can magnify.
EXACT = Tolerance(1e-6, floor=1e-9)
# Time histories iterate in each step. This is a tenth of the 1% for which their step is chosen.
STEPPED = Tolerance(1e-3, floor=1e-9)
# A search may take another path after a near tie, and then ends elsewhere within its own margin.
SEARCHED = Tolerance(1e-2, floor=1e-9)

_STEPPED_ROUTES = ("verifications", "calibrations", "comparisons", "snap-backs", "assessments")
_NOT_PINNED = {
    *("message", "notes", "summary"),  # prose
    *("version", "solve_seconds", "search_seconds"),
    *("id", "sha256"),  # hashes of a record's every bit
    *("closure_error", "energy_closure_error"),  # what the iterations left over
}
_TIED = {"line", "end"}  # round-off decides which of two mirror-image hinges governs
_SEARCH_PATH = {"history", "designs_tried", "runs"}
_LONGEST_LIST = 100  # of numbers; a longer one is pinned at no more than so many of them
_PATIENCE = 3000  # s


def tolerance(route):
    if route.endswith("optimisations"):
        return SEARCHED
    return STEPPED if route.endswith(_STEPPED_ROUTES) else EXACT


def run(service, route, request):
    """What is pinned of the service's answer."""
    response = service.http.post(route, json=request)
    assert response.is_success, response.text
    result = response.json()
    if response.status_code == 202:
        result = service.result(result["id"], _PATIENCE)
    if tolerance(route) is SEARCHED:
        result = {key: value for key, value in result.items() if key not in _SEARCH_PATH}
    return pinned(result)


def pinned(value, key=None):
    """A result less its prose. Warnings, checks and files are keyed by name, so they may grow."""
    if isinstance(value, dict):
        dropped = _NOT_PINNED | (_TIED if key == "governed_by" else set())
        kept = (name for name in value if name not in dropped and value[name] is not None)
        return {name: pinned(value[name], name) for name in kept}
    if not isinstance(value, list):
        return value
    if key == "warnings":
        return as_set(each["code"] for each in value)
    if key == "phases_deg":  # round-off decides between −180° and 180°
        return [abs(phase) if abs(phase) > 180 - 1e-6 else phase for phase in value]
    if key == "files":
        return as_set(value)
    if key == "checks":
        return dict(zip(_distinct(value), map(pinned, value), strict=True))
    if len(value) > _LONGEST_LIST and not isinstance(value[0], dict):
        every = math.ceil(len(value) / _LONGEST_LIST)
        return {"length": len(value), f"every {every}": pinned(value[::every])}
    return list(map(pinned, value))


def _distinct(checks):
    seen = Counter()
    for name in (check["name"] for check in checks):
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} {seen[name]}"


def records():
    """Artificial records, for the examples' seed and for another that is matched further out."""
    spectrum = Ec8Spectrum(ag=0.3 * 9.80665, ground="C")
    made = {
        f"seed {seed}, record {index + 1}": generate_channel(
            spectrum, seed=seed, index=index, longest_period=longest
        )
        for seed, index, longest in ((1, 0, 4.0), (1, 6, 4.0), (2024, 1, 6.0))
    }
    return {
        name: pinned({"dt": channel.dt, "accelerations": channel.accelerations.tolist()})
        for name, channel in made.items()
    }
