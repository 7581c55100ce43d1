"""A layout expanded to one row for each damper position, with the devices' relative sizes."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from dashpot.core.numeric import Array
from dashpot.core.wording import first_few
from dashpot.damping.mode import AssumedMode
from dashpot.damping.proportions import Proportions
from dashpot.errors import InputError, error_path
from dashpot.model import Building, Direction, LayoutEntry, Position
from dashpot.model.dampers import MAX_DAMPERS, mount


class Devices:
    """The damper positions of a layout along one direction, as arrays with a row for each.

    An error's path starts at ``layout``.
    """

    def __init__(
        self, building: Building, layout: Sequence[LayoutEntry], direction: Direction
    ) -> None:
        self.building, self.direction = building, direction
        self.positions: list[Position] = []
        self.entries: list[int] = []  # each position's place in the layout
        self.skipped: list[str] = []  # the layout's frames across the direction
        self._shares: list[float | str] = []
        across = {frame.name for frame in building.frames if frame.direction != direction}
        for index, entry in enumerate(layout):
            with error_path("layout", index):
                positions = entry.positions(building)
            if (name := positions[0].frame) is not None and name in across:
                if name not in self.skipped:
                    self.skipped.append(name)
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
        self._tabulate()

    def _tabulate(self) -> None:
        self.mountings = mount(self.building, self.positions)
        self.frames = np.array([mounting.frame for mounting in self.mountings])
        self.numeric_shares = np.array([1.0 if isinstance(s, str) else s for s in self._shares])
        self.cos = np.array([mounting.cos for mounting in self.mountings])
        self.sin = np.array([mounting.sin for mounting in self.mountings])
        self.counts = np.array([position.count for position in self.positions], dtype=float)
        self.levels = np.array([position.storey - 1 for position in self.positions])
        self.fixed = np.array([position.placement == "fixed_point" for position in self.positions])

    def by_storey(self, values: Array) -> Array:
        """Each storey's sum of one value for each position."""
        return np.bincount(self.levels, values, len(self.building.storeys)).astype(float)

    def spans(self, sway: AssumedMode) -> Array:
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

    def shares(self, sway: AssumedMode, distribution: str | None = None) -> Array:
        """The relative size of one device at each position, and 0 where there is to be none.

        A ``distribution`` holds for the whole layout, and its numeric shares multiply it. The
        devices of a distribution, or of a named share, average 1.
        """
        proportions = Proportions(self.building, self.direction, sway)
        shares: Array = self.numeric_shares.copy()
        if distribution is not None:
            sizes = proportions.device_sizes(distribution, self.frames, self.levels, self.counts)
            shares *= _about_one(sizes, self.counts)
            return shares
        for name in self.named_shares():
            for placement in (self.fixed, ~self.fixed):
                group = placement & self.named(name)
                if group.any():
                    sizes = self._named_sizes(proportions, name, group)
                    shares[group] = _about_one(sizes, self.counts[group])
        return shares

    def named_shares(self) -> list[str]:
        """The distributions that the layout's shares name."""
        return sorted({share for share in self._shares if isinstance(share, str)})

    def named(self, name: str) -> NDArray[np.bool_]:
        """Which positions' share is this distribution."""
        return np.array([share == name for share in self._shares])

    def _named_sizes(self, proportions: Proportions, name: str, group: NDArray[np.bool_]) -> Array:
        """Shares named ``mass`` and ``stiffness`` are those of Palermo et al. (2012).

        A storey's total follows its mass (Eq. 6.1) or its stiffness (Eq. 6.2), and its devices are
        equal (Eq. 6.3). The total is the horizontal one, Σc·cos²θ.
        """
        levels = self.levels[group]
        if name not in ("mass", "stiffness"):
            return proportions.device_sizes(name, self.frames[group], levels, self.counts[group])
        horizontal = self.by_storey(group * self.counts * self.cos**2)
        sizes: Array = proportions.storey_totals(name)[levels] / horizontal[levels]
        return sizes

    def keep(self, shares: Array) -> Array:
        """Drop the positions whose share is 0, and return the shares of the others."""
        rows = np.flatnonzero(shares).tolist()
        self.positions = [self.positions[row] for row in rows]
        self.entries = [self.entries[row] for row in rows]
        self._shares = [self._shares[row] for row in rows]
        self._tabulate()
        return shares[rows]


def _about_one(sizes: Array, counts: Array) -> Array:
    if not sizes.any():
        detail = "has only storeys that do not move in the fundamental mode; check the mode's shape"
        raise InputError(detail, "layout")
    scaled: Array = sizes / np.average(sizes, weights=counts * (sizes > 0))
    return scaled


def pointers(entries: Iterable[int]) -> str:
    """The JSON pointers of these layout entries, as text for a message."""
    return first_few([f"/layout/{index}" for index in sorted(set(entries))], 5)


def check_unnamed(layout: Sequence[LayoutEntry], field: str) -> None:
    """Refuse a share that names a distribution where ``field`` already does."""
    for index, entry in enumerate(layout):
        if isinstance(entry.share, str) and entry.share != "uniform":
            detail = (
                f"cannot be {entry.share!r}, because {field} sets the relative sizes here."
                " Leave it out, or give a number to multiply them by"
            )
            raise InputError(detail, "layout", index, "share")
