"""The registry's entries, against the code that they name."""

from importlib.util import find_spec

import pytest

from dashpot_jobs.kinds import KINDS, REGISTRY, kind_named


@pytest.mark.parametrize("kind", REGISTRY, ids=lambda kind: kind.name)
def test_a_kind_has_a_report_and_spellings_that_no_other_has(kind):
    assert find_spec(f"dashpot_reports.kinds.{kind.job_kind}")
    assert all(kind_named(word) is kind for word in (kind.name, kind.job_kind, kind.path))


@pytest.mark.parametrize("name", KINDS)
def test_a_queued_kinds_code_has_the_name_and_route_of_its_entry(name):
    assert (KINDS[name].name, KINDS[name].route) == (name, kind_named(name).route)


def test_a_kind_put_into_kinds_joins_the_registry():
    class Trial(type(KINDS["comparison"])):
        name, route = "my_trial", "my-trials"

    before, trial = list(REGISTRY), Trial()
    try:
        KINDS["my_trial"] = trial
        assert KINDS["my_trial"] is trial
        assert kind_named("my-trial").path == "/v1/my-trials"
        assert REGISTRY[:-1] == before
    finally:
        REGISTRY[:] = before
