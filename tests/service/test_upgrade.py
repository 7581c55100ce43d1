"""Jobs that release 0.1.0 left unfinished end on today's workers, as they would in a notebook.

``unfinished-1.json.gz`` has the raw keys of a ledger whose workers were stopped with a job of every
kind part-way. The pushover job that some of them name was then deleted. Never change the file.
"""

import gzip
import json
from dataclasses import replace
from pathlib import Path

import pytest

import dashpot
from dashpot.snap_back import snap_back
from dashpot_jobs.conclusions import loaded_request
from dashpot_jobs.encoding import to_json
from dashpot_jobs.kinds import KINDS
from dashpot_jobs.ledger import DEFAULT_OWNER, Jobs, Store
from dashpot_jobs.records import RecordStore
from dashpot_jobs.settings import Settings
from tests.ledger.frozen import thaw
from tests.service.harness import serving

FILE = Path(__file__).parents[1] / "ledger" / "unfinished-1.json.gz"
KEYS = json.loads(gzip.decompress(FILE.read_bytes()))
JOBS = {
    json.loads(job["metadata"])["frozen"]: job
    for name, (_, job) in KEYS.items()
    if name.split(":")[2:-1] == ["job"]
}
ON_RECORDS = {
    "verification": dashpot.verify,
    "calibration": dashpot.calibrate_and_verify,
    "comparison": dashpot.run_comparison,
    "capacity_assessment": dashpot.assess_on_records,
    "motion_suite": dashpot.make_suite,
}
WITHOUT_FILES = {
    "optimisation": lambda r, records: dashpot.optimise_and_verify(r, records=records),
    "pushover": lambda r, _: dashpot.push_over(r.building, r),
    "snap_back": lambda r, _: snap_back(r.building, r.dampers, r),
    "sweep": lambda r, _: dashpot.sweep(r.building, r),
}
DESIGNED_BY_THE_RELEASE = "comparison, in its runs"


@pytest.fixture(scope="module")
def upgraded(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("upgraded")) as service:
        with service.broker().pipeline() as together:
            thaw(together, KEYS)
            together.execute()
        yield service


def untimed(value):
    if isinstance(value, dict):
        return {name: untimed(each) for name, each in value.items() if "seconds" not in name}
    return [untimed(each) for each in value] if isinstance(value, list) else value


def posted(service, job):
    """The request, with a new pushover for the one that was deleted, and its records."""
    store = Store(Settings(redis_url=service.redis_url))
    request = loaded_request(KINDS[job["kind"]], Jobs(store).request(DEFAULT_OWNER, job["id"]))
    if getattr(request, "capacity", None):
        pushover = dashpot.push_over(request.building, dashpot.PushoverBrief())
        request = replace(request, capacity=dashpot.CapacitySource(pushover=pushover))
    uses = request.motions.records if hasattr(request, "motions") else ()
    return request, {use.id: RecordStore(store, DEFAULT_OWNER).get(use.id) for use in uses}


def test_every_kind_was_left_unfinished():
    assert {job["kind"] for job in JOBS.values()} == {*ON_RECORDS, *WITHOUT_FILES}


@pytest.mark.parametrize("name", [name for name in JOBS if name != DESIGNED_BY_THE_RELEASE])
def test_the_job_gives_what_the_library_gives(upgraded, name, tmp_path):
    """Both run the same code on the same machine, so every figure and file is the same."""
    job = JOBS[name]
    result, (request, records) = upgraded.result(job["id"]), posted(upgraded, job)
    assert result.pop("version") == dashpot.__version__
    if job["kind"] in WITHOUT_FILES:
        here = WITHOUT_FILES[job["kind"]](request, records)
        result.pop("files", None)
    else:
        here = ON_RECORDS[job["kind"]](request, records=records, folder=tmp_path)
        served = {
            file: upgraded.http.get(f"/v1/jobs/{job['id']}/files/{file}").content
            for file in result.get("files", ())
        }
        assert served == {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert untimed(result) == untimed(to_json(here))


def test_a_comparison_whose_copy_of_the_pushover_is_gone_runs_the_dampers_it_had_designed(upgraded):
    result = upgraded.result(JOBS[DESIGNED_BY_THE_RELEASE]["id"])
    again = upgraded.result(JOBS["comparison, queued"]["id"])
    assert [case["name"] for case in result["cases"]] == [case["name"] for case in again["cases"]]
    # Both designs rest on one pushover, and on idealisations of it that differ only a little.
    sizes = [
        [damper["coefficient"] for damper in each["cases"][0]["dampers"]]
        for each in (result, again)
    ]
    assert sizes[0] == pytest.approx(sizes[1], rel=0.02)
    assert [each["rank"] for each in result["ranking"]["order"]] == [1, 2]
