import subprocess
import sys

import numpy as np
import pytest

from dashpot.errors import InputError
from dashpot.motions import Channel, Record

NORTH = Channel("north", 0.01, np.array([0.0, 1.0]))
UP = Channel("up", 0.01, np.array([0.0, 2.0]), vertical=True)


def test_a_channel_is_a_value_that_cannot_be_changed():
    samples = np.array([0.0, 1.0])
    channel = Channel("north", 0.01, samples)
    samples[1] = 5
    assert {channel, UP} == {NORTH, UP}
    with pytest.raises(ValueError, match="read-only"):
        channel.accelerations[0] = 1


@pytest.mark.parametrize(
    ("dt", "samples", "path"),
    [
        (0, [0, 1], ("dt",)),
        (10, [0, 1], ("dt",)),
        (0.01, [1], ("accelerations",)),
        (0.01, [[0, 1], [1, 2]], ("accelerations",)),
        (0.01, [0, np.nan], ("accelerations", 1)),
        (0.01, [0, 350], ("accelerations",)),
    ],
)
def test_a_bad_channel_names_its_field(dt, samples, path):
    with pytest.raises(InputError) as refusal:
        Channel("bad", dt, np.array(samples))
    assert refusal.value.path == path


def test_channels_count_from_one():
    assert Record("test", (NORTH,)).channel(None) == NORTH
    assert Record("test", (NORTH, UP)).channel(2) == UP


@pytest.mark.parametrize("number", [None, 0, -1, 3])
def test_one_of_several_channels_must_be_chosen(number):
    with pytest.raises(InputError, match=r"1 \(north\), 2 \(up\)") as refusal:
        Record("test", (NORTH, UP)).channel(number)
    assert refusal.value.path == ("channel",)


def test_importing_motions_does_not_load_scipy():
    check = "import sys, dashpot.motions; sys.exit('scipy' in sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True)
