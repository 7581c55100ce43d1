"""A building: plane frames tied together by rigid floors."""

from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import DIRECTIONS, Direction, check_name, freeze
from dashpot.errors import InputError, Notice, error_path
from dashpot.model.frames import COORDINATE, Frame, MomentFrame

MAX_STOREYS = 150
MAX_FRAMES = 60
MAX_MEMBERS = 30_000
MASS = Range(1e-3, 1e10, "kg")
_DAMPING = Range(0, 0.5, fraction=True)


@dataclass(frozen=True, kw_only=True)
class Storey:
    """A storey, and the rigid floor on top of it.

    Attributes:
        height [m]: Storey height, floor to floor.
        mass [kg]: Seismic mass of the floor on top of the storey.
        mass_centre [m]: Plan coordinates [x, y] of the floor's centre of mass. Needed in 3D.
        radius_of_gyration [m]: Polar radius of gyration of the floor's mass, about its centre.
            Needed in 3D.
    """

    height: float
    mass: float
    mass_centre: tuple[float, float] | None = None
    radius_of_gyration: float | None = None

    def __post_init__(self) -> None:
        freeze(self)
        Range(0.1, 100, "m").check(self.height, "height")
        MASS.check(self.mass, "mass")
        if self.mass_centre is not None and len(self.mass_centre) != 2:
            raise InputError(f"must be [x, y], got {len(self.mass_centre)} values", "mass_centre")
        COORDINATE.check(self.mass_centre, "mass_centre")
        Range(0.1, 500, "m").check(self.radius_of_gyration, "radius_of_gyration")


@dataclass(frozen=True, kw_only=True)
class RayleighDamping:
    """Inherent damping of the form C = a·M + b·K, with a given ratio in two modes.

    K is the initial stiffness condensed onto the floors, so C stays the same as members yield.

    Attributes:
        ratio [-]: Damping ratio in both modes.
        modes [-]: The two modes, counted from 1 in order of falling period.
    """

    ratio: float
    modes: tuple[int, int]

    def __post_init__(self) -> None:
        freeze(self)
        _DAMPING.check(self.ratio, "ratio")
        if len(self.modes) != 2:
            raise InputError(f"must name two modes, got {len(self.modes)}", "modes")


@dataclass(frozen=True, kw_only=True)
class FundamentalMode:
    """The first mode of vibration, taken from the user's own model.

    Attributes:
        period [s]: Fundamental period, T1.
        shape [-]: Floor displacements from the bottom up, at any scale. By default they are
            proportional to the height above the base.
    """

    period: float
    shape: tuple[float, ...] | None = None

    def __post_init__(self) -> None:
        freeze(self)
        Range(0.001, 1000, "s").check(self.period, "period")
        Range(-1e9, 1e9).check(self.shape, "shape")
        if self.shape:
            roof = self.shape[-1]
            if abs(roof) < 1e-12 or any(not 0 <= value / roof <= 1.25 for value in self.shape):
                raise InputError(
                    "a first mode moves every floor the same way, and the roof among the most;"
                    " list the floors from the bottom up",
                    "shape",
                )


@dataclass(frozen=True, kw_only=True)
class Building:
    """A building: plane frames tied together by rigid floors, which carry all the mass.

    With all frames on one line the model is 2D. Otherwise it is 3D, and each floor has two
    translations and a rotation.

    Attributes:
        storeys: Storeys, from the bottom up.
        frames: Frames that resist lateral load. Closed-form design needs none if a fundamental mode
            is given.
        damping [-]: Inherent damping, without dampers: one ratio for every mode, or Rayleigh
            damping.
        p_delta: Whether to include the second-order (P-delta) effect of the floors' weight.
        fundamental_mode: First mode from your own model, which replaces the computed one in
            closed-form design.
        name: Title for reports.
        input_warnings: Warnings about how the request was written, which every analysis repeats.
    """

    storeys: tuple[Storey, ...]
    frames: tuple[Frame, ...] = ()
    damping: float | RayleighDamping = 0.05
    p_delta: bool = False
    fundamental_mode: FundamentalMode | None = None
    name: str | None = None
    # They count in comparisons, or a cached analysis of an equal building would carry another
    # request's warnings.
    input_warnings: tuple[Notice, ...] = ()

    def __post_init__(self) -> None:
        freeze(self)
        check_name(self.name, 200, "name")
        check_count(self.storeys, 1, MAX_STOREYS, "storeys")
        self._check_frames()
        if self.is_3d:
            self._check_plan()
        if not isinstance(self.damping, RayleighDamping):
            _DAMPING.check(self.damping, "damping")
        elif self.frames:
            mode_count = len(self.storeys) * (3 if self.is_3d else 1)
            Range(1, mode_count).check(self.damping.modes, "damping", "modes")
        shape = self.fundamental_mode.shape if self.fundamental_mode else None
        if shape is not None and len(shape) != len(self.storeys):
            detail = f"has {len(shape)} entries but needs {len(self.storeys)}, one for each floor"
            raise InputError(detail, "fundamental_mode", "shape")

    @property
    def is_3d(self) -> bool:
        """Whether the model is 3D, with frames on more than one line."""
        return len({(frame.direction, frame.position) for frame in self.frames}) > 1

    @property
    def heights(self) -> Array:
        """Storey heights, in m."""
        return np.array([storey.height for storey in self.storeys], dtype=float)

    @property
    def masses(self) -> Array:
        """Floor masses, in kg."""
        return np.array([storey.mass for storey in self.storeys], dtype=float)

    def resolve_direction(self, direction: Direction | None) -> Direction:
        """The direction to analyse, checked against the building.

        Args:
            direction: The one asked for. None stands for x, or for the plane of a 2D building.
        """
        plane = self.frames[0].direction if self.frames and not self.is_3d else None
        if direction is None:
            return plane or "x"
        check_choice(direction, DIRECTIONS, "direction")
        if plane not in (None, direction):
            raise InputError(f"the building has no frame along {direction}", "direction")
        return direction

    def _check_frames(self) -> None:
        if not self.frames and self.fundamental_mode is None:
            raise InputError("give at least one frame, or a fundamental_mode", "frames")
        check_count(self.frames, 0, MAX_FRAMES, "frames")
        names = [frame.name for frame in self.frames]
        for index, frame in enumerate(self.frames):
            with error_path("frames", index):
                if frame.name in names[:index]:
                    raise InputError(f"two frames are named {frame.name!r}", "name")
                frame._check_storeys(len(self.storeys))
        members = len(self.storeys) * sum(
            2 * len(frame.bays) + 1 for frame in self.frames if isinstance(frame, MomentFrame)
        )
        if members > MAX_MEMBERS:
            raise InputError(f"hold {members} members; the limit is {MAX_MEMBERS}", "frames")

    def _check_plan(self) -> None:
        lines = {(frame.direction, frame.position) for frame in self.frames}
        for direction in DIRECTIONS:
            if all(along != direction for along, _ in lines):
                raise InputError(
                    f"the building is a mechanism: no frame resists sway along {direction}."
                    " For a 2D model, give all frames the same position",
                    "frames",
                )
        if len(lines) == 2:
            raise InputError(
                "the building is a mechanism: it can turn about the point where its frames cross."
                " Add a frame on another line",
                "frames",
            )
        for index, storey in enumerate(self.storeys):
            for field in ("mass_centre", "radius_of_gyration"):
                if getattr(storey, field) is None:
                    detail = "is needed, because frames on several lines make a 3D model"
                    raise InputError(detail, "storeys", index, field)
