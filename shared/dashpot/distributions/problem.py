"""What all distributions share: the positions, the modes, and each position's motion in them."""

import numpy as np

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import structure_of
from dashpot.capacity import CapacitySource
from dashpot.core.numeric import Array
from dashpot.damping.energy import modal_work, required_work
from dashpot.damping.layout import Devices
from dashpot.damping.proportions import Proportions
from dashpot.distributions._modes import SwayMode, sway_mode
from dashpot.distributions._roofs import design_roofs
from dashpot.distributions.brief import Capacities, DistributionBrief
from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard
from dashpot.model import Building, Direction
from dashpot.model.dampers import MAX_DAMPERS

_MAX_SIZED = 7 * MAX_DAMPERS  # positions times distributions: all seven, on the largest layout


class LayoutInModes:
    """A layout's positions, each direction's design mode, and the positions' modal deformations.

    Arrays have a column for each position, x before y, and a row for each direction's mode.
    """

    def __init__(
        self,
        building: Building,
        brief: DistributionBrief,
        hazard: Hazard | None,
        capacity: Capacities | CapacitySource | None,
    ) -> None:
        self.building, self.brief = building, brief
        self.directions = _directions(building, brief)
        self.groups = [Devices(building, brief.layout, along) for along in self.directions]
        self.positions = [position for group in self.groups for position in group.positions]
        if len(self.positions) > MAX_DAMPERS:
            detail = f"holds more than {MAX_DAMPERS} positions; use count for equal devices"
            raise InputError(detail, "layout")
        if len(brief.distributions) > (most := _MAX_SIZED // len(self.positions)):
            detail = f"with {len(self.positions)} positions, ask for at most {most} at once"
            raise InputError(detail, "distributions")
        self.entries = [entry for group in self.groups for entry in group.entries]
        self.mountings = [mounting for group in self.groups for mounting in group.mountings]
        self.counts = np.concatenate([group.counts for group in self.groups])
        self.shares = np.concatenate([group.numeric_shares for group in self.groups])
        # Each position's own direction, as a row; and the same as a mask for each row.
        self.rows = np.repeat(np.arange(len(self.groups)), [len(g.positions) for g in self.groups])
        self.own = np.arange(len(self.groups))[:, None] == self.rows

        self.twists = brief.method == "extended" and building.is_3d
        given = building.fundamental_mode is not None
        self.modes = [sway_mode(building, along, given=given) for along in self.directions]
        self.roofs = design_roofs(building, brief, self.directions, hazard, capacity)
        self.kinematics = (
            DamperKinematics(structure_of(building), self.positions) if building.frames else None
        )
        self.proportions = [self._proportions(mode) for mode in self.modes]

        # f·|φr|: at the mass centres, in each device's own frame, and as the method takes it.
        pairs = zip(self.groups, self.modes, strict=True)
        self.centred: Array = self.own * np.concatenate([g.cos * g.spans(m.sway) for g, m in pairs])
        self.whole = self.centred.copy()
        for row, mode in zip(self.whole, self.modes, strict=True):
            if self.kinematics and mode.vector is not None:
                row[:] = np.abs(self.kinematics.horizontal @ mode.vector)
        self.deformations = self.whole if self.twists else self.centred

        self.frequencies = np.array([mode.sway.frequency for mode in self.modes])
        # A linear design comes out the same at any roof displacement.
        self.amplitudes = np.array([roof.displacement or 1.0 for roof in self.roofs])
        self.masses = [m.whole_mass if self.twists else m.translating_mass for m in self.modes]
        self.required = np.array(
            [
                self.required_work(brief.added_damping, row, mass)
                for row, mass in enumerate(self.masses)
            ]
        )

    @property
    def has_roofs(self) -> bool:
        """Whether roof displacements are known, so that strokes and forces can be predicted."""
        return self.roofs[0].displacement is not None

    def required_work(self, damping: float, row: int, mass: float) -> float:
        """The modal work that adds this damping ratio to a row's mode, of this mass in kg."""
        return required_work(
            damping=damping,
            mass=mass,
            period=self.modes[row].sway.period,
            roof=float(self.amplitudes[row]),
            exponent=self.brief.exponent,
        )

    def modal_work(self, coefficients: Array, deformations: Array) -> float:
        """Σ C·(f·φr)^(1+α) over all devices, from the values for one device at each position."""
        return modal_work(
            coefficients=self.counts * coefficients,
            deformations=deformations,
            exponent=self.brief.exponent,
        )

    def relative_sizes(self, distribution: str) -> Array:
        """γ of one device at each position, times its share."""
        sizes = [
            table.device_sizes(distribution, group.frames, group.levels, group.counts)
            for table, group in zip(self.proportions, self.groups, strict=True)
        ]
        proportions: Array = self.shares * np.concatenate(sizes)
        return proportions

    def _proportions(self, mode: SwayMode) -> Proportions:
        drifts = None
        if self.twists and self.kinematics:
            structure = self.kinematics.structure
            drifts = structure.drift @ np.array(structure.frame_lines) @ np.asarray(mode.vector)
        return Proportions(self.building, mode.direction, mode.sway, drifts)


def _directions(building: Building, brief: DistributionBrief) -> list[Direction]:
    """The directions of the frames that the layout names."""
    of_frames = {frame.name: frame.direction for frame in building.frames}
    named: set[Direction] = set()
    for index, entry in enumerate(brief.layout):
        with error_path("layout", index):
            named.add(of_frames.get(entry.positions(building)[0].frame or "", "x"))
    if building.fundamental_mode and len(named) > 1:
        detail = (
            "is one mode, but the layout has dampers along x and y. Leave it out, or design each"
            " direction in a request of its own"
        )
        raise InputError(detail, "building", "fundamental_mode")
    if building.fundamental_mode and building.is_3d and brief.method == "extended":
        detail = (
            "extended needs the floors' rotations, which a given fundamental_mode does not have."
            " Use simplified, or leave the mode out"
        )
        raise InputError(detail, "method")
    return sorted(named)
