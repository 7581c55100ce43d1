"""The plane frames that resist a building's lateral load."""

from collections.abc import Iterator
from dataclasses import dataclass

from dashpot.core.docstrings import with_inherited_attributes
from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import (
    DIRECTIONS,
    Direction,
    PerStorey,
    check_length,
    check_name,
    freeze,
)
from dashpot.errors import InputError, Notice
from dashpot.model._sections import Section

MAX_BAYS = 30
COORDINATE = Range(-1000, 1000, "m")
_HARDENING = Range(0, 0.9, fraction=True)

# One section for the whole frame, or for each storey one section or one for each member.
Sections = Section | tuple[Section | tuple[Section, ...], ...]


@dataclass(frozen=True, kw_only=True)
class _Frame:
    """A plane frame, placed in plan.

    Attributes:
        name: Unique name, by which dampers and results refer to the frame.
        direction: Plan axis along which the frame lies, and resists load.
        position [m]: Plan coordinate of its line: the y of a frame along x, or the x of a frame
            along y.
    """

    name: str
    direction: Direction = "x"
    position: float = 0.0

    def __post_init__(self) -> None:
        freeze(self)
        check_name(self.name, 60, "name")
        if not self.name.strip():
            raise InputError("must not be empty", "name")
        check_choice(self.direction, DIRECTIONS, "direction")
        COORDINATE.check(self.position, "position")


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class ShearFrame(_Frame):
    """A plane frame idealised as one shear spring a storey.

    A spring is elastic, or bilinear with kinematic hardening. Each of its properties is one value
    for all storeys, or one for each storey from the bottom up.

    Attributes:
        stiffness [N/m]: Lateral storey stiffness: storey shear over storey drift.
        yield_shear [N]: Storey shear at yield. Without it, the frame stays elastic.
        hardening [-]: Post-yield stiffness over initial stiffness.
    """

    stiffness: PerStorey
    yield_shear: PerStorey | None = None
    hardening: PerStorey = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        Range(1e-3, 1e15, "N/m").check(self.stiffness, "stiffness")
        Range(1e-6, 1e13, "N").check(self.yield_shear, "yield_shear")
        _HARDENING.check(self.hardening, "hardening")

    def _check_storeys(self, count: int) -> None:
        for field in ("stiffness", "yield_shear", "hardening"):
            check_length(getattr(self, field), count, "storey", field)


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class MomentFrame(_Frame):
    """A plane moment-resisting frame on a regular grid, fixed at the base.

    Beams and columns lie on their centre lines. A member with a strength can form a plastic hinge
    at each end.

    Attributes:
        bays [m]: Spans between column centre lines, from the left.
        elastic_modulus [Pa]: Young's modulus, E.
        columns: One section for all columns, or a list by storey from the bottom up. A storey's
            entry is one section, or a list by column line from the left.
        beams: One section for all beams, or a list by storey from the bottom up. A storey's entry
            is one section, or a list by bay from the left.
        yield_stress [Pa]: Yield stress, which multiplies the sections' plastic moduli. Without it,
            rolled sections stay elastic.
        hardening [-]: Post-yield slope of moment against curvature, over EI.
        shear_deformation: Whether members whose section has a shear area deform in shear.
        poisson_ratio [-]: Poisson's ratio, which gives the shear modulus for shear deformation.
    """

    bays: tuple[float, ...]
    elastic_modulus: float
    columns: Sections
    beams: Sections
    yield_stress: float | None = None
    hardening: float = 0.0
    shear_deformation: bool = False
    poisson_ratio: float = 0.3

    def __post_init__(self) -> None:
        super().__post_init__()
        check_count(self.bays, 1, MAX_BAYS, "bays")
        Range(0.1, 100, "m").check(self.bays, "bays")
        Range(1e4, 1e16, "Pa").check(self.elastic_modulus, "elastic_modulus")
        Range(1e5, 1e13, "Pa").check(self.yield_stress, "yield_stress")
        _HARDENING.check(self.hardening, "hardening")
        Range(0, 0.5).check(self.poisson_ratio, "poisson_ratio")
        for field, across, each in (
            ("columns", len(self.bays) + 1, "column line"),
            ("beams", len(self.bays), "bay"),
        ):
            sections = getattr(self, field)
            for index, storey in enumerate(sections if isinstance(sections, tuple) else ()):
                check_length(storey, across, each, field, index)
        if self.yield_stress is None and any(
            section.plastic_modulus and not section.name for section in self._sections()
        ):
            raise InputError("is needed by a section that gives a plastic_modulus", "yield_stress")

    def column(self, storey: int, line: int) -> Section:
        """The section of a column.

        Args:
            storey [-]: Storey, from 1 at the bottom.
            line [-]: Column line, from 1 at the left.
        """
        return _section(self.columns, storey, line)

    def beam(self, storey: int, bay: int) -> Section:
        """The section of a beam.

        Args:
            storey [-]: Storey below the beam, from 1 at the bottom.
            bay [-]: Bay, from 1 at the left.
        """
        return _section(self.beams, storey, bay)

    def plastic_moment(self, section: Section) -> float | None:
        """The plastic moment of a member, in N·m, or None if it stays elastic.

        Args:
            section: The member's section.
        """
        if section.plastic_modulus and self.yield_stress:
            return section.plastic_modulus * self.yield_stress
        return section.plastic_moment

    def flexural_rigidity(self, section: Section) -> float:
        """EI of a member, in N·m², with its section's stiffness factor.

        Args:
            section: The member's section.
        """
        return self.elastic_modulus * section.inertia * section.stiffness_factor

    def shear_rigidity(self, section: Section) -> float | None:
        """G times the shear area of a member, in N, or None if it does not deform in shear.

        Args:
            section: The member's section.
        """
        if not self.shear_deformation or section.shear_area is None:
            return None
        return self.elastic_modulus / (2 * (1 + self.poisson_ratio)) * section.shear_area

    def _sections(self) -> Iterator[Section]:
        for sections in (self.columns, self.beams):
            for storey in sections if isinstance(sections, tuple) else (sections,):
                yield from storey if isinstance(storey, tuple) else (storey,)

    def _check_storeys(self, count: int) -> None:
        check_length(self.columns, count, "storey", "columns")
        check_length(self.beams, count, "storey", "beams")


def _section(sections: Sections, storey: int, across: int) -> Section:
    row = sections[storey - 1] if isinstance(sections, tuple) else sections
    return row[across - 1] if isinstance(row, tuple) else row


Frame = ShearFrame | MomentFrame


def bay_numbers(frame: Frame) -> range:
    """The bays in which a frame can hold a damper, from 1. A shear frame has none."""
    return range(1, len(frame.bays) + 1 if isinstance(frame, MomentFrame) else 1)


def frame_length(frame: Frame) -> float:
    """A frame's length in plan, in m, or 0 for a shear frame, which gives none."""
    return sum(frame.bays) if isinstance(frame, MomentFrame) else 0.0


def unused_input_notices(frame: Frame) -> Iterator[Notice]:
    """Warnings about a frame's inputs that some of its sections cannot use."""
    if not isinstance(frame, MomentFrame):
        return
    sections = list(frame._sections())
    if frame.yield_stress and not all(map(frame.plastic_moment, sections)):
        message = (
            f"Frame {frame.name!r} has a yield_stress, but its sections with no"
            " plastic_modulus or plastic_moment stay elastic."
        )
        yield Notice("elastic_members", message)
    if frame.shear_deformation and not all(map(frame.shear_rigidity, sections)):
        message = (
            f"Frame {frame.name!r} asks for shear_deformation, but its sections with no"
            " shear_area do not deform in shear."
        )
        yield Notice("no_shear_area", message)
