"""A layout, spelt out as one row for each position, with the relative sizes of its devices."""

from collections.abc import Sequence

import numpy as np

from dashpot._numeric import Array
from dashpot.design._sway import Sway
from dashpot.errors import InputError, within
from dashpot.model import Building, Direction, LayoutEntry, Position
from dashpot.model._dampers import MAX_DAMPERS, mount
from dashpot.model._simplified import shear_type_stiffness


class Devices:
    """The layout's positions along one direction. An error's path starts at ``layout``."""

    def __init__(
        self, building: Building, layout: Sequence[LayoutEntry], direction: Direction
    ) -> None:
        self.building, self.direction = building, direction
        self.positions: list[Position] = []
        self.entries: list[int] = []  # each position's place in the layout
        self.skipped: list[int] = []  # the entries in frames across the direction
        self._shares: list[float | str] = []
        across = {frame.name for frame in building.frames if frame.direction != direction}
        for index, entry in enumerate(layout):
            with within("layout", index):
                positions = entry.positions(building)
            if positions[0].frame in across:
                self.skipped.append(index)
                continue
            self.positions += positions
            self.entries += [index] * len(positions)
            share = entry.share
            self._shares += share if isinstance(share, tuple) else [share] * len(positions)
            if len(self.positions) > MAX_DAMPERS:
                detail = f"holds more than {MAX_DAMPERS} positions; use count for equal devices"
                raise InputError(detail, "layout")
        if not self.positions:
            raise InputError(f"has no entry in a frame along {direction}", "layout")

        self.mountings = mount(building, self.positions)
        self.cos = np.array([mounting.cos for mounting in self.mountings])
        self.sin = np.array([mounting.sin for mounting in self.mountings])
        self.counts = np.array([position.count for position in self.positions], dtype=float)
        self.levels = np.array([position.storey - 1 for position in self.positions])
        self.fixed = np.array([position.placement == "fixed_point" for position in self.positions])

    def by_storey(self, values: Array) -> Array:
        """Each storey's sum of one value for each position."""
        return np.bincount(self.levels, values, len(self.building.storeys)).astype(float)

    def spans(self, sway: Sway) -> Array:
        """The horizontal motion between each device's two ends, with the roof at 1."""
        spans: Array = np.where(
            self.fixed, np.abs(sway.shape[self.levels]), sway.drifts[self.levels]
        )
        idle = int(np.argmin(spans))
        if spans[idle] < 1e-9:
            detail = (
                f"a damper in storey {self.positions[idle].storey} would not move in the"
                " fundamental mode; leave that storey out, or check the mode's shape"
            )
            raise InputError(detail, "layout", self.entries[idle], "storeys")
        return spans

    def shares(self, sway: Sway) -> Array:
        """The relative size of one device at each position. Those of a named share average 1.

        Palermo et al. (2012): a storey's total follows its mass (Eq. 6.1) or its stiffness
        (Eq. 6.2), and its devices are equal (Eq. 6.3). The total is the horizontal one, Σc·cos²θ.
        """
        shares = np.array([1.0 if isinstance(share, str) else share for share in self._shares])
        for name in ("mass", "stiffness"):
            for placement in (self.fixed, ~self.fixed):
                group = placement & np.array([share == name for share in self._shares])
                if not group.any():
                    continue
                totals = self.building.masses if name == "mass" else self._stiffnesses(sway)
                horizontal = self.by_storey(group * self.counts * self.cos**2)
                sizes = totals[self.levels[group]] / horizontal[self.levels[group]]
                shares[group] = sizes / np.average(sizes, weights=self.counts[group])
        return shares

    def _stiffnesses(self, sway: Sway) -> Array:
        """Storey stiffnesses of the shear-type building, or those that the mode implies."""
        building = self.building
        if not building.frames:
            shears = np.cumsum((building.masses * sway.shape)[::-1])[::-1] * sway.frequency**2
            return shears / np.maximum(sway.drifts, 1e-9)
        return shear_type_stiffness(building, self.direction)
