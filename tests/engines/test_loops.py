import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dashpot.engines.loops import thinned


def test_a_thinned_loop_still_encloses_its_energy():
    """Twenty cycles of a linear damper: an ellipse of area π·F·s each."""
    phase = np.linspace(0, 40 * np.pi, 20_001)
    path = np.array([0.03 * np.sin(phase), 5e5 * np.cos(phase)])
    strokes, forces = path[:, thinned(path)]
    assert len(strokes) == 500
    # An even polygon of 25 sides falls 1% short of its ellipse, and these sides are not even.
    assert np.trapezoid(forces, strokes) == pytest.approx(20 * np.pi * 5e5 * 0.03, rel=0.02)


@given(st.integers(0, 2**32), st.integers(1, 3000), st.sampled_from([0.0, 1.0]))
def test_thinning_keeps_the_order_the_ends_and_the_peaks(seed, length, size):
    path = size * np.random.default_rng(seed).normal(size=(2, length)).cumsum(axis=1)
    kept = thinned(path, 60)
    assert len(kept) == min(length, 60)
    assert (kept[0], kept[-1]) == (0, length - 1)
    assert (np.diff(kept) > 0).all()
    for extreme in (np.min, np.max):
        assert (extreme(path[:, kept], axis=1) == extreme(path, axis=1)).all()
