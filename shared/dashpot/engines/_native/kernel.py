"""Newmark's average acceleration, with projected Gauss-Seidel over hinges and dashpots.

The effective stiffness never changes, so a step is a linear predictor, then sweeps over the
unknowns that are active, then one product for all outputs. If that shows another hinge past its
strength, it joins and the sweeps go on.
"""

from collections.abc import Callable

from dashpot.core.numeric import Array
from dashpot.engines._native.arrays import State, Stepping, StepRows, System
from dashpot.engines._native.compiling import SOURCES, entry_point, inlined
from dashpot.engines._native.dashpots import move_damper, newton_step, sweep_dampers
from dashpot.engines._native.hinges import admit_hinges, move_hinge, sweep_hinges
from dashpot.engines._native.lanes import add_scaled
from dashpot.engines._native.outputs import next_outputs

# The most that a last sweep changes a force, over the hinge's strength or the damper's peak.
# What remains is far less while sweeps converge quickly, and more when they do not.
_QUICK, _SLOW = 1e-4, 1e-5


@inlined
def _converge(system: System, stepping: Stepping, state: State, most_sweeps: int) -> bool:
    for k in range(len(state.du)):
        state.du[k] = 0.0
    for i in range(len(state.drive)):
        add_scaled(state.du, state.drive[i], stepping.predictor[i])
    for j in range(len(system.power)):
        guess, state.dx[j] = state.guess[j], 0.0
        move_damper(system, stepping, state, j, guess)
    for part in range(len(state.y)):
        for k in range(state.from_hinges.shape[1]):
            state.from_hinges[part, k] = 0.0
        for k in range(system.dampers[part], state.active_count[part]):
            j = state.active[part, k]
            move_hinge(system, stepping, state, part, j, state.dx[j])
    # Newton's step is taken after as many slow sweeps as it costs.
    patience = 3 + len(system.power) ** 2 // (20 * len(state.du) + 200)
    slow = 0
    for sweep in range(most_sweeps):
        tolerance = _QUICK if sweep < 4 else _SLOW
        hinges_settled = sweep_hinges(system, stepping, state, tolerance)
        dampers_settled = sweep_dampers(system, stepping, state, tolerance)
        if not dampers_settled:
            slow += 1
            if slow > patience + 1:
                newton_step(system, stepping, state)
                slow = 1
        elif hinges_settled:
            admitted = False
            for part in range(len(state.y)):
                next_outputs(system, state, part)
                admitted |= admit_hinges(system, state, part)
            if not admitted:
                return True
            slow = 0
    return False


@inlined
def _commit_part(system: System, state: State, part: int) -> float:
    """Returns the part's strain energy."""
    kept = system.dampers[part]
    for k in range(system.dampers[part], state.active_count[part]):
        j = state.active[part, k]
        row = system.output[j]
        state.hysteretic[0] += (state.y[part, row] + state.next_y[part, row]) / 2 * state.dx[j]
        state.x[j] += state.dx[j]
        state.x_peaks[j] = max(state.x_peaks[j], abs(state.x[j]))
        state.centre[part, row] = system.hardening[j] * state.x[j]
        state.is_active[j] = state.dx[j] != 0
        if state.is_active[j]:
            state.active[part, kept] = j
            kept += 1
    state.active_count[part] = kept
    strain, pairs = 0.0, system.pairs[part]
    for row in range(system.outputs[part]):
        value = state.y[part, row] = state.next_y[part, row]
        state.y_peaks[part, row] = max(state.y_peaks[part, row], abs(value))
        strain += system.compliance[part, row] * value * value
    for row in range(pairs):
        both = state.y[part, row] + state.y[part, pairs + row]
        state.pair_peaks[part, row] = max(state.pair_peaks[part, row], abs(both))
        strain += system.coupling[part, row] * both * both
    return strain


@inlined
def _commit(system: System, stepping: Stepping, state: State, out: StepRows, at: int) -> None:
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
    for part in range(len(state.y)):
        strain += _commit_part(system, state, part)
        first = system.first_column[part]
        for k in range(system.first_column[part + 1] - first):
            out.shears[at, first + k] = state.y[part, system.first_shear[part] + k]
    for j in range(len(system.power)):
        state.x[j] += state.dx[j]
        state.x_peaks[j] = max(state.x_peaks[j], abs(state.x[j]))
        state.guess[j] = 2 * state.dx[j] - state.last_dx[j] if smooth else state.dx[j]
        state.last_dx[j] = state.dx[j]
        out.forces[at, j] = state.x[j]
        out.strokes[at, j] = -state.y[system.part_of[j], system.output[j]]
        # From the motion, not the law: a stuck damper's last small error would otherwise have to
        # be undone in the next step, and its force would zigzag ever more widely.
        travel = out.strokes[at, j] - system.flexibility[j] * state.x[j]
        state.speed[j] = 2 / step * (travel - state.travel[j]) - state.speed[j]
        state.travel[j] = travel
    out.strain_energies[at] = strain
    out.hysteretic_energies[at] = state.hysteretic[0]


def _compiled(sources: int) -> Callable[[System, Stepping, State, Array, StepRows, int], int]:
    """numba's cache watches this file alone, but its key takes in what a closure holds."""

    @entry_point
    def advance(
        system: System, stepping: Stepping, state: State, ground: Array, out: StepRows, sweeps: int
    ) -> int:
        """Step from each row of ``ground`` to the next. Returns how many steps converged."""
        _ = sources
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

    return advance


advance = _compiled(SOURCES)
