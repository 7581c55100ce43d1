"""From an engine's histories to the reported peaks, in the same way for every engine."""

import numpy as np

from dashpot.core.numeric import Array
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
from dashpot.fem.elements import DeformationKind

_ROUNDING = 1e-6  # of a storey's drift: less than this is not plastic


class Peaks:
    """Running peaks on a set of vertical lines: the mass centres, then each frame."""

    def __init__(self, problem: TransientModel) -> None:
        self._problem = problem
        structure, direction = problem.structure, problem.direction
        frames = structure.frames
        lines = [structure.centre_line(direction), *structure.frame_lines]
        drifts = [structure.centre_drift(direction), *(structure.drift @ x for x in lines[1:])]
        if not structure.is_3d:  # every line moves alike
            lines, drifts = lines[:1], drifts[:1]
        self._lines, self._drifts = np.vstack(lines), np.vstack(drifts)
        self._heights = np.tile(structure.heights, len(lines))
        self._shear_lines = shear_lines = problem.kinematics.assembly.shear_lines
        self._along = np.array([line.direction == direction for line in shear_lines], dtype=float)
        # Each frame's shears from those of the lines, unless they are the very same.
        wanted = [(number, frame.direction) for number, frame in enumerate(frames)]
        given = [(line.frame, line.direction) for line in shear_lines]
        self._of_frames = None
        if given != wanted:
            self._of_frames = np.array([[one == each for each in given] for one in wanted], float)
        # The base's horizontal reaction to leaning columns, and to dampers anchored to the ground.
        influence = structure.influence(direction)
        self._base_from_sway = structure.geometric_stiffness @ influence
        self._base_from_dampers = problem.kinematics.counts * (
            problem.kinematics.horizontal @ influence
        )

        self._motion = np.zeros((4, len(self._lines)))
        self._shears = np.zeros((1 + len(frames), structure.storeys))
        self._dampers = np.zeros((3, len(problem.dampers)))
        self._outputs = np.zeros(len(structure.mesh.outputs.members))
        self._hinges = np.zeros(len(structure.mesh.hinges.rows))
        self._base_shear = 0.0
        self._last: StepBlock | None = None

    def add(self, steps: Steps, drift_ratio: float) -> tuple[int, str] | None:
        """Take in a block. If a line passes the drift ratio, returns at which step and where."""
        structure = self._problem.structure
        drifts = self._drifts @ steps.displacements
        _raise_to(self._motion[1], drifts)
        limits = drift_ratio * self._heights
        if (self._motion[1] > limits).any():
            shares = np.abs(drifts.T) / limits
            shares[:, : structure.storeys] *= 1 - _ROUNDING  # a frame wins a tie with the centres
            count = int(np.argmax((np.abs(drifts.T) > limits).any(axis=1)))
            line, storey = divmod(int(np.argmax(shares[count])), structure.storeys)
            frame = f" of frame {structure.frames[line - 1].name}" if line else ""
            return count, f"Storey {storey + 1}{frame}"
        for row, history in ((0, steps.displacements), (3, steps.absolute_accelerations)):
            _raise_to(self._motion[row], self._lines @ history if structure.is_3d else history)
        _raise_to(self._motion[2], self._drifts @ steps.velocities)

        shears = steps.shears.reshape(len(self._along), structure.storeys, -1)
        storey_shears = np.einsum("f,fst->st", self._along, shears)
        _raise_to(self._shears[0], storey_shears)
        if self._of_frames is not None:
            shears = np.tensordot(self._of_frames, shears, 1)
        _raise_to(self._shears[1:], shears)
        base_shears = storey_shears[0] + self._base_from_sway @ steps.displacements
        base_shears += self._base_from_dampers @ steps.forces
        self._base_shear = max(self._base_shear, float(np.abs(base_shears).max()))

        _raise_to(self._dampers[0], steps.forces)
        _raise_to(self._dampers[1], steps.strokes)
        # A device's ends are on joints with no mass, whose Newmark velocities zigzag about the true
        # ones after every hinge that forms. So its velocity is its travel over each step.
        _raise_to(self._dampers[2], steps.travel / (steps.times[1:] - steps.times[:-1]))
        np.maximum(self._outputs, steps.block.output_peaks, out=self._outputs)
        np.maximum(self._hinges, steps.block.plastic_peaks, out=self._hinges)
        self._last = steps.block
        return None

    def response(self, balance: EnergyAccumulator) -> Response:
        """The peaks of a run that has completed."""
        structure = self._problem.structure
        residual = np.abs(self._drifts @ self._at_rest())
        motion = np.vstack([self._motion, residual]).reshape(5, -1, structure.storeys)
        motion = np.broadcast_to(motion, (5, *self._shears.shape))
        rotations = self._by_element("rotation")
        members = self._member_responses(rotations)
        plastic = self._plastic(rotations, motion[1, 1:])
        lines = [
            _storeys(motion[:, index], shears, structure.heights, plastic[index])
            for index, shears in enumerate(self._shears)
        ]
        dampers = np.vstack([self._dampers, balance.absorbed]).T.tolist()
        return Response(
            storeys=lines[0],
            frames=tuple(
                FrameResponse(name=frame.name, direction=frame.direction, storeys=storeys)
                for frame, storeys in zip(structure.frames, lines[1:], strict=True)
            ),
            dampers=tuple(
                DamperResponse(force=force, stroke=stroke, velocity=velocity, energy=energy)
                for force, stroke, velocity, energy in dampers
            ),
            base_shear=self._base_shear,
            members=members,
            plastic_rotation=float(rotations.max(initial=0)) if members else None,
            energy=balance.result(),
        )

    def _by_element(self, kind: DeformationKind) -> Array:
        """Each element's greatest plastic deformation of a kind, or −1 if it has no such rows."""
        mesh = self._problem.structure.mesh
        by_row = np.zeros(len(mesh.element_of))
        by_row[mesh.hinges.rows] = self._hinges
        greatest, rows = np.full(len(mesh.labels), -1.0), mesh.rows_of[kind]
        np.maximum.at(greatest, mesh.element_of[rows], by_row[rows])
        return greatest

    def _member_responses(self, rotations: Array) -> tuple[MemberResponse, ...]:
        mesh, kinematics = self._problem.structure.mesh, self._problem.kinematics
        if not mesh.members:
            return ()
        forces = kinematics.member_forces(self._outputs, self._dampers[0] * kinematics.counts)
        return tuple(
            MemberResponse(
                **label._asdict(),
                axial=axial,
                shear=shear,
                moment=moment,
                plastic_rotation=rotation if rotation >= 0 else None,
            )
            for label, (axial, shear, moment), rotation in zip(
                mesh.members,
                forces.tolist(),
                rotations[mesh.outputs.elements].tolist(),
                strict=True,
            )
        )

    def _plastic(self, rotations: Array, drifts: Array) -> list[dict[str, Array]]:
        """By storey, the greatest of any element and then that of each frame's own."""
        mesh = self._problem.structure.mesh
        lines: list[dict[str, Array]] = [{} for _ in range(1 + len(drifts))]
        # The last row is for elements that are in no frame.
        noise = np.vstack([drifts, drifts.max(axis=0)]) * _ROUNDING
        for name, values, least in (
            ("plastic_rotation", rotations, 0.0),
            ("plastic_drift", self._by_element("drift"), noise),
        ):
            table = np.full(noise.shape, -1.0)
            np.maximum.at(table, (mesh.frame_of, mesh.storey_of), values)
            present = (table.max(axis=1) >= 0).tolist()
            table = np.where(table > least, table, 0.0)
            if any(present):
                lines[0][name] = table.max(axis=0)
            for line, row, has in zip(lines[1:], table, present, strict=False):
                if has:
                    line[name] = row
        return lines

    def _at_rest(self) -> Array:
        """The last displacements, less the elastic part that time would still take away.

        A lightly damped frame is still swinging after its free vibration, and a damper of low
        exponent holds its frame off centre for hours. Neither is damage.
        """
        assert self._last is not None
        structure, kinematics = self._problem.structure, self._problem.kinematics
        displacements: Array = self._last.displacements[-1]
        restoring = structure.geometric_stiffness @ displacements
        by_line = self._last.shears[-1].reshape(-1, structure.storeys)
        for line, shears in zip(self._shear_lines, by_line, strict=True):
            restoring += shears @ structure.drift @ line.sway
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
