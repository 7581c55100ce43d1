"""Nothing that a release offered has gone or changed. ``docs/releases.md`` has the rules."""

import functools
import json

import pytest

from tests.release import commands, examples, http_api, python_names
from tests.release.compare import differences, listed
from tests.release.corrections import CORRECTIONS
from tests.release.frozen import RELEASES, load

every_release = pytest.mark.parametrize("release", RELEASES)
LONG = (pytest.mark.long, pytest.mark.timeout(3600))


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with commands.serving_with_key(tmp_path_factory.mktemp("pins"), workers=1) as running:
        yield running


@pytest.fixture(scope="module")
def moved(service):
    """How an example's result differs from a release's. Each request is run once."""

    @functools.cache
    def result(route, request):
        return examples.run(service, route, json.loads(request))

    def compare(release, name):
        case = load(release, "examples")[name]
        now = result(case["route"], json.dumps(case["request"]))
        return differences(case["result"], now, examples.tolerance(case["route"]))

    return compare


def check_none(found):
    if found:
        pytest.fail(listed(found), pytrace=False)


def test_there_is_a_frozen_release_for_each_list_of_corrections():
    assert sorted(CORRECTIONS) == RELEASES != []


@every_release
def test_python_names(release):
    released = load(release, "python")
    check_none(differences(released, python_names.describe(released)))


@every_release
def test_http_operations(release, service):
    now = http_api.describe(service.http.get("/openapi.json").json())
    check_none(http_api.differences(load(release, "http"), now))


@every_release
def test_commands_and_flags(release):
    check_none(differences(load(release, "commands"), commands.describe()))


@every_release
def test_settings(release):
    check_none(differences(load(release, "settings"), commands.settings()))


@every_release
def test_a_seed_gives_its_records(release):
    check_none(differences(load(release, "records"), examples.records(), examples.EXACT))


@pytest.mark.parametrize(
    ("release", "name"),
    [
        pytest.param(release, name, marks=LONG if case["long"] else ())
        for release in RELEASES
        for name, case in load(release, "examples").items()
    ],
)
def test_example(release, name, moved):
    rows = CORRECTIONS[release]
    check_none(
        [each for each in moved(release, name) if not any(r.excuses(name, each) for r in rows)]
    )


@every_release
@pytest.mark.parametrize("long", [False, pytest.param(True, marks=LONG)], ids=["quick", "all"])
def test_every_correction_excuses_something(release, long, moved):
    cases = load(release, "examples")
    found = {name: moved(release, name) for name, case in cases.items() if long or not case["long"]}
    not_run = cases.keys() - found.keys()
    assert [idle for row in CORRECTIONS[release] for idle in row.idle(found, not_run)] == []


@every_release
def test_exit_codes(release, service, tmp_path):
    """Last, because its cancelled job costs the service a solver."""
    check_none(differences(load(release, "exits"), commands.exits(service.url, tmp_path)))
