"""The sparse matrices through which a large frame's outputs are found."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import linalg, sparse

from dashpot.analysis.frame import Entry, sparse_of
from dashpot.analysis.hinges import Hinges
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.engines._native.arrays import Sparse
from dashpot.engines._native.layout import Layout, Matrix

_LARGE = 20  # storeys; below this the dense product is quicker
_NONE = Sparse(np.zeros(1, np.uint32), np.zeros(0, np.uint32), np.zeros(0))


def joint_arrays(
    kinematics: DamperKinematics, layouts: Sequence[Layout], hinges: Sequence[Hinges]
) -> dict[str, Any]:
    """The last five fields of ``System``."""
    storeys, frames = kinematics.structure.storeys, len(layouts)
    sizes = [layout.frame.joint_size * (storeys >= _LARGE) for layout in layouts]
    arrays: dict[str, Any] = {"joints": np.array(sizes, np.uint32)}
    if not any(sizes):
        unused = dict.fromkeys(("joint_loads", "joints_held", "from_joints"), _NONE)
        return arrays | unused | {"joint_factor": np.zeros((frames, 1, 1))}

    first_hinge = np.cumsum([len(kinematics.positions), *(len(each.rows) for each in hinges)])
    inputs = int(first_hinge[-1]) + frames * storeys
    band = 2 * max(sizes) // (2 * storeys) + 1  # from a joint to the one above it
    factor = np.zeros((frames, max(sizes), band + 1))
    loads: list[Entry] = []
    held: list[Entry] = []
    moved: list[Entry] = []
    for index, layout in enumerate(layouts):
        if not sizes[index]:
            continue
        frame, rows, devices = layout.frame, hinges[index].rows, kinematics.by_frame[index]
        pulls = kinematics.from_joints[index]
        own = first_hinge[index] + np.arange(len(rows))
        floors = first_hinge[-1] + index * storeys + np.arange(storeys)
        loads += _entries(-pulls, devices)
        loads += _entries(frame.joint_forces[rows], own)
        loads += _entries(-frame.floor_map.T @ frame.joint_forces, floors)
        no_strokes = Matrix((len(devices), len(rows)))
        turned = Matrix(-frame.basic_stiffness[rows].T)
        held += _entries(layout.sparse_outputs(turned, no_strokes), own)
        swayed = frame.basic_stiffness @ frame.floor_map
        held += _entries(
            layout.sparse_outputs(swayed, Matrix(kinematics.in_frame[devices])), floors
        )
        joints = index * max(sizes) + np.arange(sizes[index])
        moved += _entries(layout.sparse_outputs(frame.joint_forces, pulls), joints)

        stiffness = frame.joint_map.T @ frame.joint_forces
        diagonals = np.zeros((band + 1, sizes[index]))
        for below, diagonal in enumerate(diagonals):
            diagonal[: sizes[index] - below] = stiffness.diagonal(-below)
        factor[index, : sizes[index]] = linalg.cholesky_banded(diagonals, lower=True).T
        factor[index, : sizes[index], 0] **= -1
    width = max(max(sizes), *(layout.size for layout in layouts))
    return arrays | {
        "joint_factor": factor,
        "joint_loads": _compressed(loads, inputs, width),
        "joints_held": _compressed(held, inputs, width),
        "from_joints": _compressed(moved, frames * max(sizes), width),
    }


def _entries(matrix: Any, rows: Any) -> list[Entry]:
    """With the matrix's rows at these places."""
    listed = sparse.coo_array(matrix)
    return list(
        zip(rows[listed.row].tolist(), listed.col.tolist(), listed.data.tolist(), strict=True)
    )


def _compressed(entries: list[Entry], rows: int, columns: int) -> Sparse:
    matrix = sparse_of(entries, (rows, columns))
    matrix.eliminate_zeros()
    return Sparse(matrix.indptr.astype(np.uint32), matrix.indices.astype(np.uint32), matrix.data)
