"""The options of a sweep: what it varies, and over what range."""

import itertools
from dataclasses import dataclass
from typing import Literal, get_args

from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import freeze
from dashpot.errors import InputError
from dashpot.model import Direction, LayoutEntry, Placement
from dashpot.model.building import MAX_STOREYS

MAX_POINTS = 2000
MAX_LAYOUTS = 200
MAX_VARIANTS = 50  # brace stiffnesses, stiffness ratios or numbers of storeys
COEFFICIENT = Range(0, 1e15, "N·s/m")
NOMINAL_DAMPING = Range(0, 5, fraction=True)
BRACE_STIFFNESS = Range(1e-6, 1e18, "N/m")
STIFFNESS_RATIO = Range(0.01, 1000)


@dataclass(frozen=True, kw_only=True)
class SingleDamper:
    """A single damper, to be tried in turn in every storey of every frame along the direction.

    Attributes:
        placements: The placements to try: `inter_storey`, `fixed_point` or both.
        angle_deg [degrees]: Inclination of its axis to the horizontal. If absent, an inter-storey
            damper in a moment frame is tried on each bay's diagonal, and any other is horizontal.
        stiffness [N/m]: Axial stiffness of its brace, or `rigid`. If absent, the brace is rigid.
    """

    placements: tuple[Placement, ...] = ("inter_storey", "fixed_point")
    angle_deg: float | None = None
    stiffness: float | Literal["rigid"] | None = None

    def __post_init__(self) -> None:
        freeze(self)
        check_count(self.placements, 1, 2, "placements")
        for index, placement in enumerate(self.placements):
            check_choice(placement, get_args(Placement), "placements", index)
        if len(set(self.placements)) < len(self.placements):
            raise InputError("names a placement twice", "placements")
        LayoutEntry(angle_deg=self.angle_deg, stiffness=self.stiffness)  # for its refusals


@dataclass(frozen=True, kw_only=True)
class FrameFamily:
    """Variants of a moment-frame building, with other beams and other numbers of storeys.

    Palermo et al. (2012), section 5.2.

    Attributes:
        stiffness_ratios [-]: Values of ρR, a beam's EI/L over the mean EI/h of its two columns, in
            rising order.
        storeys [-]: Numbers of storeys, in rising order. Each variant takes the building's lowest
            storeys, and repeats the top one if it needs more. By default the building's own number.
    """

    stiffness_ratios: tuple[float, ...]
    storeys: tuple[int, ...] | None = None

    def __post_init__(self) -> None:
        freeze(self)
        _check_series(self.stiffness_ratios, STIFFNESS_RATIO, MAX_VARIANTS, "stiffness_ratios")
        _check_series(self.storeys, Range(1, MAX_STOREYS), MAX_VARIANTS, "storeys")


@dataclass(frozen=True, kw_only=True)
class SweepBrief:
    """Options of a sweep: where the linear dampers are, and the sizes to try.

    Give one of `layout`, `layouts` and `single_damper`, and one of `coefficients` and
    `nominal_damping`.

    Attributes:
        layout: One layout, whose dampers grow together in proportion to their shares.
        layouts: Several layouts, each swept on its own.
        single_damper: A single damper, swept in every possible position.
        coefficients [N·s/m]: Sizes to try, in rising order, as the coefficient of one device whose
            share is 1.
        nominal_damping [-]: Sizes to try, in rising order, as the nominal damping ratio ξc of
            Palermo et al. (2022), a fraction of critical.
        brace_stiffness [N/m]: Axial stiffnesses to try, in rising order. Each replaces that of
            every device's brace, and gives a curve of its own.
        frame_family: Variants of the building to compare with the shear-type frame, in place of
            curves. It needs `layout`.
        direction: Direction of the ground motion. By default x, or the plane of a 2D building.
        mode [-]: Number of the mode whose damping is to be maximised, counted from 1. By default
            the mode that moves the most mass along the direction.
        modes [-]: Number of modes to report at each size, raised if need be to include `mode`. By
            default all, or 3 for a single damper.
    """

    layout: tuple[LayoutEntry, ...] | None = None
    layouts: tuple[tuple[LayoutEntry, ...], ...] | None = None
    single_damper: SingleDamper | None = None
    coefficients: tuple[float, ...] | None = None
    nominal_damping: tuple[float, ...] | None = None
    brace_stiffness: tuple[float, ...] | None = None
    frame_family: FrameFamily | None = None
    direction: Direction | None = None
    mode: int | None = None
    modes: int | None = None

    def __post_init__(self) -> None:
        freeze(self)
        self._check_one_of("layout", "layouts", "single_damper")
        self._check_one_of("coefficients", "nominal_damping")
        if self.layouts is not None:
            check_count(self.layouts, 1, MAX_LAYOUTS, "layouts")
        for field, allowed in (("coefficients", COEFFICIENT), ("nominal_damping", NOMINAL_DAMPING)):
            sizes = getattr(self, field)
            _check_series(sizes, allowed, MAX_POINTS, field)
            if sizes and (sizes[-1] == 0 or any(0 < size < 1e-9 for size in sizes)):
                raise InputError("must reach above 0, with no value between 0 and 1e-09", field)
        _check_series(self.brace_stiffness, BRACE_STIFFNESS, MAX_VARIANTS, "brace_stiffness")
        for field in ("mode", "modes"):
            Range(1, 3 * MAX_STOREYS).check(getattr(self, field), field)
        if self.frame_family:
            for field in ("layouts", "single_damper", "brace_stiffness", "mode", "modes"):
                if getattr(self, field) is not None:
                    detail = "does not go with frame_family, which takes one layout's main mode"
                    raise InputError(detail, field)
            if self.sizes[0] == 0:
                raise InputError("must be above 0 for a ratio of dampings", self.size_field)

    @property
    def sizes(self) -> tuple[float, ...]:
        """The coefficients or the nominal dampings, whichever were given."""
        return self.coefficients or self.nominal_damping or ()

    @property
    def size_field(self) -> str:
        """The name of the field that gave the sizes."""
        return "coefficients" if self.coefficients else "nominal_damping"

    def _check_one_of(self, *fields: str) -> None:
        given = [field for field in fields if getattr(self, field) is not None]
        if len(given) != 1:
            detail = f"give exactly one of {', '.join(fields)}"
            raise InputError(detail, given[1] if given else fields[0])


def _check_series(values: tuple[float, ...] | None, allowed: Range, most: int, field: str) -> None:
    if values is not None:
        check_count(values, 1, most, field)
        allowed.check(values, field)
        if any(after <= before for before, after in itertools.pairwise(values)):
            raise InputError("must rise from each value to the next", field)
