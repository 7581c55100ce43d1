"""The hinges' part of the kernel: which of them turn, and by how much."""

import math

from dashpot.engines._native.arrays import State, Stepping, System
from dashpot.engines._native.compiling import inlined
from dashpot.engines._native.lanes import add_scaled, dot


@inlined
def move_hinge(
    system: System, stepping: Stepping, state: State, part: int, j: int, change: float
) -> None:
    """Pass on a change in a hinge's plastic deformation to the floors and the dampers."""
    add_scaled(state.du, change, stepping.sway[j])
    add_scaled(state.from_hinges[part], change, system.from_dampers[j])


@inlined
def _force(system: System, state: State, part: int, j: int) -> float:
    """At the end of the step, as things stand."""
    value = state.y[part, system.output[j]] + dot(system.loads[j], state.du)
    value += dot(system.from_dampers[j], state.damper_dx[part])
    for k in range(system.dampers[part], state.active_count[part]):
        other = state.active[part, k]
        value += system.influence[j, system.output[other]] * state.dx[other]
    return float(value)


@inlined
def sweep_hinges(system: System, stepping: Stepping, state: State, tolerance: float) -> bool:
    """Return each active hinge to its strength in turn. Whether they have settled."""
    settled = True
    for part in range(len(state.y)):
        for k in range(system.dampers[part], state.active_count[part]):
            j = state.active[part, k]
            own, before = stepping.own[j], state.dx[j]
            relative = _force(system, state, part, j) - own * before
            relative -= system.hardening[j] * state.x[j]
            excess = max(abs(relative) - system.strength[j], 0.0)
            state.dx[j] = math.copysign(excess, relative) / (system.hardening[j] - own)
            move_hinge(system, stepping, state, part, j, state.dx[j] - before)
            settled &= abs((state.dx[j] - before) * own) <= tolerance * system.strength[j]
    return settled


@inlined
def admit_hinges(system: System, state: State, part: int) -> bool:
    """Whether any hinge that was idle has passed its strength, and is now active."""
    beyond = 0
    for row in range(system.outputs[part]):
        beyond += (
            abs(state.next_y[part, row] - state.centre[part, row]) > system.capacity[part, row]
        )
    for k in range(system.dampers[part], state.active_count[part]):
        row = system.output[state.active[part, k]]
        beyond -= (
            abs(state.next_y[part, row] - state.centre[part, row]) > system.capacity[part, row]
        )
    if beyond:
        for j in range(system.first_hinge[part], system.first_hinge[part + 1]):
            relative = state.next_y[part, system.output[j]] - state.centre[part, system.output[j]]
            if abs(relative) > system.strength[j] and not state.is_active[j]:
                state.active[part, state.active_count[part]] = j
                state.active_count[part] += 1
                state.is_active[j] = True
    return beyond > 0
