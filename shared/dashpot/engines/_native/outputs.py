"""The kernel's last part of a step: all of a part's outputs, from its floors and its unknowns."""

from dashpot.core.numeric import Array
from dashpot.engines._native.arrays import Sparse, State, System
from dashpot.engines._native.compiling import inlined


@inlined
def _by_influence(system: System, state: State, part: int, count: int) -> None:
    terms, weights, influence = state.terms, state.weights, system.influence
    for k in range(count, count + 3):
        terms[k], weights[k] = terms[0], 0.0
    for k in range(0, count, 4):  # four at a time, to pass less often over the outputs
        a, b, c, d = terms[k], terms[k + 1], terms[k + 2], terms[k + 3]
        wa, wb, wc, wd = weights[k], weights[k + 1], weights[k + 2], weights[k + 3]
        for row in range(system.outputs[part]):
            state.next_y[part, row] += (wa * influence[a, row] + wb * influence[b, row]) + (
                wc * influence[c, row] + wd * influence[d, row]
            )


@inlined
def _add_row(target: Array, weight: float, matrix: Sparse, row: int) -> None:
    for at in range(matrix.starts[row], matrix.starts[row + 1]):
        target[matrix.columns[at]] += weight * matrix.values[at]


@inlined
def _through_joints(system: System, state: State, part: int, count: int) -> None:
    """Solve for the joints anew. That takes time in proportion to the height, not its square."""
    joints, outputs, factor = state.joints, state.next_y[part], system.joint_factor[part]
    size, band = system.joints[part], factor.shape[1] - 1
    for k in range(len(joints)):
        joints[k] = 0.0
    for k in range(count):
        _add_row(joints, state.weights[k], system.joint_loads, state.terms[k])
        _add_row(outputs, state.weights[k], system.joints_held, state.terms[k])
    for k in range(size):
        solved = joints[k] = joints[k] * factor[k, 0]
        for below in range(1, band + 1):
            joints[k + below] -= factor[k, below] * solved
    for k in range(size - 1, -1, -1):
        rest = joints[k]
        for below in range(1, band + 1):
            rest -= factor[k, below] * joints[k + below]
        joints[k] = rest * factor[k, 0]
        _add_row(outputs, joints[k], system.from_joints, part * len(factor) + k)


@inlined
def next_outputs(system: System, state: State, part: int) -> None:
    """A part's outputs at the end of the step, as things stand."""
    terms, weights, sway = state.terms, state.weights, system.sway
    first = system.first_sway[part]
    floors = system.first_sway[part + 1] - first
    for k in range(floors):
        moved = 0.0
        for at in range(sway.starts[first + k], sway.starts[first + k + 1]):
            moved += sway.values[at] * state.du[sway.columns[at]]
        terms[k], weights[k] = len(state.x) + first + k, moved
    count = floors + state.active_count[part]
    for k in range(floors, count):
        terms[k] = state.active[part, k - floors]
        weights[k] = state.dx[terms[k]]
    for row in range(system.outputs[part]):
        state.next_y[part, row] = state.y[part, row]
    if system.joints[part]:
        _through_joints(system, state, part, count)
    else:
        _by_influence(system, state, part, count)
