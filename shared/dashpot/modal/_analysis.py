"""A whole modal analysis: its options, its result and the function that runs it."""

import math
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from dashpot.analysis import Mode, undamped_modes
from dashpot.analysis.real_modes import as_mode
from dashpot.analysis.structure import Structure, structure_of
from dashpot.core import Conclusion
from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_choice
from dashpot.core.values import freeze
from dashpot.damping.linearisation import Amplitude, Linearisation, as_linear, linearisations
from dashpot.damping.nominal import nominal_damping
from dashpot.errors import Notice
from dashpot.modal import _notices as notices
from dashpot.modal._conclusion import conclusion_of
from dashpot.modal._generalised import (
    ExactValues,
    GeneralisedSystem,
    ShapeName,
    assumed_shape,
    generalised,
    relative_error,
)
from dashpot.modal._systems import ClosedForms, closed_forms
from dashpot.modal.damped_modes import (
    ComplexMode,
    LinearDampers,
    RelaxationRoot,
    check_size,
    main_complex_mode,
    solve,
)
from dashpot.model import Building, Damper, Direction

_REPEATED = 1e-3  # the gap in frequency below which two modes' shapes are an accident


@dataclass(frozen=True, kw_only=True)
class ModalBrief:
    """Options of a modal analysis: the dampers, the direction and the estimates to make.

    Attributes:
        dampers: The dampers in the building. With none, the complex modes have only the inherent
            damping.
        direction: Direction of the ground motion. By default x, or the plane of a 2D building.
        shape [-]: Assumed shape of the generalised oscillators: `linear` for a straight line,
            `modal` for the undamped main mode, or one value for each floor from the bottom. In 3D
            it may also list all x, all y, then all rotations.
        amplitude: Peak motion at which nonlinear dampers are linearised. Needed if there are any.
        total_coefficient [N·s/m]: Total horizontal coefficient Σ c·cos²θ at which the standard
            damper systems are compared. By default that of the dampers along the direction.
        added_damping [-]: Damping ratio, as a fraction of critical, to size the standard damper
            systems for. If absent, they are not sized.
    """

    dampers: tuple[Damper, ...] = ()
    direction: Direction | None = None
    shape: ShapeName | tuple[float, ...] = "linear"
    amplitude: Amplitude | None = None
    total_coefficient: float | None = None
    added_damping: float | None = None

    def __post_init__(self) -> None:
        freeze(self)
        if isinstance(self.shape, str):
            check_choice(self.shape, get_args(ShapeName), "shape")
        else:
            Range(-1e9, 1e9).check(self.shape, "shape")
        Range(1e-9, 1e15, "N·s/m").check(self.total_coefficient, "total_coefficient")
        Range(0.001, 1, fraction=True).check(self.added_damping, "added_damping")


@dataclass(frozen=True, kw_only=True)
class ParticipatingMode(Mode):
    """An undamped mode, with its participation in ground motion along the direction.

    Attributes:
        circular_frequency [rad/s]: Natural circular frequency, 2π over the period.
        modal_mass [kg]: Generalised mass φᵀ·M·φ, for `shape` as it is scaled.
        participation_factor [-]: Γ = φᵀ·M·i / φᵀ·M·φ, for `shape` as it is scaled.
        effective_mass [kg]: Effective modal mass along the direction.
        cumulative_mass_ratio [-]: Effective mass of this and all earlier modes, as a fraction of
            the total mass.
    """

    circular_frequency: float
    modal_mass: float
    participation_factor: float
    effective_mass: float
    cumulative_mass_ratio: float


@dataclass(frozen=True, kw_only=True)
class SummedMode(Mode):
    """The main mode of a direction: the undamped mode that moves the most mass along it.

    Modes of nearly equal period are summed, in the proportions in which the ground motion excites
    them.

    Attributes:
        numbers [-]: Numbers of the undamped modes that it consists of, counted from 1.
    """

    numbers: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class NonClassicalDamping:
    """Measures of how far the damping in the direction's main mode is from classical.

    Classical damping leaves the undamped modes uncoupled. C is the damping matrix on those modes,
    and index 1 is the main mode.

    Attributes:
        coupling [-]: Greatest C1j²/(C11·Cjj) over the other modes j: 0 if classical, and at most 1.
        complexity [-]: Complexity of the main complex mode: 0 if all floors move in phase or in
            opposition, and at most 1.
        classical_added_damping [-]: Damping ratio C11/(2·ω) that the dampers add if the coupling is
            ignored, with flexible braces and columns.
        classical_error [-]: Relative error of `classical_added_damping` against the complex mode's
            added damping, as a fraction. Absent if the dampers add none.
        nominal_damping [-]: Nominal damping ratio ξc of the dampers, for a straight-line shape and
            rigid braces and columns (Palermo et al. 2022, Eq. 21 with the exact frequency).
    """

    coupling: float
    complexity: float
    classical_added_damping: float
    classical_error: float | None
    nominal_damping: float


@dataclass(frozen=True, kw_only=True)
class ModalAnalysis:
    """A building's undamped and complex modes, with closed-form estimates of its main mode.

    Attributes:
        direction: Direction of the ground motion.
        modes: Every undamped mode, longest period first.
        complex_modes: The mode with the dampers that corresponds to each of `modes`, in that order.
        relaxation_roots: Real roots that belong to no mode, slowest first.
        dampers: The dampers as analysed, with nonlinear ones replaced by their linear equivalents.
        linearisation: The equivalent linear coefficient of each entry of `dampers`, in that order.
        non_classical: How far the main mode's damping is from classical.
        generalised: The building as a single oscillator of an assumed shape, with the errors of
            that.
        closed_forms: Standard damper systems, compared and sized on the equivalent uniform frame.
        warnings: Cautions about the inputs and the result. Read them before the numbers.
        main_mode: The undamped mode that moves the most mass along the direction.
        conclusion: The status of the result, a one-sentence summary and the reasons.
    """

    direction: Direction
    modes: tuple[ParticipatingMode, ...]
    complex_modes: tuple[ComplexMode, ...]
    relaxation_roots: tuple[RelaxationRoot, ...]
    dampers: tuple[Damper, ...]
    linearisation: tuple[Linearisation, ...]
    non_classical: NonClassicalDamping
    generalised: GeneralisedSystem
    closed_forms: ClosedForms
    warnings: tuple[Notice, ...]
    main_mode: SummedMode | None = None
    conclusion: Conclusion | None = None


def modal_analysis(building: Building, brief: ModalBrief | None = None) -> ModalAnalysis:
    """Find a building's undamped and complex modes, and compare closed-form estimates with them.

    The estimates are those of Palermo et al. (2012, 2022).

    Args:
        building: The building, with its frames.
        brief: The dampers and the options. By default there are no dampers.

    Raises:
        InputError: An input is invalid, or nonlinear dampers have no ``amplitude``.
    """
    brief = brief or ModalBrief()
    check_size(building, brief.dampers)
    structure, direction = structure_of(building), building.resolve_direction(brief.direction)
    shape = assumed_shape(structure, direction, brief.shape)
    cycles = linearisations(building, brief.dampers, brief.amplitude)
    linear = as_linear(brief.dampers, cycles)
    dampers = LinearDampers(building, linear)
    modes, relaxation = solve(dampers)
    main, dominant = structure.main_mode(direction), main_complex_mode(structure, direction, modes)
    oscillators = generalised(dampers, direction, shape, dominant)
    non_classical = _non_classical(dampers, direction, dominant, oscillators.exact)
    total = brief.total_coefficient or _horizontal_total(dampers, direction) or None
    forms = closed_forms(structure, direction, total, brief.added_damping)
    result = ModalAnalysis(
        direction=direction,
        modes=_participating(structure, direction),
        main_mode=SummedMode(**vars(as_mode(structure, main)), numbers=main.numbers),
        complex_modes=modes,
        relaxation_roots=relaxation,
        dampers=linear,
        linearisation=cycles,
        non_classical=non_classical,
        generalised=oscillators,
        closed_forms=forms,
        warnings=(
            *notices.building_warnings(structure, direction),
            *notices.damper_warnings(cycles),
            *notices.mode_warnings(modes, dominant, non_classical.classical_error),
            *notices.estimate_warnings(oscillators, forms),
        ),
    )
    damping = None if dominant.overdamped else oscillators.exact.damping_ratio
    period = as_mode(structure, main).period
    return replace(result, conclusion=conclusion_of(direction, period, damping, result.warnings))


def _participating(structure: Structure, direction: Direction) -> tuple[ParticipatingMode, ...]:
    inertia = structure.mass * structure.influence(direction)
    modes, cumulative = [], 0.0
    for mode in undamped_modes(structure.building, direction):
        shape = np.array(mode.shape)
        mass = float(structure.mass @ shape**2)
        cumulative += mode.mass_ratio
        modes.append(
            ParticipatingMode(
                **vars(mode),
                circular_frequency=2 * math.pi / mode.period,
                modal_mass=mass,
                participation_factor=float(inertia @ shape) / mass,
                effective_mass=mode.mass_ratio * float(inertia.sum()),
                cumulative_mass_ratio=cumulative,
            )
        )
    return tuple(modes)


def _horizontal_total(dampers: LinearDampers, direction: Direction) -> float:
    """Σc·cos²θ of the dampers along the direction."""
    frames = dampers.structure.building.frames
    return math.fsum(
        total * mounting.cos**2
        for total, mounting in zip(dampers.totals, dampers.kinematics.mountings, strict=True)
        if frames[mounting.frame].direction == direction
    )


def _non_classical(
    dampers: LinearDampers, direction: Direction, mode: ComplexMode, exact: ExactValues
) -> NonClassicalDamping:
    structure, omega = dampers.structure, exact.circular_frequency
    main = structure.main_mode(direction)
    matrix, index = main.turned(main.turned(dampers.modal_damping(omega)).T), main.dominant
    added = float(matrix[index, index]) / (2 * omega)
    return NonClassicalDamping(
        coupling=_coupling(structure, matrix, index),
        complexity=mode.complexity,
        classical_added_damping=added,
        classical_error=relative_error(added, exact.added_damping),
        nominal_damping=nominal_damping(
            structure.building, dampers.kinematics.positions, dampers.coefficients, direction
        ),
    )


def _coupling(structure: Structure, matrix: Array, index: int) -> float:
    """The greatest C1j²/(C11·Cjj). Among modes of one period, j is the mixture that gives most."""
    # The floor keeps a mode that nothing damps from dividing rounding by rounding.
    inherent = 2 * np.maximum(structure.damping_ratios, 1e-12) * structure.frequencies
    whole = matrix + np.diag(inherent)
    others = np.delete(np.arange(structure.size), index)
    omega = structure.frequencies[others]
    couplings = [
        whole[index, group] @ np.linalg.lstsq(whole[np.ix_(group, group)], whole[group, index])[0]
        for group in np.split(others, np.flatnonzero(np.diff(omega) > _REPEATED * omega[1:]) + 1)
        if len(group)
    ]
    return float(max(couplings, default=0) / whole[index, index])
