"""What the kernel works on.

An *unknown* x is a hinge's plastic deformation or a damper's tension. Each frame has a vector of
*outputs* y, which is linear in its floor displacements and its own unknowns:

    left end moments | right end moments | column axial forces | storey shears | −strokes

Each unknown has its own output: a hinge's force, or a damper's stroke with the sign turned. That
makes the unknowns' influence on one another symmetric. Vectors that go through ``lanes`` end in
zeros.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dashpot.core.numeric import Array

Indices = NDArray[np.uint32]  # unsigned, so that the compiled code tests for no negative index


class Sparse(NamedTuple):
    """A matrix, compressed by rows."""

    starts: Indices
    columns: Indices
    values: Array


class System(NamedTuple):
    """The condensed building. The unknowns are numbered dampers first, then hinges."""

    # A row of outputs for a unit of each unknown, and then of each frame's each floor.
    influence: Array
    loads: Array  # the floor forces that a unit of each unknown releases
    from_dampers: Array  # each unknown's own output, for a unit of each of its frame's dampers
    output: Indices  # each unknown's own
    strength: Array  # of each unknown that is a hinge
    hardening: Array
    # For each damper, with its devices taken together:
    coefficient: Array
    power: Array  # 1/α
    flexibility: Array  # of the brace
    frame_of: Indices
    place: Indices  # among its frame's dampers
    # For each frame:
    members: Indices
    first_shear: Indices  # among its outputs
    outputs: Indices  # rounded up, so that vector loops have no remainder
    dampers: Indices
    first_hinge: Indices  # among the unknowns; one more entry ends the last frame's
    first_floor: Indices  # the degree of freedom of its lowest floor's sway
    levers: Array  # by floor: its sway for a unit rotation
    capacity: Array  # by output: the hinge's strength, or infinity
    # Strain energy is Σ compliance·y² + Σ coupling·(Mi + Mj)².
    compliance: Array
    coupling: Array
    # A large frame's outputs are found through its joints, and not from ``influence``:
    joints: Indices  # by frame: their degrees of freedom, or 0 for a small frame
    joint_factor: Array  # by frame and joint: a column of Cholesky's band, its diagonal inverted
    joint_loads: Sparse  # with the rows of ``influence``
    joints_held: Sparse  # likewise: the outputs, before the joints move
    from_joints: Sparse  # the outputs, by frame and joint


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
    damper_dx: Array  # the dampers' part of that again, by frame
    from_hinges: Array  # what the hinges' dx add to the dampers' outputs, by frame
    y: Array  # by frame and output
    centre: Array  # by frame and output: the middle of a hinge's elastic range
    active: Indices  # by frame: its dampers, then its hinges that turn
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
    shear_peaks: Array  # by frame and member, of Mi + Mj
    hysteretic: Array  # one number
    # Room to work in:
    du: Array
    next_y: Array
    terms: Indices
    weights: Array
    joints: Array
    jacobian: Array
    vectors: Array


class Histories(NamedTuple):
    """A row for each step."""

    displacements: Array
    velocities: Array
    accelerations: Array
    shears: Array
    forces: Array
    strokes: Array
    strain_energies: Array
    hysteretic_energies: Array
