"""What a time history reports. Every figure is the peak of an absolute value, unless it says so."""

from dataclasses import dataclass
from typing import Literal

from dashpot.analysis import MemberActions
from dashpot.core.docstrings import with_inherited_attributes
from dashpot.model import Direction

Status = Literal["completed", "not_converged", "collapsed"]


@dataclass(frozen=True, kw_only=True)
class StoreyResponse:
    """The peak response of a storey, and of the floor on top of it.

    Attributes:
        storey [-]: Storey, from 1 at the bottom.
        displacement [m]: Displacement of the floor, relative to the ground.
        drift [m]: Inter-storey drift.
        drift_ratio [-]: Drift over storey height.
        residual_drift [m]: Drift that remains once the building has come to rest. It is not a peak.
        velocity [m/s]: Inter-storey velocity.
        acceleration [m/s²]: Absolute acceleration of the floor.
        shear [N]: Storey shear: the frames' restoring force, without dampers or P-delta.
        plastic_rotation [rad]: Greatest of any member's end, in moment frames only.
            At the mass centres, it is the greatest of any frame.
        plastic_drift [m]: Plastic part of the drift, in shear frames only. At the mass centres, it
            is the greatest of any frame.
    """

    storey: int
    displacement: float
    drift: float
    drift_ratio: float
    residual_drift: float
    velocity: float
    acceleration: float
    shear: float
    plastic_rotation: float | None = None
    plastic_drift: float | None = None


@dataclass(frozen=True, kw_only=True)
class FrameResponse:
    """The peak response of one frame, in its own plane.

    Attributes:
        name: The frame's name.
        direction: Plan axis along which it lies.
        storeys: Its storeys, from the bottom up.
    """

    name: str
    direction: Direction
    storeys: tuple[StoreyResponse, ...]


@dataclass(frozen=True, kw_only=True)
class DamperResponse:
    """The peak response of one device, end to end along its axis, its brace included.

    Attributes:
        force [N]: Axial force.
        stroke [m]: Change in length, either way from rest.
        velocity [m/s]: Rate of that change, as the mean over a time step.
        energy [J]: Energy absorbed over the whole run.
    """

    force: float
    stroke: float
    velocity: float
    energy: float


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class MemberResponse(MemberActions):
    """The peak response of one beam or column.

    Attributes:
        plastic_rotation [rad]: Plastic rotation, at the end where it is larger.
    """

    plastic_rotation: float | None = None


@dataclass(frozen=True, kw_only=True)
class EnergyBalance:
    """The energies at the end of a run. ``input`` and ``gravity`` add up to the other five.

    Attributes:
        input [J]: Work of the ground motion, in motion relative to the ground.
        gravity [J]: Work of the weight as the storeys lean. It is zero without P-delta.
        kinetic [J]: Kinetic energy of the floors, relative to the ground.
        strain [J]: Elastic strain energy in the frames.
        inherent [J]: Energy dissipated by inherent damping.
        hysteretic [J]: Work done on the plastic hinges.
        dampers [J]: Energy absorbed by all devices, with their braces.
        closure_error [-]: Widest gap between the two sides at any step, over the greatest input.
    """

    input: float
    gravity: float
    kinetic: float
    strain: float
    inherent: float
    hysteretic: float
    dampers: float
    closure_error: float


@dataclass(frozen=True, kw_only=True)
class Response:
    """The peak response in one run, or its mean or maximum over a suite of records.

    Attributes:
        storeys: Each storey at its mass centre, along the ground motion, from the bottom up.
        frames: Each frame, in the order of the building's.
        dampers: One device of each damper, in the order given.
        base_shear [N]: Along the ground motion: frames, dampers and P-delta together.
        members: Every beam and column.
        plastic_rotation [rad]: Greatest plastic rotation of any member.
        energy: The energy balance.
    """

    storeys: tuple[StoreyResponse, ...]
    frames: tuple[FrameResponse, ...]
    dampers: tuple[DamperResponse, ...]
    base_shear: float
    members: tuple[MemberResponse, ...]
    plastic_rotation: float | None = None
    energy: EnergyBalance | None = None


@dataclass(frozen=True, kw_only=True)
class Run:
    """A time-history analysis of one building under one record, with its peak response.

    A run that did not complete has no peaks at all.

    Attributes:
        record: The record's name.
        engine: The engine that ran it.
        status: Whether it reached the end, failed to converge, or passed the collapse drift ratio.
        time_reached [s]: How far it got, from the record's first sample.
        time_step [s]: The step that was used.
        retried_steps [-]: Number of steps that converged only when cut into smaller ones.
        solve_seconds [s]: Wall-clock time that it took.
        storeys: Each storey at its mass centre, along the ground motion, from the bottom up.
        frames: Each frame, in the order of the building's.
        dampers: One device of each damper, in the order given.
        base_shear [N]: Along the ground motion: frames, dampers and P-delta together.
        members: Every beam and column.
        plastic_rotation [rad]: Greatest plastic rotation of any member.
        energy: The energy balance.
        failure: What went wrong, and where, if it did not complete.
        orthogonal_ratio [-]: Peak ground acceleration of a second component, over the greater of
            the two components' peaks.
    """

    record: str
    engine: str
    status: Status
    time_reached: float
    time_step: float
    retried_steps: int
    solve_seconds: float
    storeys: tuple[StoreyResponse, ...]
    frames: tuple[FrameResponse, ...]
    dampers: tuple[DamperResponse, ...]
    base_shear: float | None
    members: tuple[MemberResponse, ...] | None = None
    plastic_rotation: float | None = None
    energy: EnergyBalance | None = None
    failure: str | None = None
    orthogonal_ratio: float | None = None
