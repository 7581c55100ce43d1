"""The hinges' part of the kernel: which of them turn, and by how much."""

import math

from dashpot.engines._native.arrays import State, Stepping, System
from dashpot.engines._native.compiling import inlined
from dashpot.engines._native.lanes import add_scaled, dot


@inlined
def move_hinge(
    system: System, stepping: Stepping, state: State, frame: int, j: int, change: float
) -> None:
    add_scaled(state.du, change, stepping.sway[j])
    add_scaled(state.from_hinges[frame], change, system.from_dampers[j])


@inlined
def _force(system: System, state: State, frame: int, j: int) -> float:
    """At the end of the step, as things stand."""
    value = state.y[frame, system.output[j]] + dot(system.loads[j], state.du)
    value += dot(system.from_dampers[j], state.damper_dx[frame])
    for k in range(system.dampers[frame], state.active_count[frame]):
        other = state.active[frame, k]
        value += system.influence[j, system.output[other]] * state.dx[other]
    return float(value)


@inlined
def sweep_hinges(system: System, stepping: Stepping, state: State, tolerance: float) -> bool:
    """Return each active hinge to its strength in turn. Whether they have settled."""
    settled = True
    for frame in range(len(state.y)):
        for k in range(system.dampers[frame], state.active_count[frame]):
            j = state.active[frame, k]
            own, before = stepping.own[j], state.dx[j]
            relative = _force(system, state, frame, j) - own * before
            relative -= system.hardening[j] * state.x[j]
            excess = max(abs(relative) - system.strength[j], 0.0)
            state.dx[j] = math.copysign(excess, relative) / (system.hardening[j] - own)
            move_hinge(system, stepping, state, frame, j, state.dx[j] - before)
            settled &= abs((state.dx[j] - before) * own) <= tolerance * system.strength[j]
    return settled


@inlined
def admit_hinges(system: System, state: State, frame: int) -> bool:
    """Whether any hinge that was idle has passed its strength, and is now active."""
    beyond = 0
    for row in range(system.outputs[frame]):
        beyond += (
            abs(state.next_y[frame, row] - state.centre[frame, row]) > system.capacity[frame, row]
        )
    for k in range(system.dampers[frame], state.active_count[frame]):
        row = system.output[state.active[frame, k]]
        beyond -= (
            abs(state.next_y[frame, row] - state.centre[frame, row]) > system.capacity[frame, row]
        )
    if beyond:
        for j in range(system.first_hinge[frame], system.first_hinge[frame + 1]):
            relative = state.next_y[frame, system.output[j]] - state.centre[frame, system.output[j]]
            if abs(relative) > system.strength[j] and not state.is_active[j]:
                state.active[frame, state.active_count[frame]] = j
                state.active_count[frame] += 1
                state.is_active[j] = True
    return beyond > 0
