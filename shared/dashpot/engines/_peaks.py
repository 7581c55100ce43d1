"""From an engine's histories to the reported peaks, in the same way for every engine."""

import numpy as np

from dashpot.analysis.statics import beam_axial_forces, member_places
from dashpot.core.numeric import Array
from dashpot.core.values import spread
from dashpot.engines._energy import EnergyAccumulator
from dashpot.engines._response import (
    DamperResponse,
    FrameResponse,
    MemberResponse,
    Response,
    StoreyResponse,
)
from dashpot.engines._steps import Steps
from dashpot.engines.problem import StepBlock, TransientModel
from dashpot.model import ShearFrame

_ROUNDING = 1e-6  # of a storey's drift: less than this is not plastic


class Peaks:
    """Running peaks on a set of vertical lines: the mass centres, then each frame."""

    def __init__(self, problem: TransientModel) -> None:
        self._problem = problem
        structure, direction = problem.structure, problem.direction
        frames = structure.building.frames
        lines = [structure.centre_line(direction), *structure.frame_lines]
        drifts = [structure.centre_drift(direction), *(structure.drift @ x for x in lines[1:])]
        if not structure.is_3d:  # every line moves alike
            lines, drifts = lines[:1], drifts[:1]
        self._lines, self._drifts = np.vstack(lines), np.vstack(drifts)
        self._heights = np.tile(structure.heights, len(lines))
        self._along = np.array([frame.direction == direction for frame in frames], dtype=float)
        # The base's horizontal reaction to leaning columns, and to dampers anchored to the ground.
        influence = structure.influence(direction)
        self._base_from_sway = structure.geometric_stiffness @ influence
        self._base_from_dampers = problem.kinematics.counts * (
            problem.kinematics.horizontal @ influence
        )
        self._yielding_springs = {
            index: spread(frame.stiffness, structure.storeys)[:, None]
            for index, frame in enumerate(frames)
            if isinstance(frame, ShearFrame) and frame.yield_shear is not None
        }

        self._motion = np.zeros((4, len(self._lines)))
        self._shears = np.zeros((1 + len(frames), structure.storeys))
        self._plastic_drifts = np.zeros((len(frames), structure.storeys))
        self._dampers = np.zeros((3, len(problem.dampers)))
        self._members = np.zeros((sum(len(frame.members) for frame in structure.frames), 3))
        self._rotations = np.zeros(len(self._members))
        self._base_shear = 0.0
        self._last: StepBlock | None = None

    def add(self, steps: Steps, drift_ratio: float) -> tuple[int, str] | None:
        """If a line passes the drift ratio, stops and returns after how many steps, and where."""
        structure = self._problem.structure
        drifts = self._drifts @ steps.displacements
        _raise_to(self._motion[1], drifts)
        limits = drift_ratio * self._heights
        if (self._motion[1] > limits).any():
            shares = np.abs(drifts.T) / limits
            shares[:, : structure.storeys] *= 1 - _ROUNDING  # a frame wins a tie with the centres
            count = int(np.argmax((np.abs(drifts.T) > limits).any(axis=1)))
            line, storey = divmod(int(np.argmax(shares[count])), structure.storeys)
            frame = f" of frame {structure.building.frames[line - 1].name}" if line else ""
            return count, f"Storey {storey + 1}{frame}"
        for row, history in ((0, steps.displacements), (3, steps.absolute_accelerations)):
            _raise_to(self._motion[row], self._lines @ history if structure.is_3d else history)
        _raise_to(self._motion[2], self._drifts @ steps.velocities)

        shears = steps.shears.reshape(len(self._along), structure.storeys, -1)
        storey_shears = np.einsum("f,fst->st", self._along, shears)
        _raise_to(self._shears[0], storey_shears)
        _raise_to(self._shears[1:], shears)
        base_shears = storey_shears[0] + self._base_from_sway @ steps.displacements
        base_shears += self._base_from_dampers @ steps.forces
        self._base_shear = max(self._base_shear, float(np.abs(base_shears).max()))
        by_line = drifts.reshape(-1, *shears.shape[1:])
        for index, stiffness in self._yielding_springs.items():
            own = by_line[index + 1 if structure.is_3d else 0]
            _raise_to(self._plastic_drifts[index], own - shears[index] / stiffness)

        _raise_to(self._dampers[0], steps.forces)
        _raise_to(self._dampers[1], steps.strokes)
        # A device's ends are on joints with no mass, whose Newmark velocities zigzag about the true
        # ones after every hinge that forms. So its velocity is its travel over each step.
        _raise_to(self._dampers[2], steps.travel / (steps.times[1:] - steps.times[:-1]))
        np.maximum(self._members, steps.stretch.member_peaks, out=self._members)
        np.maximum(self._rotations, steps.stretch.plastic_peaks, out=self._rotations)
        self._last = steps.stretch
        return None

    def response(self, balance: EnergyAccumulator) -> Response:
        structure = self._problem.structure
        residual = np.abs(self._drifts @ self._at_rest())
        motion = np.vstack([self._motion, residual]).reshape(5, -1, structure.storeys)
        motion = np.broadcast_to(motion, (5, *self._shears.shape))
        members = self._member_responses()
        plastic = self._plastic(motion[1, 1:])
        lines = [
            _storeys(motion[:, index], shears, structure.heights, plastic[index])
            for index, shears in enumerate(self._shears)
        ]
        dampers = np.vstack([self._dampers, balance.absorbed]).T.tolist()
        return Response(
            storeys=lines[0],
            frames=tuple(
                FrameResponse(name=frame.name, direction=frame.direction, storeys=storeys)
                for frame, storeys in zip(structure.building.frames, lines[1:], strict=True)
            ),
            dampers=tuple(
                DamperResponse(force=force, stroke=stroke, velocity=velocity, energy=energy)
                for force, stroke, velocity, energy in dampers
            ),
            base_shear=self._base_shear,
            members=members,
            plastic_rotation=float(self._rotations.max()) if members else None,
            energy=balance.result(),
        )

    def _member_responses(self) -> tuple[MemberResponse, ...]:
        structure, kinematics = self._problem.structure, self._problem.kinematics
        figures = np.column_stack([self._members, self._rotations])
        figures[:, 0] += beam_axial_forces(kinematics, self._dampers[0] * kinematics.counts)
        return tuple(
            MemberResponse(
                **vars(place), axial=axial, shear=shear, moment=moment, plastic_rotation=rotation
            )
            for place, (axial, shear, moment, rotation) in zip(
                member_places(structure), figures.tolist(), strict=True
            )
        )

    def _plastic(self, drifts: Array) -> list[dict[str, Array]]:
        """By storey, the greatest in any frame and then each frame's own."""
        frames, rotations = [], self._rotations
        for frame, plastic, drift in zip(
            self._problem.structure.frames, self._plastic_drifts, drifts, strict=True
        ):
            own, rotations = rotations[: len(frame.members)], rotations[len(frame.members) :]
            if frame.members:
                frames.append({"plastic_rotation": own.reshape(len(drift), -1).max(axis=1)})
            else:
                frames.append({"plastic_drift": plastic * (plastic > _ROUNDING * drift)})
        greatest: dict[str, Array] = {}
        for name, values in (item for figures in frames for item in figures.items()):
            greatest[name] = np.maximum(greatest.get(name, values), values)
        return [greatest, *frames]

    def _at_rest(self) -> Array:
        """The last displacements, less the elastic part that time would still take away.

        A lightly damped frame is still swinging after its free vibration, and a damper of low
        exponent holds its frame off centre for hours. Neither is damage.
        """
        assert self._last is not None
        structure, kinematics = self._problem.structure, self._problem.kinematics
        displacements: Array = self._last.displacements[-1]
        restoring = structure.geometric_stiffness @ displacements
        for line, shears in zip(structure.frame_lines, self._last.shears[-1], strict=True):
            restoring += shears @ structure.drift @ line
        tensions = self._last.forces[-1] * kinematics.counts
        restoring -= tensions @ (kinematics.stroke - kinematics.horizontal)
        return displacements - np.linalg.solve(structure.stiffness, restoring)


def _raise_to(peaks: Array, history: Array) -> None:
    np.maximum(peaks, np.abs(history).max(axis=-1), out=peaks)


def _storeys(
    motion: Array, shears: Array, heights: Array, plastic: dict[str, Array]
) -> tuple[StoreyResponse, ...]:
    rows = np.vstack([motion, shears, heights]).T.tolist()
    return tuple(
        StoreyResponse(
            storey=index + 1,
            displacement=displacement,
            drift=drift,
            drift_ratio=drift / height,
            residual_drift=residual,
            velocity=velocity,
            acceleration=acceleration,
            shear=shear,
            **{name: float(values[index]) for name, values in plastic.items()},
        )
        for index, (displacement, drift, velocity, acceleration, residual, shear, height) in (
            enumerate(rows)
        )
    )
