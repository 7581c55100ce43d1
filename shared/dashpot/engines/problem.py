"""What every engine is given, and what it gives back."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import structure_of
from dashpot.core.numeric import Array
from dashpot.core.ranges import Range
from dashpot.errors import InputError, error_path
from dashpot.model import Building, Damper, Direction
from dashpot.motions import Channel

TIME_STEP = Range(1e-5, 0.1, "s")
MAX_STEPS = 1_000_000


@dataclass(frozen=True)
class Shaking:
    """A ground motion: one horizontal component or, for a 3D building, perhaps two.

    Attributes:
        channel: The ground acceleration along ``direction``.
        direction: Plan axis of that component. By default x, or the plane of a 2D building.
        orthogonal: The ground acceleration along the other axis.
    """

    channel: Channel
    direction: Direction | None = None
    orthogonal: Channel | None = None


@dataclass(frozen=True, eq=False)
class Release:
    """Free vibration: floors let go from rest, on still ground.

    The dampers have relaxed and no hinge has turned, so the start must be in the elastic range.

    Attributes:
        displacements: Of the structure's degrees of freedom, at the start.
        direction: Along which results are given.
        duration [s]: Of the run.
    """

    displacements: Array
    direction: Direction
    duration: float


def default_time_step(building: Building, dampers: Sequence[Damper] = ()) -> float:
    """A time step, in s, so fine that halving it moves peak drifts and forces by under 1%.

    Average acceleration lengthens a period by (ω·Δt)²/12, so the step follows the first period
    and the shortest one among the modes that carry 90% of the mass. It is halved for dampers that
    lock their storeys, which then ring at much shorter periods.

    Args:
        building: It must have frames.
        dampers: Those that it will be run with.
    """
    structure = structure_of(building)
    periods = 2 * math.pi / structure.frequencies
    step = 0.005
    for direction in structure.directions:
        last = np.searchsorted(np.cumsum(structure.mass_ratios(direction)), 0.9)
        step = min(step, structure.main_mode(direction).period / 200, periods[last] / 60)
    with error_path("dampers"):
        if _can_lock(DamperKinematics(structure, dampers), dampers):
            step /= 2
    return max(float(step), TIME_STEP.low)


def _can_lock(kinematics: DamperKinematics, dampers: Sequence[Damper]) -> bool:
    """Whether a damper that sticks has a brace far stiffer than the building is along it."""
    sway = np.linalg.solve(kinematics.structure.frame_stiffness, kinematics.stroke.T)
    flexibilities = np.einsum("dn,nd->d", kinematics.stroke, sway)
    return any(
        damper.exponent < 0.5 and damper.count * (damper.stiffness or math.inf) * flexibility > 20
        for damper, flexibility in zip(dampers, flexibilities.tolist(), strict=True)
    )


def plan_steps(
    building: Building, shaking: Shaking, time_step: float | None, dampers: Sequence[Damper] = ()
) -> tuple[float, int]:
    """The step, shortened to land on every sample of the record, and how many are taken.

    The record is followed by three first periods of free vibration, and at least 2 s.
    """
    TIME_STEP.check(time_step, "time_step")
    channels = [shaking.channel, shaking.orthogonal or shaking.channel]
    sampling = min(channel.dt for channel in channels)
    longest = time_step or default_time_step(building, dampers)
    step = sampling / math.ceil(sampling / longest - 1e-6)
    free_vibration = max(2.0, 3 * 2 * math.pi / float(structure_of(building).frequencies[0]))
    duration = max(channel.duration + channel.dt for channel in channels) + free_vibration
    return step, _count_steps(duration, step, "a shorter or less finely sampled record")


def _count_steps(duration: float, step: float, remedy: str) -> int:
    count = math.ceil(duration / step)
    if count > MAX_STEPS:
        detail = (
            f"{duration:.4g} s at a step of {step:.3g} s is {count} steps, and the limit is"
            f" {MAX_STEPS}: use a longer step, or {remedy}"
        )
        raise InputError(detail, "time_step")
    return count


class TransientModel:
    """A damped structure at rest, perhaps displaced, and the ground's motion at every step.

    Attributes:
        structure: The building's linear model and its mesh.
        dampers: Their sizes.
        kinematics: Their links, and the assembly whose parts and shear lines an engine uses.
        direction: Along which results are given.
        step [s]: The time step.
        steps [-]: How many are taken.
        delay [s]: From time zero to the record's first sample.
        times [s]: Time zero, and the end of every step.
        ground [m/s²]: At those times, with a column for each of the structure's directions.
        start: The row at time zero, unless it is all zeros.
        peak_acceleration [m/s²]: Of the ground or the release. It is the scale of tolerances.
    """

    def __init__(
        self,
        building: Building,
        dampers: Sequence[Damper],
        shaking: Shaking | Release,
        time_step: float | None = None,
    ) -> None:
        self.structure = structure_of(building)
        self.dampers = tuple(dampers)
        with error_path("dampers"):
            self.kinematics = DamperKinematics(self.structure, dampers)
        self.direction = building.resolve_direction(shaking.direction)
        if isinstance(shaking, Release):
            self.step, self.delay = time_step or default_time_step(building, dampers), 0.0
            self.steps = _count_steps(shaking.duration, self.step, "fewer cycles")
        else:
            if shaking.orthogonal and not building.is_3d:
                raise InputError("a second component needs a 3D building", "orthogonal")
            self.step, self.steps = plan_steps(building, shaking, time_step, dampers)
            # Rest at time zero needs no acceleration then: the record starts one sample later.
            self.delay = min(shaking.channel.dt, (shaking.orthogonal or shaking.channel).dt)
        self.times = self.step * np.arange(self.steps + 1)

        self.ground = np.zeros((self.steps + 1, len(self.structure.directions)))
        self.start: StepBlock | None = None
        if isinstance(shaking, Release):
            self.start = self._released(shaking.displacements)
            driving = self.structure.centre_line(self.direction) @ self.start.accelerations[0]
        else:
            self._shake(shaking)
            driving = self.ground
        self.peak_acceleration = float(np.abs(driving).max())

    def _released(self, displacements: Array) -> "StepBlock":
        structure = self.structure
        assembly = self.kinematics.assembly
        count = len(assembly.shear_lines) * structure.storeys
        shears = assembly.storey_shears().times(assembly.basic_forces(displacements), count)
        strain = displacements @ structure.frame_stiffness @ displacements / 2
        return StepBlock(
            times=np.zeros(1),
            displacements=displacements[None],
            velocities=np.zeros((1, structure.size)),
            accelerations=-(structure.stiffness @ displacements / structure.mass)[None],
            shears=shears[None],
            forces=np.zeros((1, len(self.dampers))),
            strokes=(self.kinematics.stroke @ displacements)[None],
            output_peaks=np.zeros(0),
            plastic_peaks=np.zeros(0),
            strain_energies=np.array([strain]),
            hysteretic_energies=np.zeros(1),
        )

    def _shake(self, shaking: Shaking) -> None:
        for column, direction in zip(self.ground.T, self.structure.directions, strict=True):
            channel = shaking.channel if direction == self.direction else shaking.orthogonal
            if channel is not None:
                samples = np.concatenate([[0.0], channel.accelerations, [0.0]])
                times = np.append(0.0, self.delay + channel.dt * np.arange(len(samples) - 1))
                column[:] = np.interp(self.times, times, samples)


@dataclass(frozen=True, kw_only=True)
class StepBlock:
    """Some consecutive steps of a run, a row each. Engines yield these until the run ends.

    An engine that cannot converge stops yielding before the last step.

    Attributes:
        times [s]: At the end of each step.
        displacements: Of the structure's degrees of freedom, relative to the ground.
        velocities: Likewise.
        accelerations: Likewise.
        shears [N]: The storey shears of each of the assembly's shear lines in turn.
        forces [N]: The tension in one device of each damper.
        strokes [m]: Each damper's lengthening.
        output_peaks: No steps here: the peak of each of the mesh's outputs.
        plastic_peaks: Nor here: the peak of each hinge's plastic deformation.
        strain_energies [J]: Elastic, in all elements. Dampers' braces are not counted.
        hysteretic_energies [J]: The work done on all hinges since the run began.
        retried_steps [-]: How many steps converged only when cut into smaller ones.
    """

    times: Array
    displacements: Array
    velocities: Array
    accelerations: Array
    shears: Array
    forces: Array
    strokes: Array
    output_peaks: Array
    plastic_peaks: Array
    strain_energies: Array
    hysteretic_energies: Array
    retried_steps: int = 0
