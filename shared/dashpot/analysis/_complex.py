"""Complex modes of a structure with linear dampers, their braces and the columns' give."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

from dashpot._numeric import Array
from dashpot.analysis._linkage import Linkage

# A damper that relaxes this much faster than the first mode swings is taken as a bare dashpot.
_INSTANT = 1e-8


@dataclass(frozen=True)
class Roots:
    """Eigenvalues λ, one of each conjugate pair, and shapes as mixtures of the undamped modes."""

    values: NDArray[np.complex128]
    mixtures: NDArray[np.complex128]  # a column of unit length for each root

    def damping_like(self, mode: int) -> float | None:
        """−Re λ/|λ| of the vibration most like an undamped mode; None if it no longer vibrates.

        Likeness is the share of a shape's kinetic energy that lies in that mode. A vibration that
        is more like some other undamped mode is that mode's, however little else is left.
        """
        likeness = np.abs(self.mixtures) ** 2
        own = (self.values.imag > 0) & (likeness[mode] >= 0.5 * likeness.max(axis=0))
        if not own.any():
            return None
        root = self.values[np.argmax(np.where(own, likeness[mode], 0))]
        return float(-root.real / abs(root))


def complex_roots(linkage: Linkage, coefficients: Array, flexibilities: Array) -> Roots:
    """The roots with inherent damping. Each array is for one device: c in N·s/m, 1/k in m/N.

    The dampers obey D·Ḟ + F/c = B·u̇, where D is the flexibility of braces and columns. The
    eigenvectors of √c·D·√c uncouple this into τ·ẏ + y = W·u̇, one relaxation time τ each. Those
    with no τ are plain damping, and each of the others adds one state.
    """
    structure = linkage.structure
    omega, size = structure.frequencies, structure.size
    root_c = np.sqrt(coefficients * linkage.counts)
    flexibility = linkage.give + np.diag(flexibilities / linkage.counts)
    times, turn = linalg.eigh(root_c[:, None] * flexibility * root_c)
    coupling = turn.T @ (root_c[:, None] * linkage.stroke) @ structure.shapes
    slow = times * omega[0] > _INSTANT
    lagging = coupling[slow] / np.sqrt(times[slow])[:, None]

    # The states ω·q, q̇ and √τ·y all square to energies, which keeps the matrix well scaled.
    state = np.zeros((2 * size + len(lagging),) * 2)
    q, v, y = slice(size), slice(size, 2 * size), slice(2 * size, None)
    state[q, v] = np.diag(omega)
    state[v, q] = -np.diag(omega)
    state[v, v] = -np.diag(2 * structure.damping_ratios * omega)
    state[v, v] -= coupling[~slow].T @ coupling[~slow]
    state[v, y] = -lagging.T
    state[y, v] = lagging
    state[y, y] = -np.diag(1 / times[slow])

    values, vectors = np.linalg.eig(state)
    lengths = np.linalg.norm(vectors[v], axis=0)
    kept = (values.imag >= 0) & (lengths > 0)
    return Roots(values[kept].astype(complex), (vectors[v, kept] / lengths[kept]).astype(complex))
