"""A layout expanded to linear devices whose coefficients grow in proportion."""

import functools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.analysis.complex_roots import GrowingDampers
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import structure_of
from dashpot.core.numeric import Array
from dashpot.damping.layout import Devices
from dashpot.damping.mode import assumed_mode
from dashpot.damping.nominal import NominalTerms, nominal_terms
from dashpot.errors import InputError
from dashpot.model import Building, Damper, Direction, LayoutEntry, Position
from dashpot.model.dampers import MAX_DAMPERS
from dashpot.model.frames import bay_numbers
from dashpot.sweeps.brief import COEFFICIENT, SingleDamper, SweepBrief


@dataclass(frozen=True, kw_only=True)
class SweptLayout:
    """A layout of linear devices, each with the swept coefficient times its share."""

    building: Building
    direction: Direction
    positions: tuple[Position, ...]
    shares: Array
    stiffnesses: tuple[float | None, ...]  # N/m, of one brace at each position; None is rigid
    number: int | None = None  # among the layouts, counted from 1; None for a single damper
    brace_stiffness: float | None = None  # which replaces all stiffnesses

    @property
    def braces(self) -> tuple[float | None, ...]:
        """Each position's brace stiffness in N/m, swept or its own. None is rigid."""
        return tuple(self.brace_stiffness or own for own in self.stiffnesses)

    @property
    def total_share(self) -> float:
        """The total coefficient of all devices, for a swept coefficient of 1."""
        return float(self.shares @ [position.count for position in self.positions])

    @property
    def states(self) -> int:
        """The order of the eigenproblem, at most."""
        pairs = zip(self.positions, self.braces, strict=True)
        lagging = sum(bool(position.bay or brace) for position, brace in pairs)
        return 2 * len(self.building.storeys) * (3 if self.building.is_3d else 1) + lagging

    @functools.cached_property
    def nominal_terms(self) -> NominalTerms:
        return nominal_terms(self.building, self.positions, self.shares, self.direction)

    @functools.cached_property
    def nominal_slope(self) -> float:
        """The nominal damping for a unit coefficient."""
        return self.nominal_terms.ratio

    def coefficients(self, brief: SweepBrief) -> list[float]:
        """The brief's sizes, in N·s/m."""
        slope = 1.0 if brief.coefficients else self.nominal_slope
        coefficients = [size / slope for size in brief.sizes]
        if (largest := coefficients[-1] * self.shares.max()) > COEFFICIENT.high:
            detail = f"makes a device of {largest:g} N·s/m; the limit is {COEFFICIENT.high:g}"
            raise InputError(detail, brief.size_field)
        return coefficients

    def growing(self) -> GrowingDampers:
        """The eigenproblem of the building with these dampers, for any coefficient."""
        flexibilities = np.array([1 / brace if brace else 0.0 for brace in self.braces])
        kinematics = DamperKinematics(structure_of(self.building), self.positions)
        return GrowingDampers(kinematics, self.shares, flexibilities)

    def dampers(self, coefficient: float) -> tuple[Damper, ...]:
        """The devices at one size, less any too small to be a damper."""
        sizes = (coefficient * self.shares).tolist()
        return tuple(
            Damper(**vars(position), coefficient=size, stiffness=brace)
            for position, size, brace in zip(self.positions, sizes, self.braces, strict=True)
            if size >= 1e-9
        )


def swept_layout(
    building: Building, direction: Direction, layout: Sequence[LayoutEntry], number: int | None
) -> SweptLayout:
    """Expand a layout, with its entries across the direction. Error paths start at ``layout``."""
    groups = [Devices(building, layout, direction)]
    if groups[0].skipped:
        groups.append(Devices(building, layout, "y" if direction == "x" else "x"))
    positions = tuple(position for group in groups for position in group.positions)
    if len(positions) > MAX_DAMPERS:
        raise InputError(f"holds more than {MAX_DAMPERS} positions", "layout")
    braces = (layout[entry].stiffness for group in groups for entry in group.entries)
    return SweptLayout(
        building=building,
        direction=direction,
        positions=positions,
        shares=np.concatenate(
            [each.shares(assumed_mode(building, each.direction)) for each in groups]
        ),
        stiffnesses=tuple(None if isinstance(brace, str) else brace for brace in braces),
        number=number,
    )


def single_positions(
    building: Building, direction: Direction, damper: SingleDamper
) -> Iterator[LayoutEntry]:
    """Each place for one damper: by placement, then frame, then storey, then bay."""
    frames = [frame for frame in building.frames if frame.direction == direction]
    for placement in damper.placements:
        for frame in frames:
            diagonal = placement == "inter_storey" and damper.angle_deg is None
            bays: Sequence[int | None] = (bay_numbers(frame) if diagonal else None) or [None]
            for storey in range(1, len(building.storeys) + 1):
                for bay in bays:
                    yield LayoutEntry(
                        frame=frame.name,
                        storeys=(storey,),
                        bay=bay,
                        angle_deg=damper.angle_deg,
                        placement=placement,
                        stiffness=damper.stiffness,
                    )
