"""What the kernel works on.

An *unknown* x is a hinge's plastic deformation or a damper's tension. Each part has a vector of
*outputs* y, which is linear in its floor displacements and its own unknowns:

    firsts of pairs | seconds of pairs | other basic forces | derived | storey shears | −strokes

``layout`` says what pairs and derived outputs are.
Each unknown has its own output: a hinge's force, or a damper's stroke with the sign turned. That
makes the unknowns' influence on one another symmetric. Vectors that go through ``lanes`` end in
zeros.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dashpot.core.numeric import Array
from dashpot.fem.terms import Terms

Indices = NDArray[np.uint32]  # unsigned, so that the compiled code tests for no negative index


class Sparse(NamedTuple):
    """A matrix, compressed by rows."""

    starts: Indices
    columns: Indices
    values: Array


def compressed(terms: Terms, height: int) -> Sparse:
    """The matrix of these entries, which has this many rows."""
    terms = terms.only(terms.values != 0)
    terms = terms.only(terms.rows.argsort(kind="stable"))
    starts = terms.rows.searchsorted(np.arange(height + 1))
    return Sparse(starts.astype(np.uint32), terms.columns.astype(np.uint32), terms.values)


class System(NamedTuple):
    """The condensed building. The unknowns are numbered dampers first, then hinges."""

    storeys: int
    # A row of outputs for a unit of each unknown, and then of each row of ``sway``.
    influence: Array
    sway: Sparse  # the floor motions that drive each part in turn, from the degrees of freedom
    loads: Array  # the floor forces that a unit of each unknown releases
    from_dampers: Array  # each unknown's own output, for a unit of each of its part's dampers
    output: Indices  # each unknown's own
    strength: Array  # of each unknown that is a hinge
    hardening: Array
    # For each damper, with its devices taken together:
    coefficient: Array
    power: Array  # 1/α
    flexibility: Array  # of the brace
    part_of: Indices
    place: Indices  # among its part's dampers
    # For each part:
    pairs: Indices
    first_shear: Indices  # among its outputs
    outputs: Indices  # rounded up, so that vector loops have no remainder
    dampers: Indices
    first_hinge: Indices  # among the unknowns; one more entry ends the last part's
    first_sway: NDArray[np.intp]  # likewise among the rows of ``sway``
    first_column: NDArray[np.intp]  # likewise among a step's storey shears
    capacity: Array  # by output: the hinge's strength, or infinity
    # Strain energy is Σ compliance·y² + Σ coupling·(the sum of a pair)².
    compliance: Array
    coupling: Array
    # A tall part's outputs are found through its joints, and not from ``influence``:
    joints: Indices  # by part: their degrees of freedom, or 0 for a low part
    joint_factor: Array  # by part and joint: a column of Cholesky's band, its diagonal inverted
    joint_loads: Sparse  # with the rows of ``influence``
    joints_held: Sparse  # likewise: the outputs, before the joints move
    from_joints: Sparse  # the outputs, by part and joint


class Stepping(NamedTuple):
    """What depends on the length of the step. K̂ is Newmark's effective stiffness."""

    step: float
    predictor: Array  # Δu for a unit velocity, acceleration, and change of ground acceleration
    sway: Array  # K̂⁻¹·loads, for each unknown
    own: Array  # the change of each unknown's own output for a unit of it, floors free
    between_dampers: Array  # the same from each damper to each, with the braces' flexibility
    coupling: Array  # the sum of each row's sizes off the diagonal
    dampers_together: bool  # whether they are so loosely coupled that Jacobi's sweeps will do


class State(NamedTuple):
    """A run between two steps, with room to work in. A step that fails changes no result."""

    displacement: Array
    drive: Array  # velocities, accelerations and the ground's change: the predictor's input
    x: Array
    dx: Array  # over the step; the last step's is the first guess
    damper_dx: Array  # the dampers' part of that again, by part
    from_hinges: Array  # what the hinges' dx add to the dampers' outputs, by part
    y: Array  # by part and output
    centre: Array  # by part and output: the middle of a hinge's elastic range
    active: Indices  # by part: its dampers, then its hinges that turn
    active_count: Indices
    is_active: NDArray[np.bool_]
    # For each damper:
    travel: Array  # of the dashpot alone
    speed: Array
    last_dx: Array
    guess: Array  # of the next dx
    known_force: Array  # the last point of its law that was found by a power
    known_speed: Array
    # Over the run so far:
    x_peaks: Array
    y_peaks: Array
    pair_peaks: Array  # by part and pair, of its sum
    hysteretic: Array  # one number
    # Room to work in:
    du: Array
    next_y: Array
    terms: Indices
    weights: Array
    joints: Array
    jacobian: Array
    vectors: Array


class StepRows(NamedTuple):
    """What the kernel writes: a row for each step."""

    displacements: Array
    velocities: Array
    accelerations: Array
    shears: Array
    forces: Array
    strokes: Array
    strain_energies: Array
    hysteretic_energies: Array
