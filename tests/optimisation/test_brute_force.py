"""Two linear storeys, against a grid of designs that is integrated exactly, by other code."""

import dataclasses

import numpy as np
import pytest
from scipy.linalg import expm

from dashpot.model import LayoutEntry
from tests.optimisation.problems import (
    HEIGHT,
    MASS,
    STEP,
    brief_of,
    shakings,
    shear_building,
    solve,
)

STIFFNESS = (3e7, 1.6e7)
LIMIT = 0.007
DRIFT = np.array([[1.0, 0], [-1, 1]])


def peaks(designs):
    """The worst drift ratio and each damper's force, with the ground linear within a step."""
    system = np.zeros((len(designs), 6, 6))  # on displacements, velocities, the ground and its rate
    system[:, :2, 2:4] = np.eye(2)
    system[:, 2:4, :2] = -DRIFT.T * STIFFNESS @ DRIFT / MASS
    system[:, 2:4, 2:4] = -DRIFT.T * designs[:, None, :] @ DRIFT / MASS
    system[:, 2:4, 4], system[:, 4, 5] = -1, 1
    step = expm(system * STEP)[:, :4]
    ground = np.pad([each.channel.accelerations for each in shakings(2)], ((0, 0), (0, 200))).T
    state = np.zeros((len(designs), 6, 2))
    greatest = np.zeros((len(designs), 4, 2))
    relative = np.kron(np.eye(2), DRIFT)
    for now, rate in zip(ground, np.diff(ground, axis=0) / STEP, strict=False):
        state[:, 4], state[:, 5] = now, rate
        state[:, :4] = step @ state
        greatest = np.maximum(greatest, np.abs(relative @ state[:, :4]))
    worst = greatest.max(axis=2)
    return worst[:, :2].max(axis=1) / HEIGHT, worst[:, 2:] * designs


def least_on_grid(objective):
    """Over all that is plausible, and then twice more finely around the best."""
    centre, span = np.array([2e6, 2e6]), 2e6
    for _ in range(3):
        axes = np.maximum(centre[:, None] + np.linspace(-span, span, 25), 0)
        designs = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
        drifts, forces = peaks(designs)
        costs = (forces if objective == "total_force" else designs).sum(axis=1)
        best = np.argmin(np.where(drifts <= LIMIT, costs, np.inf))
        assert drifts[best] <= LIMIT
        centre, span = designs[best], span / 6
    return costs[best]


@pytest.mark.parametrize("objective", ["total_force", "total_coefficient"])
def test_within_two_percent_of_the_grid(objective):
    building = dataclasses.replace(shear_building(STIFFNESS), damping=0)
    layout = (LayoutEntry(stiffness="rigid"),)
    brief = brief_of({"drift_ratio": LIMIT}, layout, exponent=1, objective=objective)
    optimum = solve(building, brief)
    # The default margin of 0.2% on the drift takes up to 1.2% of the 2%.
    assert getattr(optimum.best, objective) == pytest.approx(least_on_grid(objective), rel=0.02)
    drifts, _ = peaks(np.array([[each.total_coefficient for each in optimum.best.storeys]]))
    assert drifts[0] <= LIMIT
