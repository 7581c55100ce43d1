"""A solution's devices: their predicted peaks, their braces, and the damping that they add."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from dashpot.analysis.complex_roots import mode_damping, relaxation
from dashpot.core.numeric import Array
from dashpot.damping.devices import blame_layout_entry, brace_stiffness, chosen_brace
from dashpot.damping.linearisation import MIN_STROKE, equal_energy_coefficient, linearise_damper
from dashpot.distributions._modes import sway_mode
from dashpot.distributions._results import ByDirection, PositionSizing
from dashpot.distributions.problem import LayoutInModes
from dashpot.distributions.solve import Solution
from dashpot.model import Damper, DamperPrediction


@dataclass(frozen=True)
class SizedDampers:
    """A design's dampers and their sizing, with the column of each in the layout's arrays."""

    columns: list[int]
    dampers: tuple[Damper, ...]
    sizing: tuple[PositionSizing, ...]


def by_direction(problem: LayoutInModes, values: Array | list[float | None]) -> ByDirection:
    """Label by axis a list with one value for each direction that has dampers."""
    pairs = zip(problem.directions, values, strict=True)
    return ByDirection(**{name: float(value) for name, value in pairs if value is not None})


def size(problem: LayoutInModes, solution: Solution) -> SizedDampers:
    """Make a solution's dampers, and predict their peaks in a harmonic cycle of the design mode.

    Torsion is never counted on to relieve a damper, as one mode underestimates the stiff edge's
    motion.
    """
    brief, columns = problem.brief, np.flatnonzero(solution.coefficients).tolist()
    unit_strokes = (np.maximum(problem.whole, problem.centred) * problem.own).sum(axis=0)
    devices: Counter[tuple[int, int]] = Counter()
    for position, mounting in zip(problem.positions, problem.mountings, strict=True):
        devices[mounting.frame, position.storey - 1] += position.count
    frame_shares = [table.frame_shares(solution.distribution) for table in problem.proportions]
    dampers, sizing = [], []
    for column in columns:
        row, entry = problem.rows[column], problem.entries[column]
        omega, coefficient = float(problem.frequencies[row]), float(solution.coefficients[column])
        stroke = float(problem.amplitudes[row] * unit_strokes[column])
        velocity = omega * stroke
        linear = equal_energy_coefficient(
            coefficient=coefficient, exponent=brief.exponent, velocity=velocity
        )
        required = float(brace_stiffness(linear=np.array(linear), frequency=omega))
        peaks = {
            "stroke": stroke,
            "velocity": velocity,
            "linear_force": linear * velocity,
            "force": coefficient * velocity**brief.exponent,
        }
        position, mounting = problem.positions[column], problem.mountings[column]
        with blame_layout_entry(position, entry):
            damper = Damper(
                **vars(position),
                coefficient=coefficient,
                exponent=float(brief.exponent),
                stiffness=chosen_brace(brief.layout, entry, required),
                predicted=DamperPrediction(
                    linear_coefficient=linear, **(peaks if problem.has_roofs else {})
                ),
            )
        dampers.append(damper)
        table, place = problem.proportions[row], (mounting.frame, position.storey - 1)
        shares = frame_shares[row]
        sizing.append(
            PositionSizing(
                layout_index=entry,
                direction=problem.directions[row],
                angle_deg=math.degrees(math.atan2(mounting.sin, mounting.cos)),
                frame_share=float(shares[place]),
                proportion=float(solution.proportions[column]),
                modal_deformation=by_direction(problem, problem.deformations[:, column]),
                unit_stroke=float(unit_strokes[column]),
                required_stiffness=required,
                frame_stiffness=float(table.stiffnesses[place]),
                storey_shear=float(table.shears[position.storey - 1]),
                frame_drift=float(np.broadcast_to(table.drifts, shares.shape)[place]),
                devices=devices[place],
                share=float(problem.shares[column]),
            )
        )
    return SizedDampers(columns, tuple(dampers), tuple(sizing))


def estimated_damping(problem: LayoutInModes, solution: Solution) -> ByDirection:
    """The added damping by Eq. 6, in each direction's full 3D mode."""
    ratios = [
        problem.modal_work(solution.coefficients, problem.whole[row])
        / problem.required_work(1, row, mode.whole_mass)
        for row, mode in enumerate(problem.modes)
    ]
    return by_direction(problem, np.array(ratios))


def real_damping(
    problem: LayoutInModes, sized: SizedDampers
) -> tuple[ByDirection | None, ByDirection | None]:
    """The added damping with flexible braces and columns: in the undamped and the complex mode.

    For each direction, every device is linearised by equal energy at its stroke in that direction's
    mode. Both rest on the frames' mode, even where another was given.
    """
    kinematics = problem.kinematics
    if kinematics is None:
        return None, None
    structure = kinematics.structure
    linear, flexibilities = np.zeros((2, len(problem.positions)))
    flexibilities[sized.columns] = [1 / (damper.stiffness or math.inf) for damper in sized.dampers]
    classical: list[float | None] = []
    achieved: list[float | None] = []
    for direction, roof in zip(problem.directions, problem.amplitudes, strict=True):
        mode = sway_mode(problem.building, direction, given=False)
        vector, omega = np.asarray(mode.vector), mode.sway.frequency
        strokes = roof * np.maximum(np.abs(kinematics.stroke @ vector), MIN_STROKE)
        linear[sized.columns] = [
            linearise_damper(damper, omega, stroke).linear_coefficient
            for damper, stroke in zip(sized.dampers, strokes[sized.columns].tolist(), strict=True)
        ]
        lag, coupling = relaxation(kinematics, linear, flexibilities)
        driven = coupling @ ((structure.mass * vector) @ structure.shapes)
        forces = np.linalg.solve(np.eye(len(lag)) + 1j * omega * lag, driven)
        classical.append(float(driven @ forces.real) / (2 * omega * mode.whole_mass))
        total = mode_damping(kinematics, linear, flexibilities, mode.direction)
        achieved.append(None if total is None else total - mode.sway.damping)
    return by_direction(problem, classical), by_direction(problem, achieved)
