"""A whole modal analysis: what is asked, what is answered, and the steps between."""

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
    """Everything that a modal analysis takes but the building."""

    dampers: tuple[Damper, ...] = ()
    direction: Direction | None = None
    shape: ShapeName | tuple[float, ...] = "linear"  # of the generalised oscillators
    amplitude: Amplitude | None = None  # needed by nonlinear dampers
    total_coefficient: float | None = None  # N·s/m, to compare systems at; by default the dampers'
    added_damping: float | None = None  # to size the systems for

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
    """An undamped mode, and the part that it takes in shaking along the direction."""

    circular_frequency: float  # rad/s
    modal_mass: float  # φᵀ·M·φ, in kg, for `shape` as scaled
    participation_factor: float  # Γ = φᵀ·M·i / φᵀ·M·φ
    effective_mass: float  # kg
    cumulative_mass_ratio: float


@dataclass(frozen=True, kw_only=True)
class SummedMode(Mode):
    """A direction's main mode: one undamped mode, or close ones added as shaking excites them."""

    numbers: tuple[int, ...]  # of the undamped modes in it, from 1


@dataclass(frozen=True, kw_only=True)
class NonClassicalDamping:
    """How far the damping is from classical, in the direction's main mode."""

    coupling: float  # the greatest C1j²/(C11·Cjj) on the undamped modes: 0 if classical, up to 1
    complexity: float  # the complex mode's
    classical_added_damping: float  # C11/(2·ω) of the dampers, braces and columns included
    classical_error: float | None  # against the complex mode's added damping
    nominal_damping: float  # ξc


@dataclass(frozen=True, kw_only=True)
class ModalAnalysis:
    """Modes, complex modes, and their estimates."""

    direction: Direction
    modes: tuple[ParticipatingMode, ...]
    complex_modes: tuple[ComplexMode, ...]  # one for each of `modes`
    relaxation_roots: tuple[RelaxationRoot, ...]
    dampers: tuple[Damper, ...]  # the linear ones that were analysed
    linearisation: tuple[Linearisation, ...]  # one for each of `dampers`
    non_classical: NonClassicalDamping
    generalised: GeneralisedSystem
    closed_forms: ClosedForms
    warnings: tuple[Notice, ...]
    main_mode: SummedMode | None = None
    conclusion: Conclusion | None = None


def modal_analysis(building: Building, brief: ModalBrief | None = None) -> ModalAnalysis:
    """Analyse a building as Palermo et al. (2012, 2022) do, with or without dampers."""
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
