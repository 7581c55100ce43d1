"""The two engines on random buildings. The benchmark runs all of them."""

import pytest

from dashpot.engines import time_history
from dashpot.verification._agreement import gaps
from tests.engines.cases import column
from tests.engines.random_buildings import EXPONENTS, SEEDS, features, random_case


def test_the_random_buildings_cover_the_model():
    used = set().union(*(features(*random_case(seed)) for seed in SEEDS))
    assert len(used) == 14 + len(EXPONENTS)  # every name that ``features`` can give


@pytest.mark.parametrize("seed", [0, 1, 4, 5, 6])
def test_the_engines_agree(seed):
    run, native = (time_history(*random_case(seed), engine=e) for e in ("opensees", "native"))
    # 1% is the agreement that the manual promises.
    assert max(gap.share for gap in gaps(run, native)) < 0.01
    assert max(run.energy.closure_error, native.energy.closure_error) < 0.01
    assert run.energy.hysteretic > 0.01 * run.energy.input
    assert vars(native.energy) == pytest.approx(
        vars(run.energy) | {"closure_error": 0}, abs=0.01 * run.energy.input
    )
    rotations = column(run.members, "plastic_rotation")
    allowed = 0.01 * rotations.max(initial=0)
    assert column(native.members, "plastic_rotation") == pytest.approx(rotations, abs=allowed)
