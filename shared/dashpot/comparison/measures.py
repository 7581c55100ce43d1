"""The measures by which cases are compared, from each case's mean response."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import fields

from dashpot.comparison._results import (
    ComparedCase,
    FrameFigures,
    Measures,
    StoreyFigures,
    Summary,
    Totals,
)
from dashpot.engines import Response
from dashpot.model import Building, Damper, Direction
from dashpot.model.dampers import mount

_QUANTITIES = tuple(field.name for field in fields(Measures))
_SUMMARIES = {
    f"{quantity}_{field.name}": (quantity, field.name)
    for quantity in _QUANTITIES
    for field in fields(Summary)
}
COEFFICIENTS = ("total_coefficient_along", "total_coefficient")
MEASURES = (*_SUMMARIES, *COEFFICIENTS, "total_force_along", "total_force")
COSTS = tuple(name for name in MEASURES if name.startswith(("total_", "damper_")))


def summarise_frames(by_frame: Sequence[Sequence[float]]) -> Summary:
    """Landi et al. (2020), Section 4.2, from each frame's figures up the height.

    >>> summarise_frames([[1.0, 5.0], [4.0, 0.5], [3.0, 1.0]])
    Summary(max=5.0, sum_of_max=9.0, max_of_sum=8.0, sum=14.5)
    """
    storeys = list(zip(*by_frame, strict=True))
    greatest, summed = list(map(max, storeys)), list(map(math.fsum, storeys))
    return Summary(
        max=max(greatest),
        sum_of_max=math.fsum(greatest),
        max_of_sum=max(summed),
        sum=math.fsum(summed),
    )


def frame_figures(
    building: Building, dampers: Sequence[Damper], mean: Response
) -> tuple[FrameFigures, ...]:
    """Each frame's storey response, with the forces of the storey's dampers summed."""
    forces: dict[tuple[int, int], float] = defaultdict(float)
    for damper, at, peaks in zip(dampers, mount(building, dampers), mean.dampers, strict=True):
        forces[at.frame, damper.storey] += damper.count * peaks.force
    return tuple(
        FrameFigures(
            name=frame.name,
            direction=frame.direction,
            storeys=tuple(
                StoreyFigures(
                    storey=storey.storey,
                    drift=storey.drift,
                    drift_ratio=storey.drift_ratio,
                    residual_drift=storey.residual_drift,
                    acceleration=storey.acceleration,
                    damper_force=forces[index, storey.storey],
                )
                for storey in frame.storeys
            ),
        )
        for index, frame in enumerate(mean.frames)
    )


def response_measures(frames: Sequence[FrameFigures], direction: Direction) -> Measures:
    """The four summaries of each storey quantity, over the frames along ``direction``."""
    along = [frame.storeys for frame in frames if frame.direction == direction]
    return Measures(
        **{
            name: summarise_frames([[getattr(storey, name) for storey in frame] for frame in along])
            for name in _QUANTITIES
        }
    )


def damper_totals(
    building: Building, dampers: Sequence[Damper], mean: Response | None, direction: Direction
) -> Totals:
    """The devices' number, total coefficient and total force: in all, and along the motion."""
    along = [building.frames[at.frame].direction == direction for at in mount(building, dampers)]

    def sums(of_one: Sequence[float]) -> tuple[float, float]:
        each = [damper.count * value for damper, value in zip(dampers, of_one, strict=True)]
        return math.fsum(each), math.fsum(v for v, on in zip(each, along, strict=True) if on)

    exponents = {damper.exponent for damper in dampers}
    # Coefficients of unlike exponents have unlike units.
    coefficients = sums([d.coefficient for d in dampers]) if len(exponents) < 2 else (None, None)
    forces = sums([peaks.force for peaks in mean.dampers]) if mean else (None, None)
    return Totals(
        devices=sum(damper.count for damper in dampers),
        exponent=exponents.pop() if len(exponents) == 1 else None,
        coefficient=coefficients[0],
        coefficient_along=coefficients[1],
        force=forces[0],
        force_along=forces[1],
    )


def measure_value(case: ComparedCase, measure: str) -> float | None:
    """One of ``MEASURES``, if the case has it."""
    value: float | None
    if measure in _SUMMARIES:
        quantity, summary = _SUMMARIES[measure]
        value = getattr(getattr(case.measures, quantity), summary) if case.measures else None
    else:
        value = getattr(case.totals, measure.removeprefix("total_"))
    return value
