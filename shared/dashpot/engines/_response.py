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
class Response:
    """The peaks of one run, or their mean or maximum over a suite."""

    storeys: tuple[StoreyResponse, ...]  # at the mass centres, along the shaking
    frames: tuple[FrameResponse, ...]
    dampers: tuple[DamperResponse, ...]
    base_shear: float  # N, along the shaking, dampers included
    members: tuple[MemberActions, ...]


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
    members: tuple[MemberActions, ...] | None = None
    failure: str | None = None  # what went wrong, and where
