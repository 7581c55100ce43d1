"""What a time history reports. Every figure is the peak of an absolute value, unless it says so."""

from dataclasses import dataclass
from typing import Literal

from dashpot.analysis import MemberActions
from dashpot.model import Direction

Status = Literal["completed", "not_converged", "collapsed"]


@dataclass(frozen=True, kw_only=True)
class StoreyResponse:
    """A storey, and the floor on top of it."""

    storey: int
    displacement: float  # m, relative to the ground
    drift: float  # m
    drift_ratio: float
    residual_drift: float  # m, once the building has come to rest
    velocity: float  # m/s, inter-storey
    acceleration: float  # m/s², absolute
    shear: float  # N, the frames' restoring force
    # At the mass centres, these two are the greatest of any frame.
    plastic_rotation: float | None = None  # rad, of any member's end; moment frames only
    plastic_drift: float | None = None  # m; shear frames only


@dataclass(frozen=True, kw_only=True)
class FrameResponse:
    """One frame, in its own plane."""

    name: str
    direction: Direction
    storeys: tuple[StoreyResponse, ...]


@dataclass(frozen=True, kw_only=True)
class DamperResponse:
    """One device, end to end along its axis, brace spring included."""

    force: float  # N
    stroke: float  # m
    velocity: float  # m/s
    energy: float  # J, absorbed over the whole run


@dataclass(frozen=True, kw_only=True)
class MemberResponse(MemberActions):
    """One beam or column."""

    plastic_rotation: float | None = None  # rad, the greater of its two ends'


@dataclass(frozen=True, kw_only=True)
class EnergyBalance:
    """In J, at the end of the run. ``input`` and ``gravity`` add up to the other five."""

    input: float  # the ground's work, in motion relative to it
    gravity: float  # the weight's work as the storeys lean; zero without P-delta
    kinetic: float
    strain: float  # elastic, in the frames
    inherent: float
    hysteretic: float
    dampers: float  # all devices, with their braces
    closure_error: float  # the widest gap at any step, over the greatest input


@dataclass(frozen=True, kw_only=True)
class Response:
    """The peaks of one run, or their mean or maximum over a suite."""

    storeys: tuple[StoreyResponse, ...]  # at the mass centres, along the shaking
    frames: tuple[FrameResponse, ...]
    dampers: tuple[DamperResponse, ...]
    base_shear: float  # N, along the shaking, dampers included
    members: tuple[MemberResponse, ...]
    plastic_rotation: float | None = None  # rad, the greatest of any member
    energy: EnergyBalance | None = None


@dataclass(frozen=True, kw_only=True)
class Run:
    """One building under one record. A run that did not complete has no peaks at all."""

    record: str
    engine: str
    status: Status
    time_reached: float  # s
    time_step: float  # s
    retried_steps: int  # steps that converged only when cut into smaller ones
    solve_seconds: float
    storeys: tuple[StoreyResponse, ...]
    frames: tuple[FrameResponse, ...]
    dampers: tuple[DamperResponse, ...]
    base_shear: float | None
    members: tuple[MemberResponse, ...] | None = None
    plastic_rotation: float | None = None  # rad, the greatest of any member
    energy: EnergyBalance | None = None
    failure: str | None = None  # what went wrong, and where
    orthogonal_ratio: float | None = None  # a second component's peak over the greater of the two
