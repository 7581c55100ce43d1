"""A problem as the kernel's arrays, and the kernel's peaks as the members'."""

import numpy as np
from scipy import linalg

from dashpot.analysis.hinges import Hinges
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.core.numeric import Array
from dashpot.engines._native.arrays import Indices, State, Stepping, System
from dashpot.engines._native.joints import joint_arrays
from dashpot.engines._native.lanes import padded
from dashpot.engines._native.layout import Layout
from dashpot.engines.native_size import check_native_size
from dashpot.engines.problem import StepBlock, TransientModel

_BATCH = 256  # hinges solved for at once


class Condensed:
    """``system`` for the kernel, and what goes with it."""

    def __init__(self, problem: TransientModel) -> None:
        check_native_size(problem.structure, problem.dampers)
        self._structure, self._kinematics = structure, kinematics = (
            problem.structure,
            problem.kinematics,
        )
        self._hinges = list(map(Hinges, structure.building.frames, structure.frames))
        self._layouts = list(map(Layout, structure.frames, map(len, kinematics.by_frame)))
        frames, dampers = len(self._layouts), problem.dampers
        first_hinge = np.cumsum([len(dampers), *(len(each.rows) for each in self._hinges)])
        unknowns = int(first_hinge[-1])
        outputs = [padded(layout.size, 32) for layout in self._layouts]
        by_output = (frames, max(outputs))
        along = [structure.directions.index(f.direction) for f in structure.building.frames]
        self.system = System(
            influence=np.zeros((unknowns + frames * structure.storeys, max(outputs))),
            loads=np.zeros((unknowns, padded(structure.size))),
            from_dampers=np.zeros((unknowns, padded(max(map(len, kinematics.by_frame))))),
            output=np.zeros(unknowns, np.uint32),
            strength=np.zeros(unknowns),
            hardening=np.zeros(unknowns),
            coefficient=kinematics.counts * [damper.coefficient for damper in dampers],
            power=np.array([1 / damper.exponent for damper in dampers], float),
            flexibility=[1 / (damper.stiffness or np.inf) for damper in dampers]
            / kinematics.counts,
            frame_of=_indices([mounting.frame for mounting in kinematics.mountings]),
            place=np.zeros(len(dampers), np.uint32),
            members=_indices([layout.members for layout in self._layouts]),
            first_shear=_indices([layout.first_shear for layout in self._layouts]),
            outputs=_indices(outputs),
            dampers=_indices([len(devices) for devices in kinematics.by_frame]),
            first_hinge=_indices(first_hinge.tolist()),
            first_floor=_indices([index * structure.storeys for index in along]),
            levers=np.zeros((frames, structure.storeys)),
            capacity=np.full(by_output, np.inf),
            compliance=np.zeros(by_output),
            coupling=np.zeros(by_output),
            **joint_arrays(kinematics, self._layouts, self._hinges),
        )
        for index in range(frames):
            self._fill(index, kinematics)

    def stepping(self, step: float) -> Stepping:
        structure, system = self._structure, self.system
        mass, dampers = np.diag(structure.mass), len(system.power)
        effective = 4 / step**2 * mass + 2 / step * structure.damping + structure.stiffness
        inverse = np.zeros((structure.size, system.loads.shape[1]))
        inverse[:, : structure.size] = linalg.inv(effective, check_finite=False)
        ground = [-structure.mass * structure.influence(each) for each in structure.directions]
        sway = system.loads[:, : structure.size] @ inverse
        held = system.influence[np.arange(len(sway)), system.output]
        between = self._kinematics.give + sway[:dampers] @ system.loads[:dampers].T
        between += np.diag(system.flexibility)
        # A dashpot yields too: a linear one always by this much.
        alone = between.diagonal() + (system.power == 1) * step / 2 / system.coefficient
        coupling = np.abs(between - np.diag(between.diagonal())).sum(axis=1)
        return Stepping(
            step=step,
            predictor=np.vstack([4 / step * mass + 2 * structure.damping, 2 * mass, *ground])
            @ inverse,
            sway=sway,
            own=held + np.einsum("xu,xu->x", sway, system.loads),
            between_dampers=between,
            coupling=coupling,
            dampers_together=bool((coupling < 0.4 * alone).all()),
        )

    def at_rest(self) -> State:
        structure, system = self._structure, self.system
        unknowns, dampers, shape = len(system.output), len(system.power), system.capacity.shape
        active = np.zeros((shape[0], shape[1]), np.uint32)
        for row, devices in zip(active, self._kinematics.by_frame, strict=True):
            row[: len(devices)] = devices
        return State(
            displacement=np.zeros(structure.size),
            drive=np.zeros(2 * structure.size + len(structure.directions)),
            x=np.zeros(unknowns),
            dx=np.zeros(unknowns),
            damper_dx=np.zeros((shape[0], system.from_dampers.shape[1])),
            from_hinges=np.zeros((shape[0], system.from_dampers.shape[1])),
            y=np.zeros(shape),
            centre=np.zeros(shape),
            active=active,
            active_count=system.dampers.copy(),
            is_active=np.zeros(unknowns, bool),
            travel=np.zeros(dampers),
            speed=np.zeros(dampers),
            last_dx=np.zeros(dampers),
            guess=np.zeros(dampers),
            known_force=system.coefficient.copy(),
            known_speed=np.ones(dampers),
            x_peaks=np.zeros(unknowns),
            y_peaks=np.zeros(shape),
            shear_peaks=np.zeros(shape),
            hysteretic=np.zeros(1),
            du=np.zeros(system.loads.shape[1]),
            next_y=np.zeros(shape),
            terms=np.zeros(shape[1] + 4, np.uint32),
            weights=np.zeros(shape[1] + 4),
            joints=np.zeros(sum(system.joint_factor.shape[1:])),
            jacobian=np.zeros((dampers, dampers)),
            vectors=np.zeros((3, dampers)),
        )

    def displace(self, state: State, start: StepBlock) -> None:
        """Move a state at rest to where it is released."""
        structure, system = self._structure, self.system
        state.displacement[:] = start.displacements[0]
        state.drive[structure.size : 2 * structure.size] = start.accelerations[0]
        state.travel[:] = start.strokes[0]
        by_frame = np.split(system.influence[len(system.output) :], len(structure.frames))
        for outputs, line, influence in zip(state.y, structure.frame_lines, by_frame, strict=True):
            outputs[:] = line @ state.displacement @ influence

    def member_peaks(self, state: State) -> tuple[Array, Array]:
        """Each member's axial force, shear and moment, and its plastic rotation."""
        tables = []
        for index, (layout, hinges) in enumerate(zip(self._layouts, self._hinges, strict=True)):
            count, peaks = layout.members, state.y_peaks[index]
            table = np.zeros((count, 4))
            if count:
                table[layout.is_column, 0] = peaks[2 * count : layout.first_shear]
                table[:, 1] = state.shear_peaks[index, :count] / layout.lengths
                table[:, 2] = np.maximum(peaks[:count], peaks[count : 2 * count])
                turned = state.x_peaks[slice(*self.system.first_hinge[index : index + 2])]
                table[hinges.rows[::2] // 3, 3] = np.maximum(turned[::2], turned[1::2])
            tables.append(table)
        whole = np.vstack(tables)
        return whole[:, :3], whole[:, 3]

    def _fill(self, index: int, kinematics: DamperKinematics) -> None:
        structure, system = self._structure, self.system
        layout, hinges, devices = (
            self._layouts[index],
            self._hinges[index],
            kinematics.by_frame[index],
        )
        frame, line, pulls = (
            layout.frame,
            structure.frame_lines[index],
            kinematics.from_joints[index],
        )
        influence = system.influence[:, : layout.size]

        from_floors = hinges.from_floors()
        strokes = kinematics.in_frame[devices] + pulls @ frame.joints_from_floors
        first = len(system.output) + index * structure.storeys
        influence[first : first + structure.storeys] = layout.outputs(from_floors, strokes)

        joints = -frame.solve_joints(pulls.toarray().T)
        from_dampers = frame.joint_forces @ joints
        influence[devices] = layout.outputs(from_dampers, pulls @ joints)
        system.place[devices] = np.arange(len(devices))
        system.loads[devices, : structure.size] = -kinematics.stroke[devices]
        system.output[devices] = layout.first_stroke + np.arange(len(devices))

        own = slice(*system.first_hinge[index : index + 2].tolist())
        for start in range(0, len(hinges.rows), _BATCH):
            batch = slice(start, start + _BATCH)
            strokes = -from_dampers[hinges.rows[batch]].T  # by reciprocity
            influence[own][batch] = layout.outputs(hinges.from_hinges(batch), strokes)
        system.loads[own, : structure.size] = from_floors[hinges.rows] @ line
        system.output[own] = layout.output_of(hinges)
        system.strength[own], system.hardening[own] = hinges.strengths, hinges.hardening
        system.capacity[index, system.output[own]] = hinges.strengths

        for unknowns in (devices, own):
            by_symmetry = influence[unknowns, layout.first_stroke :]
            system.from_dampers[unknowns, : len(devices)] = by_symmetry

        compliance, coupling = layout.energy_weights()
        system.compliance[index, : len(compliance)] = compliance
        system.coupling[index, : len(coupling)] = coupling
        if structure.is_3d:
            system.levers[index] = line[:, 2 * structure.storeys :].diagonal()


def _indices(values: list[int]) -> Indices:
    return np.array(values, np.uint32)
