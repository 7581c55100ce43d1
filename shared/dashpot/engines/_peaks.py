"""From an engine's histories to the reported peaks, in the same way for every engine."""

import numpy as np

from dashpot._numeric import Array
from dashpot.analysis import MemberActions
from dashpot.analysis._statics import beam_axial_forces, member_places
from dashpot.engines._problem import Problem, Stretch
from dashpot.engines._response import DamperResponse, FrameResponse, Response, StoreyResponse


class Peaks:
    """Running peaks on a set of vertical lines: the mass centres, then each frame."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        structure, direction = problem.structure, problem.direction
        frames = structure.building.frames
        lines = [structure.centre_line(direction), *structure.frame_lines]
        drifts = [structure.centre_drift(direction), *(structure.drift @ x for x in lines[1:])]
        if not structure.is_3d:  # every line moves alike
            lines, drifts = lines[:1], drifts[:1]
        self._lines, self._drifts = np.vstack(lines).T, np.vstack(drifts).T
        self._influences = np.array([structure.influence(d) for d in structure.directions])
        self._along = np.array([frame.direction == direction for frame in frames], dtype=float)
        # The base's horizontal reaction to leaning columns, and to dampers anchored to the ground.
        influence = structure.influence(direction)
        self._base_from_sway = structure.geometric_stiffness @ influence
        self._base_from_dampers = problem.linkage.counts * (problem.linkage.horizontal @ influence)

        self._motion = np.zeros((4, self._lines.shape[1]))
        self._shears = np.zeros((1 + len(frames), structure.storeys))
        self._dampers = np.zeros((3, len(problem.dampers)))
        self._energies = np.zeros(len(problem.dampers))
        self._members = np.zeros((sum(len(frame.members) for frame in structure.frames), 3))
        self._base_shear = 0.0
        self._last: Stretch | None = None

    def first_beyond(self, stretch: Stretch, drift_ratio: float) -> tuple[float, int] | None:
        """The time and the storey at which any line first passes a drift ratio in this stretch."""
        structure = self._problem.structure
        drifts = np.abs(stretch.displacements @ self._drifts)
        ratios = drifts.reshape(len(drifts), -1, structure.storeys) / structure.heights
        if not ratios.max() > drift_ratio:
            return None
        step, _, storey = np.argwhere(ratios > drift_ratio)[0]
        return float(stretch.times[step]), int(storey) + 1

    def add(self, stretch: Stretch) -> None:
        problem = self._problem
        ground = [np.interp(stretch.times, problem.times, each) for each in problem.ground.T]
        absolute = stretch.accelerations + np.array(ground).T @ self._influences
        _raise_to(self._motion[0], stretch.displacements @ self._lines)
        _raise_to(self._motion[1], stretch.displacements @ self._drifts)
        _raise_to(self._motion[2], stretch.velocities @ self._drifts)
        _raise_to(self._motion[3], absolute @ self._lines)

        storey_shears = np.einsum("f,tfs->ts", self._along, stretch.shears)
        _raise_to(self._shears[0], storey_shears)
        _raise_to(self._shears[1:], stretch.shears)
        base_shears = storey_shears[:, 0] + stretch.displacements @ self._base_from_sway
        base_shears += stretch.forces @ self._base_from_dampers
        self._base_shear = max(self._base_shear, float(np.abs(base_shears).max()))

        self._add_dampers(stretch)
        np.maximum(self._members, stretch.member_peaks, out=self._members)
        self._last = stretch

    def response(self) -> Response:
        problem = self._problem
        structure = problem.structure
        residual = np.abs(self._at_rest() @ self._drifts)
        motion = np.vstack([self._motion, residual]).reshape(5, -1, structure.storeys)
        lines = [
            _storeys(motion[:, index if structure.is_3d else 0], shears, structure.heights)
            for index, shears in enumerate(self._shears)
        ]
        members = self._members.copy()
        tensions = self._dampers[0] * problem.linkage.counts
        members[:, 0] += beam_axial_forces(problem.linkage, tensions)
        return Response(
            storeys=lines[0],
            frames=tuple(
                FrameResponse(name=frame.name, direction=frame.direction, storeys=storeys)
                for frame, storeys in zip(structure.building.frames, lines[1:], strict=True)
            ),
            dampers=tuple(
                DamperResponse(force=force, stroke=stroke, velocity=velocity, energy=energy)
                for (force, stroke, velocity), energy in zip(
                    self._dampers.T.tolist(), self._energies.tolist(), strict=True
                )
            ),
            base_shear=self._base_shear,
            members=tuple(
                MemberActions(**vars(place), axial=axial, shear=shear, moment=moment)
                for place, (axial, shear, moment) in zip(
                    member_places(structure), members.tolist(), strict=True
                )
            ),
        )

    def _add_dampers(self, stretch: Stretch) -> None:
        """A device's velocity is its travel over each step.

        Its ends are on joints with no mass, whose Newmark velocities zigzag about the true ones
        after every hinge that forms.
        """
        last, rest = self._last, np.zeros((1, len(self._energies)))
        times = np.concatenate([last.times[-1:] if last else [0.0], stretch.times])
        forces = np.vstack([last.forces[-1:] if last else rest, stretch.forces])
        travel = np.diff(np.vstack([last.strokes[-1:] if last else rest, stretch.strokes]), axis=0)
        _raise_to(self._dampers[0], stretch.forces)
        _raise_to(self._dampers[1], stretch.strokes)
        _raise_to(self._dampers[2], travel / np.diff(times)[:, None])
        self._energies += np.einsum("td,td->d", forces[1:] + forces[:-1], travel) / 2

    def _at_rest(self) -> Array:
        """The last displacements, less the elastic part that time would still take away.

        A lightly damped frame is still swinging after its free vibration, and a damper of low
        exponent holds its frame off centre for hours. Neither is damage.
        """
        assert self._last is not None
        structure, linkage = self._problem.structure, self._problem.linkage
        displacements: Array = self._last.displacements[-1]
        restoring = structure.geometric_stiffness @ displacements
        for line, shears in zip(structure.frame_lines, self._last.shears[-1], strict=True):
            restoring += shears @ structure.drift @ line
        tensions = self._last.forces[-1] * linkage.counts
        restoring -= tensions @ (linkage.stroke - linkage.horizontal)
        return displacements - np.linalg.solve(structure.stiffness, restoring)


def _raise_to(peaks: Array, history: Array) -> None:
    np.maximum(peaks, np.abs(history).max(axis=0), out=peaks)


def _storeys(motion: Array, shears: Array, heights: Array) -> tuple[StoreyResponse, ...]:
    rows = np.vstack([motion, shears, heights]).T.tolist()
    return tuple(
        StoreyResponse(
            storey=storey,
            displacement=displacement,
            drift=drift,
            drift_ratio=drift / height,
            residual_drift=residual,
            velocity=velocity,
            acceleration=acceleration,
            shear=shear,
        )
        for storey, (displacement, drift, velocity, acceleration, residual, shear, height) in (
            enumerate(rows, start=1)
        )
    )
