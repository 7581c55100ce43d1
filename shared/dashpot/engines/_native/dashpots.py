"""The dampers' part of the kernel: each one's force, from the trapezoidal rule on its dashpot."""

import math

from dashpot.core.numeric import Array
from dashpot.engines._native.arrays import State, Stepping, System
from dashpot.engines._native.compiling import inlined
from dashpot.engines._native.lanes import add_scaled, dot

_NEGLIGIBLE = 1e-16  # m of stroke
_FASTEST = 1e3  # m/s; bounds a first guess, whose power could overflow


@inlined
def _speed(system: System, state: State, j: int, force: float) -> float:
    """A dashpot's speed under a force above zero: by series if it is near a known point."""
    power = system.power[j]
    change = force / state.known_force[j] - 1
    if abs(change) * max(power, 1.0) < 0.03:
        series = 1 + (power - 1) / 2 * change * (1 + (power - 2) / 3 * change)
        return float(state.known_speed[j] * (1 + power * change * series))
    state.known_force[j] = force
    state.known_speed[j] = math.exp(power * math.log(force / system.coefficient[j]))
    return float(state.known_speed[j])


@inlined
def _dashpot(
    system: System,
    state: State,
    j: int,
    flexibility: float,
    half_step: float,
    total: float,
    guess: float,
) -> float:
    """The force F above zero for which flexibility·F + half_step·speed(F) = total."""
    power, coefficient = system.power[j], system.coefficient[j]
    if power == 1:
        return float(total / (flexibility + half_step / coefficient))
    force = guess if 0 < flexibility * guess < total else total / flexibility
    for _ in range(50):
        speed = _speed(system, state, j, force)
        if speed > _FASTEST and total < half_step * _FASTEST:
            force, speed = coefficient * _FASTEST ** (1 / power), _FASTEST
        reached = flexibility * force + half_step * speed
        slope = flexibility * force + power * half_step * speed
        change = (total - reached) / slope
        if abs(change) * max(power, 1.0) < 0.3 and abs(reached - total) < 0.3 * total:
            bend = 0.5 * (power - 1) * power * half_step * speed / slope  # Halley's correction
            force *= 1 + change / (1 + bend * change)
            if abs(change) * max(power, 1.0) < 0.01:
                break
        else:  # between logarithms the equation is nearly straight, however far off
            force *= (total / reached) ** (reached / slope)
    return force


@inlined
def _output(system: System, state: State, j: int) -> float:
    """A damper's own output at the end of the step, as things stand."""
    part = system.part_of[j]
    value = state.y[part, system.output[j]] + state.from_hinges[part, system.place[j]]
    value += dot(system.loads[j], state.du) + dot(system.from_dampers[j], state.damper_dx[part])
    return float(value)


@inlined
def move_damper(system: System, stepping: Stepping, state: State, j: int, change: float) -> None:
    """Change a damper's force, and pass that on to the floors."""
    state.dx[j] += change
    state.damper_dx[system.part_of[j], system.place[j]] = state.dx[j]
    add_scaled(state.du, change, stepping.sway[j])


@inlined
def _solve_damper(system: System, stepping: Stepping, state: State, j: int, output: float) -> float:
    """The change in a damper's force that satisfies its own equation."""
    own, half_step, force = stepping.own[j], stepping.step / 2, state.x[j] + state.dx[j]
    flexibility = own + system.flexibility[j]
    total = own * force - output - state.travel[j] - half_step * state.speed[j]
    solved, sign = 0.0, math.copysign(1.0, total)
    if not abs(total) < 1e-30:
        solved = sign * _dashpot(system, state, j, flexibility, half_step, abs(total), sign * force)
    return float(solved - force)


@inlined
def _progress(system: System, stepping: Stepping, state: State, j: int) -> float:
    """About how much of a damper's error a sweep removes: little, in a chain of stuck ones."""
    yielding = stepping.step / 2 * system.power[j] * state.known_speed[j] / state.known_force[j]
    diagonal, coupling = stepping.between_dampers[j, j] + yielding, stepping.coupling[j]
    unshared = (system.flexibility[j] + yielding) / (diagonal + coupling)
    return float(max(1 - coupling / diagonal, unshared, 0.25 / system.storeys**2))


@inlined
def sweep_dampers(system: System, stepping: Stepping, state: State, tolerance: float) -> bool:
    """Whether they have settled. Taken together, their solutions overlap in the processor."""
    count, settled = len(system.power), True
    batch = count if stepping.dampers_together else 1
    for first in range(0, count, max(batch, 1)):
        for j in range(first, first + batch):
            state.vectors[0, j] = _output(system, state, j)
        for j in range(first, first + batch):
            state.vectors[0, j] = _solve_damper(system, stepping, state, j, state.vectors[0, j])
        for j in range(first, first + batch):
            change = state.vectors[0, j]
            move_damper(system, stepping, state, j, change)
            scale = max(state.x_peaks[j], abs(state.x[j] + state.dx[j]))
            if not stepping.dampers_together:
                scale *= _progress(system, stepping, state, j)
            settled &= (abs(change) - tolerance * scale) * stepping.own[j] <= _NEGLIGIBLE
    return settled


@inlined
def _signed_speed(system: System, j: int, force: float) -> float:
    return math.copysign((abs(force) / system.coefficient[j]) ** system.power[j], force)


@inlined
def _solve_in_place(matrix: Array, vector: Array) -> None:
    """By Cholesky's factor, which takes the place of the lower triangle."""
    size = len(vector)
    for i in range(size):
        for j in range(i + 1):
            rest = matrix[i, j]
            for k in range(j):
                rest -= matrix[i, k] * matrix[j, k]
            matrix[i, j] = math.sqrt(rest) if i == j else rest / matrix[j, j]
        for k in range(i):
            vector[i] -= matrix[i, k] * vector[k]
        vector[i] /= matrix[i, i]
    for i in range(size - 1, -1, -1):
        vector[i] /= matrix[i, i]
        for k in range(i):
            vector[k] -= matrix[i, k] * vector[i]


@inlined
def newton_step(system: System, stepping: Stepping, state: State) -> None:
    """One step for all dampers together. Sweeps crawl when stuck dampers lock floor to floor."""
    half_step, count = stepping.step / 2, len(system.power)
    linear, direction, pushed = state.vectors[0], state.vectors[1], state.vectors[2]
    for j in range(count):
        force = state.x[j] + state.dx[j]
        speed = _signed_speed(system, j, force)
        linear[j] = -_output(system, state, j) - system.flexibility[j] * force
        linear[j] -= state.travel[j] + half_step * state.speed[j]
        direction[j] = pushed[j] = linear[j] - half_step * speed
        for k in range(j + 1):
            state.jacobian[j, k] = stepping.between_dampers[j, k]
        state.jacobian[j, j] *= 1 + 1e-8  # stuck dampers may be redundant
        if force != 0:
            state.jacobian[j, j] += half_step * system.power[j] * speed / force
    _solve_in_place(state.jacobian, direction)
    descent = 0.0
    for j in range(count):
        descent += direction[j] * pushed[j]
        pushed[j] = 0.0
        for k in range(count):
            pushed[j] += stepping.between_dampers[j, k] * direction[k]
    share = 1.0
    for _ in range(30):  # the equations are the gradient of a convex function: do not overshoot it
        remaining = 0.0
        for j in range(count):
            speed = _signed_speed(system, j, state.x[j] + state.dx[j] + share * direction[j])
            remaining += direction[j] * (linear[j] - share * pushed[j] - half_step * speed)
        if remaining >= -0.3 * descent:
            for j in range(count):
                move_damper(system, stepping, state, j, share * direction[j])
            return
        share /= 2
