"""Where along the path each limit state is first reached."""

import numpy as np

from dashpot.errors import InputError, Notice
from dashpot.pushover._loading import Loading
from dashpot.pushover._path import State
from dashpot.pushover._results import DeformedShape, LimitStatePoint, Place
from dashpot.pushover.bilinear import Bilinear, idealise
from dashpot.pushover.capacities import LimitState, capacities_at

Curve = tuple[tuple[float, float], ...]


def bilinear_of(curve: Curve, up_to: float | None = None) -> Bilinear | None:
    """The idealisation, if the curve has one."""
    try:
        return idealise(curve, up_to)
    except InputError:
        return None


class LimitWatch:
    """Follows one limit state, a segment of the curve at a time."""

    def __init__(self, state: LimitState, places: list[Place | None], loading: Loading) -> None:
        self._name, self._places, self._loading = state.name, places, loading
        self._capacities = capacities_at(state, places, loading.structure.mesh)
        self._row, self._utilisation = int(np.argmin(self._capacities)), 0.0
        self._shape: DeformedShape | None = None

    def follow(self, start: State, end: State) -> None:
        """Take in the next segment."""
        if self._shape:
            return
        before, after = start.rotations / self._capacities, end.rotations / self._capacities
        over = np.flatnonzero(np.abs(after) >= 1 - 1e-12)
        if not over.size:
            if (largest := float(np.abs(after).max())) > self._utilisation:
                self._row, self._utilisation = int(np.argmax(np.abs(after))), largest
            return
        shares = (np.sign(after[over]) - before[over]) / (after[over] - before[over])
        share = min(float(shares.min()), 1.0)
        self._row, self._utilisation = int(over[np.argmin(shares)]), 1.0
        self._shape = self._loading.shape(
            start.displacements + share * (end.displacements - start.displacements),
            start.base_shear + share * (end.base_shear - start.base_shear),
        )

    def point(self, curve: Curve) -> LimitStatePoint:
        """Where on the finished curve it was reached."""
        shape, place = self._shape, self._places[self._row]
        assert place is not None  # only places have capacities
        return LimitStatePoint(
            name=self._name,
            reached=shape is not None,
            governed_by=place,
            capacity=float(self._capacities[self._row]),
            utilisation=self._utilisation,
            roof_displacement=shape.roof_displacement if shape else None,
            base_shear=shape.base_shear if shape else None,
            shape=shape,
            bilinear=bilinear_of(curve, shape.roof_displacement) if shape else None,
        )

    def notices(self) -> list[Notice]:
        """Warnings if it was not reached, or leaves some places without a capacity."""
        notices = []
        if self._shape is None:
            message = (
                f"Limit state {self._name!r} is not reached where the curve ends: the nearest"
                f" member or storey came to {self._utilisation:.1%} of its capacity."
            )
            notices.append(Notice("limit_state_not_reached", message))
        unchecked = dict.fromkeys(
            f"the {place.kind}s of frame {place.frame!r}"
            for place, capacity in zip(self._places, self._capacities, strict=True)
            if place and np.isinf(capacity)
        )
        if unchecked:
            message = f"Limit state {self._name!r} gives no capacity to {', '.join(unchecked)}."
            notices.append(Notice("capacity_missing", message))
        return notices
