"""The damped building's roots, sorted into modes and the braces' own relaxation.

n degrees of freedom have n modes. Each is a conjugate pair of roots or, once overdamped, two real
ones: a fast root that holds more kinetic than strain energy, and a slow one in which the frames
creep back. Every other real root is a brace, or a column, unloading through its dashpot.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from dashpot.analysis.complex_roots import complex_roots, relaxation
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import Structure, structure_of
from dashpot.core.numeric import Array
from dashpot.errors import InputError, error_path
from dashpot.model import Building, Damper, Direction

MAX_ROOTS = 1500  # the solver's time grows as the cube of this
_REAL = 1e-6  # of |λ|: rounding splits a repeated real root into a pair by less than this
_RESOLVED = 1e-13  # of the fastest root: a slower one is mostly rounding

Complex = NDArray[np.complex128]


@dataclass(frozen=True, kw_only=True)
class ComplexMode:
    """One mode of the building with its dampers, whose roots obey λ² + 2·ξ·ω·λ + ω² = 0.

    Attributes:
        mode [-]: Number of the undamped mode that it corresponds to, counted from 1.
        likeness [-]: Fraction of its kinetic energy that is in that undamped mode.
        circular_frequency [rad/s]: Natural circular frequency ω: |λ|, or √(λ1·λ2) if overdamped.
        damping_ratio [-]: Damping ratio ξ as a fraction of critical, inherent damping included: −Re
            λ/|λ|, or 1 and over if overdamped.
        overdamped: Whether it has two real roots, and so decays without vibrating.
        damped_frequency [rad/s]: Circular frequency of the damped vibration, Im λ; 0 if overdamped.
        decay_rates [1/s]: Decay rate −Re λ: one value, or the slow and the fast if overdamped.
        amplitudes [-]: Amplitudes at the mass centres, ordered as an undamped mode's shape, with
            the largest at 1. A rotation is in rad/m, and counts as the motion at one radius of
            gyration. If overdamped, they are those of the slow root.
        phases_deg [degrees]: Phase lead of each of `amplitudes` over the largest.
        complexity [-]: How far the floors move out of phase: 0 if they all pass through rest
            together, and at most 1.
    """

    mode: int
    likeness: float
    circular_frequency: float
    damping_ratio: float
    overdamped: bool
    damped_frequency: float
    decay_rates: tuple[float, ...]
    amplitudes: tuple[float, ...]
    phases_deg: tuple[float, ...]
    complexity: float


@dataclass(frozen=True, kw_only=True)
class RelaxationRoot:
    """A real root that belongs to no mode: a brace or a column unloading through its dashpot.

    Attributes:
        decay_rate [1/s]: Decay rate −λ.
        brace_energy_share [-]: Fraction of the root's energy that is stored in the braces and in
            the local deformation of the frames at the dampers' ends.
    """

    decay_rate: float
    brace_energy_share: float


class LinearDampers:
    """Linear dampers in a building, as forces y with τ·ẏ + y = W·q̇ on the undamped modes q."""

    def __init__(self, building: Building, dampers: Sequence[Damper]) -> None:
        self.structure = structure = structure_of(building)
        for index, damper in enumerate(dampers):
            if damper.exponent != 1:
                raise InputError("must be 1: linearise first", "dampers", index, "exponent")
        with error_path("dampers"):
            self.kinematics = kinematics = DamperKinematics(structure, dampers)
        self.coefficients = np.array([damper.coefficient for damper in dampers], dtype=float)
        self.flexibilities = np.array([1 / (d.stiffness or math.inf) for d in dampers])
        self.totals = self.coefficients * kinematics.counts
        lag, coupling = relaxation(kinematics, self.coefficients, self.flexibilities)
        times, turn = np.linalg.eigh(lag)
        self.times = np.maximum(times, 0)  # τ
        self.coupling = turn.T @ coupling  # W

    def modal_damping(self, frequency: float) -> Array:
        """The dampers' damping matrix on the undamped modes, in a cycle at this frequency."""
        matrix: Array = self.coupling.T / (1 + (frequency * self.times) ** 2) @ self.coupling
        return matrix

    def brace_energy(self, rates: Array, mixtures: Complex) -> Array:
        """Σ τ·y², twice the energy in braces and columns, of real roots with these shapes."""
        poles = np.maximum(np.abs(1 - np.outer(self.times, rates)), np.finfo(float).eps)
        energy: Array = self.times @ (np.abs(self.coupling @ mixtures) * rates / poles) ** 2
        return energy


def check_size(building: Building, dampers: Sequence[Damper]) -> None:
    """Refuse a problem with too many roots, before any matrix is made."""
    floors = 2 * len(building.storeys) * (3 if building.is_3d else 1)
    flexible = sum(damper.stiffness is not None or damper.bay is not None for damper in dampers)
    if floors + flexible > MAX_ROOTS:
        detail = (
            f"{flexible} entries have a brace stiffness or a bay, and this building's limit is"
            f" {MAX_ROOTS - floors}. Give equal devices in one storey of a frame as one entry with"
            " a count"
        )
        raise InputError(detail, "dampers")


def complex_modes(building: Building, dampers: Sequence[Damper] = ()) -> tuple[ComplexMode, ...]:
    """Find the complex modes of a building with linear dampers, on flexible braces and columns.

    Args:
        building: The building, with its frames.
        dampers: Linear dampers. Pass nonlinear ones through `linearise` first.

    Returns:
        One complex mode for each undamped mode, in the same order.

    Raises:
        InputError: A damper is nonlinear, or the dampers are too many or lock the building.
    """
    check_size(building, dampers)
    return solve(LinearDampers(building, dampers))[0]


def solve(dampers: LinearDampers) -> tuple[tuple[ComplexMode, ...], tuple[RelaxationRoot, ...]]:
    """The modes in undamped order, and the relaxation roots from the slowest."""
    structure = dampers.structure
    roots = complex_roots(dampers.kinematics, dampers.coefficients, dampers.flexibilities)
    values, mixtures = roots.values, roots.mixtures
    sines = values.imag / np.maximum(np.abs(values), np.finfo(float).tiny)
    swinging = np.argsort(-sines)[: min(structure.size, int((sines > _REAL).sum()))]
    others = np.setdiff1d(np.arange(len(values)), swinging)
    real = np.concatenate([others, others[sines[others] > 0]])

    rates = np.abs(values[real])
    frames = structure.frequencies**2 @ np.abs(mixtures[:, real]) ** 2
    energies = np.array([rates**2, frames, dampers.brace_energy(rates, mixtures[:, real])])
    kinetic, strain, braces = energies / energies.sum(axis=0)
    overdamped = structure.size - len(swinging)
    fast, rest = np.split(np.argsort(-kinetic), [overdamped])
    slow, relaxing = np.split(rest[np.argsort(-strain[rest])], [overdamped])
    overlap = np.abs(mixtures[:, real[slow]].conj().T @ mixtures[:, real[fast]]) ** 2
    fast = fast[linear_sum_assignment(overlap, maximize=True)[1]]

    first, second = (np.concatenate([swinging, real[part]]) for part in (slow, fast))
    if np.abs(values[first]).min() < _RESOLVED * np.abs(values[second]).max():
        detail = "are so large that they lock the building; check the units of their coefficients"
        raise InputError(detail, "dampers")
    likeness = (np.abs(mixtures[:, first]) ** 2 + np.abs(mixtures[:, second]) ** 2) / 2
    # A vibration has first claim on the undamped mode that it resembles.
    claims = likeness * np.where(np.arange(structure.size) < len(swinging), 1, 1e-3)
    modes = tuple(
        _mode(
            structure,
            number=index + 1,
            likeness=float(likeness[index, match]),
            roots=values[
                [first[match]] if match < len(swinging) else [first[match], second[match]]
            ],
            mixture=mixtures[:, first[match]],
        )
        for index, match in enumerate(linear_sum_assignment(claims, maximize=True)[1].tolist())
    )
    return modes, tuple(
        RelaxationRoot(decay_rate=float(rates[root]), brace_energy_share=float(braces[root]))
        for root in relaxing[np.argsort(rates[relaxing])]
    )


def main_complex_mode(
    structure: Structure, direction: Direction, modes: Sequence[ComplexMode]
) -> ComplexMode:
    """The complex mode that is most like the direction's main mode, which may be a sum of modes."""
    main = structure.main_mode(direction)
    close = [modes[index] for index in main.close]
    shapes = np.array([m.amplitudes * np.exp(1j * np.radians(m.phases_deg)) for m in close])
    mixtures = ((shapes * structure.mass) @ structure.shapes).T
    return close[int(np.argmax(main.resemblance(mixtures / np.linalg.norm(mixtures, axis=0))))]


def _mode(
    structure: Structure, *, number: int, likeness: float, roots: Complex, mixture: Complex
) -> ComplexMode:
    overdamped = len(roots) == 2
    rates = np.sort(np.abs(roots)) if overdamped else np.maximum(-roots.real, 0)
    frequency = math.sqrt(rates.prod()) if overdamped else float(abs(roots[0]))
    shape = structure.shapes @ mixture.real + 1j * (structure.shapes @ mixture.imag)
    # A rotation counts as the motion at one radius of gyration.
    radii = np.sqrt(structure.mass / np.resize(structure.mass[: structure.storeys], structure.size))
    largest = int(np.argmax(np.abs(shape) * radii))
    shape /= shape[largest] * radii[largest]
    return ComplexMode(
        mode=number,
        likeness=likeness,
        circular_frequency=frequency,
        damping_ratio=float(rates.mean()) / frequency,
        overdamped=overdamped,
        damped_frequency=0.0 if overdamped else float(roots[0].imag),
        decay_rates=tuple(rates.tolist()),
        amplitudes=tuple(np.abs(shape).tolist()),
        phases_deg=tuple(np.angle(shape, deg=True).tolist()),
        complexity=max(0.0, 1 - float(abs(mixture @ mixture))),
    )
