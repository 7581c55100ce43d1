"""The plane frames that resist a building's lateral load."""

from collections.abc import Iterator
from dataclasses import dataclass

from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import (
    DIRECTIONS,
    Direction,
    PerStorey,
    check_length,
    check_name,
    freeze,
)
from dashpot.errors import InputError
from dashpot.model._sections import Section

MAX_BAYS = 30
COORDINATE = Range(-1000, 1000, "m")
_HARDENING = Range(0, 0.9, fraction=True)

# One section for the whole frame, or for each storey one section or one for each member.
Sections = Section | tuple[Section | tuple[Section, ...], ...]


@dataclass(frozen=True, kw_only=True)
class _Frame:
    name: str
    direction: Direction = "x"
    position: float = 0.0  # m: the y of a frame along x, the x of a frame along y

    def __post_init__(self) -> None:
        freeze(self)
        check_name(self.name, 60, "name")
        if not self.name.strip():
            raise InputError("must not be empty", "name")
        check_choice(self.direction, DIRECTIONS, "direction")
        COORDINATE.check(self.position, "position")


@dataclass(frozen=True, kw_only=True)
class ShearFrame(_Frame):
    """One spring a storey: elastic, or bilinear with kinematic hardening."""

    stiffness: PerStorey  # N/m
    yield_shear: PerStorey | None = None  # N
    hardening: PerStorey = 0.0  # post-yield stiffness over initial stiffness

    def __post_init__(self) -> None:
        super().__post_init__()
        Range(1e-3, 1e15, "N/m").check(self.stiffness, "stiffness")
        Range(1e-6, 1e13, "N").check(self.yield_shear, "yield_shear")
        _HARDENING.check(self.hardening, "hardening")

    def _check_storeys(self, count: int) -> None:
        for field in ("stiffness", "yield_shear", "hardening"):
            check_length(getattr(self, field), count, "storey", field)


@dataclass(frozen=True, kw_only=True)
class MomentFrame(_Frame):
    """Beams and columns on their centre lines, fixed at the base, with a hinge at each end."""

    bays: tuple[float, ...]  # m, from the left
    elastic_modulus: float  # Pa
    columns: Sections
    beams: Sections
    yield_stress: float | None = None  # Pa
    hardening: float = 0.0  # post-yield slope of moment against curvature, over EI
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
        """The section of a column. Storeys and column lines count from 1."""
        return _section(self.columns, storey, line)

    def beam(self, storey: int, bay: int) -> Section:
        """The section of the beam at the top of a storey. Storeys and bays count from 1."""
        return _section(self.beams, storey, bay)

    def plastic_moment(self, section: Section) -> float | None:
        """The moment, in N·m, at which a section hinges; None if it stays elastic."""
        if section.plastic_modulus and self.yield_stress:
            return section.plastic_modulus * self.yield_stress
        return section.plastic_moment

    def flexural_rigidity(self, section: Section) -> float:
        """EI, in N·m²."""
        return self.elastic_modulus * section.inertia * section.stiffness_factor

    def shear_rigidity(self, section: Section) -> float | None:
        """G times the shear area, in N; None if the member does not deform in shear."""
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
