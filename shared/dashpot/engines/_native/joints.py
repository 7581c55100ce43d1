"""The sparse matrices through which a tall part's outputs are found."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import linalg

from dashpot.core.numeric import Array, Indices
from dashpot.engines._native.arrays import Sparse, compressed
from dashpot.engines._native.layout import DampedPart
from dashpot.fem.part import Part
from dashpot.fem.terms import Matrix, Terms, joined, terms_of

_LARGE = 20  # storeys; below this the dense product is quicker
_NONE = Sparse(np.zeros(1, np.uint32), np.zeros(0, np.uint32), np.zeros(0))


def joint_arrays(
    parts: Sequence[DampedPart], first_hinge: Indices, first_sway: Indices
) -> dict[str, Any]:
    """The last five fields of ``System``, given two of its others."""
    tall = parts[0].part.mesh.floors.count >= _LARGE
    sizes = [len(each.part.joints) * tall for each in parts]
    arrays: dict[str, Any] = {"joints": np.array(sizes, np.uint32)}
    if not any(sizes):
        unused = dict.fromkeys(("joint_loads", "joints_held", "from_joints"), _NONE)
        return arrays | unused | {"joint_factor": np.zeros((len(parts), 1, 1))}

    factors, loads, held, moved = {}, [], [], []
    for index, each in enumerate(parts):
        if not sizes[index]:
            continue
        part, weights, first_stroke = each.part, each.layout.weights, each.layout.size
        hinges = first_hinge[index] + np.arange(len(part.hinges))
        floors = first_hinge[-1] + np.arange(first_sway[index], first_sway[index + 1])
        joints = index * max(sizes) + np.arange(sizes[index])
        from_joints, from_floors = part.forces[:, : sizes[index]], part.forces[:, sizes[index] :]
        loads.append(_placed(from_joints[part.hinge_rows], hinges))
        loads.append(_placed(-part.compatibility[:, sizes[index] :].T @ from_joints, floors))
        held.append(_placed(-part.basic_stiffness[part.hinge_rows] @ weights.T, hinges))
        held.append(_placed((weights @ from_floors).T, floors))
        held.append(_placed(-each.strokes.T, floors, first_stroke))
        moved.append(_placed((weights @ from_joints).T, joints))
        if each.pulls is not None:
            loads.append(_placed(-each.pulls, each.dampers))
            moved.append(_placed(-each.pulls.T, joints, first_stroke))
        factors[index] = _banded_factor(part)

    factor = np.zeros((len(parts), max(sizes), max(band.shape[1] for band in factors.values())))
    for index, band in factors.items():
        factor[index, : len(band), : band.shape[1]] = band
    inputs = int(first_hinge[-1] + first_sway[-1])
    return arrays | {
        "joint_factor": factor,
        "joint_loads": compressed(joined(loads), inputs),
        "joints_held": compressed(joined(held), inputs),
        "from_joints": compressed(joined(moved), len(parts) * max(sizes)),
    }


def _placed(matrix: Any, rows: Indices, first_column: int = 0) -> Terms:
    """A matrix's entries, with its rows at these places."""
    terms = terms_of(Matrix(matrix))
    return Terms(rows[terms.rows], first_column + terms.columns, terms.values)


def _banded_factor(part: Part) -> Array:
    """For each joint freedom, its column of Cholesky's band, with the diagonal inverted."""
    terms = part.joint_stiffness
    lower = terms.only(terms.rows >= terms.columns)
    below = lower.rows - lower.columns
    diagonals = np.zeros((below.max() + 1, len(part.joints)))
    diagonals[below, lower.columns] = lower.values
    factor: Array = linalg.cholesky_banded(diagonals, lower=True).T
    factor[:, 0] **= -1
    return factor
