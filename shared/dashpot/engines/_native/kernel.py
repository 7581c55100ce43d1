"""Newmark's average acceleration, with projected Gauss-Seidel over hinges and dashpots.

The effective stiffness never changes, so a step is a linear predictor, then sweeps over the
unknowns that are active, then one product for all outputs. If that shows another hinge past its
strength, it joins and the sweeps go on.
"""

import math

from dashpot._numeric import Array
from dashpot.engines._native.arrays import Histories, State, Stepping, System
from dashpot.engines._native.compiling import entry_point, inlined
from dashpot.engines._native.lanes import add_scaled, dot

# The most that a last sweep changes a force, over the hinge's strength or the damper's peak.
# What remains is far less while sweeps converge quickly, and more when they do not.
_QUICK, _SLOW = 1e-4, 1e-5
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
    system: System, state: State, j: int, give: float, half_step: float, total: float, guess: float
) -> float:
    """The force F above zero for which give·F + half_step·speed(F) = total."""
    power, coefficient = system.power[j], system.coefficient[j]
    if power == 1:
        return float(total / (give + half_step / coefficient))
    force = guess if 0 < give * guess < total else total / give
    for _ in range(50):
        speed = _speed(system, state, j, force)
        if speed > _FASTEST and total < half_step * _FASTEST:
            force, speed = coefficient * _FASTEST ** (1 / power), _FASTEST
        reached = give * force + half_step * speed
        slope = give * force + power * half_step * speed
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
def _output(system: System, state: State, frame: int, j: int) -> float:
    """An unknown's own output at the end of the step, as things stand."""
    value = state.y[frame, system.output[j]] + dot(system.loads[j], state.du)
    value += dot(system.from_dampers[j], state.damper_dx[frame])
    for k in range(system.dampers[frame], state.active_count[frame]):
        other = state.active[frame, k]
        value += system.influence[j, system.output[other]] * state.dx[other]
    return float(value)


@inlined
def _move_damper(system: System, stepping: Stepping, state: State, j: int, change: float) -> None:
    state.dx[j] += change
    state.damper_dx[system.frame_of[j], system.place[j]] = state.dx[j]
    add_scaled(state.du, change, stepping.sway[j])


@inlined
def _solve_damper(system: System, stepping: Stepping, state: State, j: int, output: float) -> float:
    """The change in a damper's force that satisfies its own equation."""
    own, half_step, force = stepping.own[j], stepping.step / 2, state.x[j] + state.dx[j]
    give = own + system.flexibility[j]
    total = own * force - output - state.travel[j] - half_step * state.speed[j]
    solved, sign = 0.0, math.copysign(1.0, total)
    if not abs(total) < 1e-30:
        solved = sign * _dashpot(system, state, j, give, half_step, abs(total), sign * force)
    return float(solved - force)


@inlined
def _progress(system: System, stepping: Stepping, state: State, j: int) -> float:
    """About how much of a damper's error a sweep removes: little, in a chain of stuck ones."""
    yielding = stepping.step / 2 * system.power[j] * state.known_speed[j] / state.known_force[j]
    dominance = 1 - stepping.coupling[j] / (stepping.between_dampers[j, j] + yielding)
    return float(max(dominance, 0.25 / system.levers.shape[1] ** 2))


@inlined
def _sweep_dampers(system: System, stepping: Stepping, state: State, tolerance: float) -> bool:
    """Whether they have settled. Taken together, their solutions overlap in the processor."""
    count, settled = len(system.power), True
    batch = count if stepping.dampers_together else 1
    for first in range(0, count, max(batch, 1)):
        for j in range(first, first + batch):
            state.vectors[0, j] = _output(system, state, system.frame_of[j], j)
        for j in range(first, first + batch):
            state.vectors[0, j] = _solve_damper(system, stepping, state, j, state.vectors[0, j])
        for j in range(first, first + batch):
            change = state.vectors[0, j]
            _move_damper(system, stepping, state, j, change)
            scale = max(state.x_peaks[j], abs(state.x[j] + state.dx[j]))
            if not stepping.dampers_together:
                scale *= _progress(system, stepping, state, j)
            settled &= (abs(change) - tolerance * scale) * stepping.own[j] <= _NEGLIGIBLE
    return settled


@inlined
def _sweep_hinges(system: System, stepping: Stepping, state: State, tolerance: float) -> bool:
    """Return each active hinge to its strength in turn. Whether they have settled."""
    settled = True
    for frame in range(len(state.y)):
        for k in range(system.dampers[frame], state.active_count[frame]):
            j = state.active[frame, k]
            own, before = stepping.own[j], state.dx[j]
            relative = _output(system, state, frame, j) - own * before
            relative -= system.hardening[j] * state.x[j]
            excess = max(abs(relative) - system.strength[j], 0.0)
            state.dx[j] = math.copysign(excess, relative) / (system.hardening[j] - own)
            add_scaled(state.du, state.dx[j] - before, stepping.sway[j])
            settled &= abs((state.dx[j] - before) * own) <= tolerance * system.strength[j]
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
def _newton(system: System, stepping: Stepping, state: State) -> None:
    """One step for all dampers together. Sweeps crawl when stuck dampers lock floor to floor."""
    half_step, count = stepping.step / 2, len(system.power)
    linear, direction, pushed = state.vectors[0], state.vectors[1], state.vectors[2]
    for j in range(count):
        force = state.x[j] + state.dx[j]
        speed = _signed_speed(system, j, force)
        linear[j] = -_output(system, state, system.frame_of[j], j) - system.flexibility[j] * force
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
                _move_damper(system, stepping, state, j, share * direction[j])
            return
        share /= 2


@inlined
def _next_outputs(system: System, state: State, frame: int) -> None:
    floors, size = system.levers.shape[1], system.outputs[frame]
    terms, weights, influence = state.terms, state.weights, system.influence
    first_rotation = len(state.displacement) - floors
    for floor in range(floors):
        terms[floor] = len(state.x) + frame * floors + floor
        weights[floor] = state.du[system.first_floor[frame] + floor]
        weights[floor] += system.levers[frame, floor] * state.du[first_rotation + floor]
    count = floors + state.active_count[frame]
    for k in range(floors, count):
        terms[k] = state.active[frame, k - floors]
        weights[k] = state.dx[terms[k]]
    for k in range(count, count + 3):
        terms[k], weights[k] = terms[0], 0.0
    for row in range(size):
        state.next_y[frame, row] = state.y[frame, row]
    for k in range(0, count, 4):  # four at a time, to pass less often over the outputs
        a, b, c, d = terms[k], terms[k + 1], terms[k + 2], terms[k + 3]
        wa, wb, wc, wd = weights[k], weights[k + 1], weights[k + 2], weights[k + 3]
        for row in range(size):
            state.next_y[frame, row] += (wa * influence[a, row] + wb * influence[b, row]) + (
                wc * influence[c, row] + wd * influence[d, row]
            )


@inlined
def _admit_hinges(system: System, state: State, frame: int) -> bool:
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


@inlined
def _converge(system: System, stepping: Stepping, state: State, most_sweeps: int) -> bool:
    for k in range(len(state.du)):
        state.du[k] = 0.0
    for i in range(len(state.drive)):
        add_scaled(state.du, state.drive[i], stepping.predictor[i])
    for j in range(len(system.power)):
        guess, state.dx[j] = state.guess[j], 0.0
        _move_damper(system, stepping, state, j, guess)
    for frame in range(len(state.y)):
        for k in range(system.dampers[frame], state.active_count[frame]):
            j = state.active[frame, k]
            add_scaled(state.du, state.dx[j], stepping.sway[j])
    # Newton's step is taken after as many slow sweeps as it costs.
    patience = 3 + len(system.power) ** 2 // (20 * len(state.du) + 200)
    slow = 0
    for sweep in range(most_sweeps):
        tolerance = _QUICK if sweep < 4 else _SLOW
        hinges_settled = _sweep_hinges(system, stepping, state, tolerance)
        dampers_settled = _sweep_dampers(system, stepping, state, tolerance)
        if not dampers_settled:
            slow += 1
            if slow > patience + 1:
                _newton(system, stepping, state)
                slow = 1
        elif hinges_settled:
            admitted = False
            for frame in range(len(state.y)):
                _next_outputs(system, state, frame)
                admitted |= _admit_hinges(system, state, frame)
            if not admitted:
                return True
            slow = 0
    return False


@inlined
def _commit_frame(system: System, state: State, frame: int) -> float:
    """Returns the frame's strain energy."""
    kept = system.dampers[frame]
    for k in range(system.dampers[frame], state.active_count[frame]):
        j = state.active[frame, k]
        row = system.output[j]
        state.hysteretic[0] += (state.y[frame, row] + state.next_y[frame, row]) / 2 * state.dx[j]
        state.x[j] += state.dx[j]
        state.x_peaks[j] = max(state.x_peaks[j], abs(state.x[j]))
        state.centre[frame, row] = system.hardening[j] * state.x[j]
        state.is_active[j] = state.dx[j] != 0
        if state.is_active[j]:
            state.active[frame, kept] = j
            kept += 1
    state.active_count[frame] = kept
    strain, members = 0.0, system.members[frame]
    for row in range(system.outputs[frame]):
        value = state.y[frame, row] = state.next_y[frame, row]
        state.y_peaks[frame, row] = max(state.y_peaks[frame, row], abs(value))
        strain += system.compliance[frame, row] * value * value
    for row in range(members):
        both = state.y[frame, row] + state.y[frame, members + row]
        state.shear_peaks[frame, row] = max(state.shear_peaks[frame, row], abs(both))
        strain += system.coupling[frame, row] * both * both
    return strain


@inlined
def _commit(system: System, stepping: Stepping, state: State, out: Histories, at: int) -> None:
    step, smooth = stepping.step, stepping.dampers_together
    size = len(state.displacement)
    for k in range(size):
        velocity = 2 / step * state.du[k] - state.drive[k]
        acceleration = 2 / step * (velocity - state.drive[k]) - state.drive[size + k]
        state.displacement[k] += state.du[k]
        out.displacements[at, k] = state.displacement[k]
        out.velocities[at, k] = state.drive[k] = velocity
        out.accelerations[at, k] = state.drive[size + k] = acceleration
    strain = 0.0
    for frame in range(len(state.y)):
        strain += _commit_frame(system, state, frame)
        for storey in range(out.shears.shape[2]):
            out.shears[at, frame, storey] = state.y[frame, system.first_shear[frame] + storey]
    for j in range(len(system.power)):
        state.x[j] += state.dx[j]
        state.x_peaks[j] = max(state.x_peaks[j], abs(state.x[j]))
        state.guess[j] = 2 * state.dx[j] - state.last_dx[j] if smooth else state.dx[j]
        state.last_dx[j] = state.dx[j]
        out.forces[at, j] = state.x[j]
        out.strokes[at, j] = -state.y[system.frame_of[j], system.output[j]]
        # From the motion, not the law: a stuck damper's last small error would otherwise have to
        # be undone in the next step, and its force would zigzag ever more widely.
        travel = out.strokes[at, j] - system.flexibility[j] * state.x[j]
        state.speed[j] = 2 / step * (travel - state.travel[j]) - state.speed[j]
        state.travel[j] = travel
    out.strain_energies[at] = strain
    out.hysteretic_energies[at] = state.hysteretic[0]


@entry_point
def advance(
    system: System, stepping: Stepping, state: State, ground: Array, out: Histories, sweeps: int
) -> int:
    """Step from each row of ``ground`` to the next. Returns how many steps converged."""
    for at in range(len(ground) - 1):
        for k in range(ground.shape[1]):
            state.drive[2 * len(state.displacement) + k] = ground[at + 1, k] - ground[at, k]
        if not _converge(system, stepping, state, sweeps):
            for j in range(len(state.dx)):
                state.dx[j] = 0.0
            for j in range(len(state.guess)):
                state.guess[j] = state.last_dx[j] = 0.0
            return at
        _commit(system, stepping, state, out, at)
    return len(ground) - 1
