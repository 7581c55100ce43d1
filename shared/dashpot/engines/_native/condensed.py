"""A transient model as the kernel's arrays, and the kernel's peaks as the mesh's."""

import numpy as np
from scipy import linalg

from dashpot.core.numeric import Array
from dashpot.engines._native.arrays import Indices, State, Stepping, System, compressed
from dashpot.engines._native.joints import joint_arrays
from dashpot.engines._native.lanes import padded
from dashpot.engines._native.layout import damped_parts
from dashpot.engines.native_size import check_native_memory
from dashpot.engines.problem import StepBlock, TransientModel
from dashpot.fem.terms import dense_terms

_BATCH = 256  # hinges solved for at once


class CondensedModel:
    """The ``system`` that the kernel steps, and the making and reading of its other arrays."""

    def __init__(self, problem: TransientModel) -> None:
        structure, kinematics, dampers = problem.structure, problem.kinematics, problem.dampers
        check_native_memory(kinematics.assembly, len(dampers))
        self._structure, self._kinematics = structure, kinematics
        self._parts = parts = damped_parts(kinematics)
        layouts = [each.layout for each in parts]
        first_hinge = np.cumsum([len(dampers), *(len(each.part.hinges) for each in parts)])
        first_sway = np.cumsum([0, *(len(each.sway) for each in parts)])
        sway = np.vstack([each.sway for each in parts])
        unknowns, outputs = int(first_hinge[-1]), [padded(each.size, 32) for each in parts]
        by_output, hosted = (len(parts), max(outputs)), [len(each.dampers) for each in parts]
        self.system = System(
            storeys=structure.storeys,
            influence=np.zeros((unknowns + len(sway), max(outputs))),
            sway=compressed(dense_terms(sway), len(sway)),
            loads=np.zeros((unknowns, padded(structure.size))),
            from_dampers=np.zeros((unknowns, padded(max(hosted)))),
            output=np.zeros(unknowns, np.uint32),
            strength=np.zeros(unknowns),
            hardening=np.zeros(unknowns),
            coefficient=kinematics.counts * [damper.coefficient for damper in dampers],
            power=np.array([1 / damper.exponent for damper in dampers], float),
            flexibility=[1 / (damper.stiffness or np.inf) for damper in dampers]
            / kinematics.counts,
            part_of=np.zeros(len(dampers), np.uint32),
            place=np.zeros(len(dampers), np.uint32),
            pairs=_indices([layout.pairs for layout in layouts]),
            first_shear=_indices([layout.first_shear for layout in layouts]),
            outputs=_indices(outputs),
            dampers=_indices(hosted),
            first_hinge=_indices(first_hinge.tolist()),
            first_sway=first_sway,
            first_column=np.cumsum([0, *(each.size - each.first_shear for each in layouts)]),
            capacity=np.full(by_output, np.inf),
            compliance=np.zeros(by_output),
            coupling=np.zeros(by_output),
            **joint_arrays(parts, first_hinge, first_sway),
        )
        for index, layout in enumerate(layouts):
            self._add_hinges(index, self._add_floors(index), self._add_dampers(index))
            self.system.compliance[index, : len(layout.compliance)] = layout.compliance
            self.system.coupling[index, : layout.pairs] = layout.coupling

    def stepping(self, step: float) -> Stepping:
        """What the kernel needs for steps of this length, in s."""
        structure, system = self._structure, self.system
        mass, dampers = np.diag(structure.mass), len(system.power)
        effective = 4 / step**2 * mass + 2 / step * structure.damping + structure.stiffness
        inverse = np.zeros((structure.size, system.loads.shape[1]))
        inverse[:, : structure.size] = linalg.inv(effective, check_finite=False)
        ground = [-structure.mass * structure.influence(each) for each in structure.directions]
        sway = system.loads[:, : structure.size] @ inverse
        held = system.influence[np.arange(len(sway)), system.output]
        between = self._kinematics.flexibility + sway[:dampers] @ system.loads[:dampers].T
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
        """The state before the first step."""
        structure, system = self._structure, self.system
        unknowns, dampers, shape = len(system.output), len(system.power), system.capacity.shape
        active = np.zeros((shape[0], shape[1]), np.uint32)
        for row, each in zip(active, self._parts, strict=True):
            row[: len(each.dampers)] = each.dampers
        terms = shape[1] + max(len(each.sway) for each in self._parts) + 4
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
            pair_peaks=np.zeros(shape),
            hysteretic=np.zeros(1),
            du=np.zeros(system.loads.shape[1]),
            next_y=np.zeros(shape),
            terms=np.zeros(terms, np.uint32),
            weights=np.zeros(terms),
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
        by_part = np.split(system.influence[len(system.output) :], system.first_sway[1:-1])
        for outputs, each, influence in zip(state.y, self._parts, by_part, strict=True):
            outputs[:] = each.sway @ state.displacement @ influence

    def peaks(self, state: State) -> tuple[Array, Array]:
        """The peak so far of each of the mesh's outputs, and of each hinge's plastic part."""
        mesh, first = self._structure.mesh, self.system.first_hinge
        outputs, plastic = np.zeros(len(mesh.outputs.members)), np.zeros(len(mesh.hinges.rows))
        for index, each in enumerate(self._parts):
            layout = each.layout
            for terms, peaks in (
                (layout.peaks, state.y_peaks),
                (layout.pair_peaks, state.pair_peaks),
            ):
                outputs[terms.rows] = terms.values * peaks[index, terms.columns]
            plastic[each.part.hinges] = state.x_peaks[first[index] : first[index + 1]]
        return outputs, plastic

    def _add_floors(self, index: int) -> Array:
        """The influence of a part's floors. Returns its basic forces for a unit of each."""
        system, each = self.system, self._parts[index]
        first = len(system.output) + system.first_sway[index]
        influence, first_stroke = system.influence[first:, : each.size], each.layout.size
        forces = each.part.from_floors()
        influence[: forces.shape[1], :first_stroke] = (each.layout.weights @ forces).T
        influence[: len(each.sway), first_stroke:] = -each.strokes.T
        if each.pulls is not None:
            through_joints = each.pulls @ each.part.joints_from_floors
            influence[: forces.shape[1], first_stroke:] -= through_joints.T
        return forces

    def _add_dampers(self, index: int) -> Array | None:
        """The same for its dampers. Returns None if they do not load its elements."""
        system, each = self.system, self._parts[index]
        dampers, first_stroke = each.dampers, each.layout.size
        system.part_of[dampers], system.place[dampers] = index, np.arange(len(dampers))
        system.loads[dampers, : self._structure.size] = -self._kinematics.stroke[dampers]
        system.output[dampers] = first_stroke + system.place[dampers]
        if each.pulls is None:
            return None
        joints = -each.part.solve_joints(each.pulls.toarray().T)
        forces = each.part.from_joints(joints)
        system.influence[dampers, :first_stroke] = (each.layout.weights @ forces).T
        shortening = -(each.pulls @ joints).T
        system.influence[dampers, first_stroke : each.size] = shortening
        system.from_dampers[dampers, : len(dampers)] = shortening
        return forces

    def _add_hinges(self, index: int, from_floors: Array, from_dampers: Array | None) -> None:
        """The same for its hinges, whose effects on floors and strokes follow by reciprocity."""
        system, each, hinges = self.system, self._parts[index], self._structure.mesh.hinges
        part, layout, rows = each.part, each.layout, each.part.hinge_rows
        own = slice(*system.first_hinge[index : index + 2].tolist())
        influence = system.influence[own, : each.size]
        for start in range(0, len(rows), _BATCH):
            batch = slice(start, start + _BATCH)
            influence[batch, : layout.size] = (layout.weights @ part.from_hinges(batch)).T
        if from_dampers is not None:
            influence[:, layout.size :] = from_dampers[rows]
            system.from_dampers[own, : len(each.dampers)] = from_dampers[rows]
        system.loads[own, : self._structure.size] = from_floors[rows] @ part.sway
        system.output[own] = layout.place[rows]
        system.strength[own] = hinges.strengths[part.hinges]
        system.hardening[own] = hinges.hardening[part.hinges]
        system.capacity[index, system.output[own]] = system.strength[own]


def _indices(values: list[int]) -> Indices:
    return np.array(values, np.uint32)
