"""Complex modes of a structure with linear dampers, their braces and the flexible columns."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.core.numeric import Array
from dashpot.model import Direction

# A damper that relaxes this much faster than the first mode swings is taken as a bare dashpot.
_INSTANT = 1e-8
# How many undamped modes below and above one mode may swing with it in `main_root`.
_BELOW, _ABOVE = 15, 30
_NODE = 1e-3  # a stroke this much below the largest leaves its mode all but untouched
_RESOLVED = 1e-10  # a shift in a root, over the largest root, that stands well clear of rounding


@dataclass(frozen=True)
class Roots:
    """Eigenvalues λ, one of each conjugate pair, and shapes as mixtures of the undamped modes."""

    values: NDArray[np.complex128]
    mixtures: NDArray[np.complex128]  # a column of unit length for each root

    def damping_like(self, mode: int) -> float | None:
        """−Re λ/|λ| of the vibration most like an undamped mode; None if it no longer vibrates."""
        likeness = np.abs(self.mixtures) ** 2
        index = self.best(likeness, mode, likeness[mode])
        return None if index is None else _damping(self.values[index])

    def best(self, likeness: Array, mode: int, scores: Array) -> int | None:
        """Of the vibrations that are a mode's own, the one with the highest score.

        ``likeness`` is the share of each shape's kinetic energy that lies in each mode. A
        vibration that is more like some other mode is that mode's, however little else is left.
        """
        own = (self.values.imag > 0) & (likeness[mode] >= 0.5 * likeness.max(axis=0))
        return int(np.argmax(np.where(own, scores, -1))) if own.any() else None


def complex_roots(kinematics: DamperKinematics, coefficients: Array, flexibilities: Array) -> Roots:
    """The roots with inherent damping. Each array is for one device: c in N·s/m, 1/k in m/N.

    The dampers obey D·Ḟ + F/c = B·u̇, where D is the flexibility of braces and columns. The
    eigenvectors of √c·D·√c uncouple this into τ·ẏ + y = W·u̇, one relaxation time τ each. Those
    with no τ are plain damping, and each of the others adds one state.
    """
    structure = kinematics.structure
    lag, coupling = relaxation(kinematics, coefficients, flexibilities)
    return _roots(structure.frequencies, structure.damping_ratios, lag, coupling)


class GrowingDampers:
    """``complex_roots`` as all coefficients grow in proportion, which needs one uncoupling only."""

    def __init__(self, kinematics: DamperKinematics, shares: Array, flexibilities: Array) -> None:
        self.structure = kinematics.structure
        lag, coupling = relaxation(kinematics, shares, flexibilities)
        self._times, turn = np.linalg.eigh(lag)
        self._coupling = turn.T @ coupling
        # What each mode gains for a unit coefficient, while the dampers are small.
        self.slopes: Array = (coupling**2).sum(axis=0) / (2 * self.structure.frequencies)
        strokes = np.abs(coupling)
        self._one_force = len(coupling) == 1 and strokes.min() > _NODE * strokes.max()
        # With nothing to lag, the state matrix is the bare building's less a multiple of this.
        self._dashpots = None if lag.any() else np.pad(coupling.T @ coupling, (len(strokes.T), 0))
        omega, ratios = self.structure.frequencies, self.structure.damping_ratios
        self._bare = _state(omega, ratios, self._times[:0], coupling[:0])

    def roots(self, coefficient: float) -> Roots:
        """The roots when each device has this coefficient, in N·s/m, times its share."""
        omega, ratios = self.structure.frequencies, self.structure.damping_ratios
        if self._dashpots is None:
            times, coupling = coefficient * self._times, coefficient**0.5 * self._coupling
            state = _state(omega, ratios, times, coupling)
        else:
            state = self._bare - coefficient * self._dashpots
        if self._one_force:
            # One force b·F drives each undamped mode to b·F/(λ² + 2ξωλ + ω²): a shape for each
            # root at no cost, unless rounding hides how far the root is from an undamped one.
            values = np.linalg.eigvals(state).astype(complex)
            values, column = values[values.imag >= 0], omega[:, None]
            impedance = values * (values + 2 * ratios[:, None] * column) + column**2
            if (np.abs(impedance) > _RESOLVED * np.abs(values).max() * column).all():
                shapes = self._coupling.T / impedance
                return Roots(values, shapes / np.linalg.norm(shapes, axis=0))
        return _roots_of(state, len(omega))


def mode_damping(
    kinematics: DamperKinematics, coefficients: Array, flexibilities: Array, direction: Direction
) -> float | None:
    """The damping ratio, −Re λ/|λ|, of ``main_root``; None if the main mode no longer vibrates."""
    root = main_root(kinematics, coefficients, flexibilities, direction)
    return None if root is None else _damping(root[0])


def main_root(
    kinematics: DamperKinematics, coefficients: Array, flexibilities: Array, direction: Direction
) -> tuple[complex, NDArray[np.complex128]] | None:
    """λ and the mixture of the vibration most like a direction's main mode, at a small cost.

    Modes far above this one follow it statically, so they join the braces' flexibility, and modes
    far below it stand still. Many dampers are reduced to the force patterns that the remaining
    modes set up in them, at rates around this mode's. A small building loses nothing to either.
    """
    structure = kinematics.structure
    omega, main = structure.frequencies, structure.main_mode(direction)
    lag, coupling = relaxation(kinematics, coefficients, flexibilities)
    mode, close = main.dominant, main.close
    kept = slice(max(0, min(mode - _BELOW, close[0])), max(mode + _ABOVE, close[-1] + 1))
    static = coupling[:, kept.stop :] / omega[kept.stop :]
    lag, coupling = lag + static @ static.T, coupling[:, kept]
    rates = main.frequency * np.array([0.3, 1, 4])
    if len(lag) > (len(rates) + 1) * coupling.shape[1]:
        identity = np.eye(len(lag))
        patterns = [np.linalg.solve(identity + rate * lag, coupling) for rate in rates]
        basis, _ = np.linalg.qr(np.hstack([coupling, *patterns]))
        lag, coupling = basis.T @ lag @ basis, basis.T @ coupling
    roots = _roots(omega[kept], structure.damping_ratios[kept], lag, coupling)
    mixtures = np.zeros((structure.size, len(roots.values)), dtype=complex)
    mixtures[kept] = roots.mixtures
    index = roots.best(np.abs(main.turned(mixtures)) ** 2, mode, main.resemblance(mixtures))
    return None if index is None else (complex(roots.values[index]), mixtures[:, index])


def relaxation(
    kinematics: DamperKinematics, coefficients: Array, flexibilities: Array
) -> tuple[Array, Array]:
    """√c·D·√c, and √c·B on the undamped modes."""
    root_c = np.sqrt(coefficients * kinematics.counts)[:, None]
    flexibility = kinematics.flexibility + np.diag(flexibilities / kinematics.counts)
    return root_c * flexibility * root_c.T, root_c * kinematics.stroke @ kinematics.structure.shapes


def _damping(root: complex) -> float:
    return float(-root.real / abs(root))


def _roots(omega: Array, ratios: Array, lag: Array, coupling: Array) -> Roots:
    times, turn = np.linalg.eigh(lag)
    return _roots_of(_state(omega, ratios, times, turn.T @ coupling), len(omega))


def _state(omega: Array, ratios: Array, times: Array, coupling: Array) -> Array:
    size = len(omega)
    slow = times * omega[0] > _INSTANT
    lagging = coupling[slow] / np.sqrt(times[slow])[:, None]

    # The states ω·q, q̇ and √τ·y all square to energies, which keeps the matrix well scaled.
    state = np.zeros((2 * size + len(lagging),) * 2)
    q, v, y = slice(size), slice(size, 2 * size), slice(2 * size, None)
    state[q, v] = np.diag(omega)
    state[v, q] = -np.diag(omega)
    state[v, v] = -np.diag(2 * ratios * omega)
    state[v, v] -= coupling[~slow].T @ coupling[~slow]
    state[v, y] = -lagging.T
    state[y, v] = lagging
    state[y, y] = -np.diag(1 / times[slow])
    return state


def _roots_of(state: Array, size: int) -> Roots:
    v = slice(size, 2 * size)
    values, vectors = np.linalg.eig(state)
    lengths = np.linalg.norm(vectors[v], axis=0)
    kept = (values.imag >= 0) & (lengths > 0)
    return Roots(values[kept].astype(complex), (vectors[v, kept] / lengths[kept]).astype(complex))
