"""Palermo et al. (2012), section 5.2: ρξ against ρT, on one-bay frames of two to six storeys."""

import math

import numpy as np
import pytest

from tests.validation.ours import COLUMN, frame_family

RATIOS = (0.5, 1, 2, 5, 10)


@pytest.fixture(scope="module")
def paper():
    return frame_family((2, 3, 4, 5, 6), RATIOS)


def test_one_storey_follows_eq_5_3_and_the_portal_frames_stiffness():
    for row in frame_family((1,), RATIOS).frame_family:
        exact = math.sqrt((6 * row.stiffness_ratio + 4) / (6 * row.stiffness_ratio + 1))
        assert row.rigid_columns.rho_period == pytest.approx(exact)
        assert row.rigid_columns.rho_damping == pytest.approx(exact)


def test_the_reference_is_the_uniform_shear_frame(paper):
    stiffness = 24 * 2e10 * COLUMN.inertia / 3**3
    for row in paper.frame_family:
        omega = 2 * math.sqrt(stiffness / 8e4) * math.sin(math.pi / (4 * row.storeys + 2))
        horizontal = row.coefficient * 6**2 / (6**2 + 3**2)
        # The rigid members are stiff, not infinitely so.
        assert row.shear_type_period == pytest.approx(2 * math.pi / omega, rel=1e-5)
        assert row.shear_type_damping == pytest.approx(horizontal * omega / 2 / stiffness, rel=1e-5)


def test_with_rigid_columns_the_period_ratio_is_a_lower_bound(paper):
    assert len(paper.frame_family) == 25
    for row in paper.frame_family:
        assert 1 < row.rigid_columns.rho_period <= row.rigid_columns.rho_damping


def test_with_rigid_columns_the_two_ratios_are_as_closely_correlated_as_the_papers(paper):
    """It prints a coefficient of 0.98, which is at least 0.975."""
    frames = [row.rigid_columns for row in paper.frame_family]
    ratios = [(frame.rho_damping, frame.rho_period) for frame in frames]
    assert np.corrcoef(ratios, rowvar=False)[0, 1] >= 0.975


def test_with_real_columns_it_is_not_and_the_result_says_so(paper):
    tallest = [row.real_columns for row in paper.frame_family if row.storeys == 6]
    # Columns that shorten add sway that does not stretch the diagonals.
    assert all(frame.rho_damping < frame.rho_period for frame in tallest)
    assert "damping_below_period_ratio" in {notice.code for notice in paper.warnings}
