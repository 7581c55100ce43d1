"""Several records at once, their list, their deletion and their spectra."""

import io
import math

import numpy as np
import pytest

from dashpot.motions import Channel, Record
from dashpot_api.routes import records_query
from dashpot_jobs.kinds.base import Split
from dashpot_jobs.ledger import Jobs
from dashpot_jobs.records import RecordStore
from tests.api.support import check_documented, problem, refusals
from tests.motions.containers import AT2, PEER_ZIP, ROWS, VT2, workbook, zipped


def test_a_zip_answers_with_what_was_stored_and_skipped(client, document):
    response = client.post("/v1/records?dt=0.02", data=PEER_ZIP)
    check_documented(document, "/v1/records", response)
    first, second = response.json["records"]
    assert first["id"] == client.post("/v1/records", data=AT2).json["id"]
    assert [each["code"] for each in first["warnings"]] == ["dt_not_applied"]
    assert len(response.json["skipped"]) == 4
    listed = client.get(response.location)
    check_documented(document, "/v1/records", listed)
    assert [each["file"] for each in listed.json["records"]] == [second["file"], first["file"]]
    assert "velocity" in refusals(client.post("/v1/records", data=zipped({"v": VT2})))["/file"]


def test_a_sheet_is_the_record_that_its_csv_is(client, document):
    response = client.post("/v1/records", data={"file": (io.BytesIO(workbook(a=ROWS)), "b.xlsx")})
    check_documented(document, "/v1/records", response)
    text = "".join(f"{time},{value}\n" for time, value in ROWS)
    assert client.post("/v1/records", data=text).json.items() <= response.json.items()
    assert client.get(response.location).json["id"] == response.json["records"][0]["id"]
    assert client.get("/v1/records").json["records"][0]["file"] == "b.xlsx[a]"


def test_pages_neither_skip_nor_repeat_while_records_come_and_go(ann, bob):
    files = {str(n): AT2.replace(b"Nowhere", b"Station %d" % n) for n in range(6)}
    ids = [each["id"] for each in ann.post("/v1/records", data=zipped(files)).json["records"]]
    page = ann.get("/v1/records?limit=2").json
    problem(bob.delete(f"/v1/records/{ids[4]}"), 404)
    assert ann.delete(f"/v1/records/{ids[4]}").status_code == 204
    ann.post("/v1/records", data=AT2)
    ann.post("/v1/records", data=files["0"])
    seen = page["records"]
    while page["next"]:
        page = ann.get(page["next"]).json
        seen += page["records"]
    assert [each["id"] for each in seen] == ids[::-1]
    assert bob.get("/v1/records").json == {"records": [], "next_cursor": None, "next": None}


def test_a_record_outlives_every_job_that_uses_it(client, api_store, document):
    record = client.post("/v1/records", data=AT2)
    split = Split(units=[{}], record_ids=frozenset([record.json["id"]]))
    job = Jobs(api_store).submit("default", kind="survey", body=b"{}", split=split)
    assert job.id in problem(client.delete(record.location), 409)["detail"]
    client.post(f"/v1/jobs/{job.id}/cancel")
    refused = client.delete(record.location)
    problem(refused, 409)
    check_documented(document, "/v1/records/{id}", refused)
    client.delete(f"/v1/jobs/{job.id}")
    assert client.delete(record.location).status_code == 204
    problem(client.delete(record.location), 404)
    problem(client.get(f"{record.location}/spectrum"), 404)
    with api_store.client() as redis:
        assert redis.keys("*record*") == []


@pytest.fixture
def spectrum(client, api_store):
    steps = tuple(Channel(name, 0.01, np.full(201, size)) for name, size in (("a", 1), ("b", 3)))
    record_id = RecordStore(api_store, "default").put(Record("made_up", steps))
    return lambda query: client.get(f"/v1/records/{record_id}/spectrum?{query}")


def test_the_spectrum_of_a_step(spectrum, document):
    response = spectrum("periods=0,1,200 ms&damping=0&channel=2")
    check_documented(document, "/v1/records/{id}/spectrum", response)
    assert response.json["periods"] == [0, 1, 0.2]
    assert response.json["accelerations"] == pytest.approx([3, 6, 6])
    assert response.json["displacements"][1] == pytest.approx(6 / (2 * math.pi) ** 2)
    default = spectrum("channel=1").json
    assert (len(default["periods"]), default["damping"]) == (101, 0.05)
    assert spectrum("channel=1&damping=5%25").json == default


@pytest.mark.parametrize(
    ("query", "pointer"),
    [
        ("", "/channel"),
        ("channel=3", "/channel"),
        ("channel=1&damping=5", "/damping"),
        ("channel=1&periods=1,-1", "/periods/1"),
        ("channel=1&periods=nan", "/periods/0"),
        ("channel=1&periods=1,,2", "/periods/1"),
        ("channel=1&periods=" + "1," * 500 + "1", "/periods"),
    ],
    ids=lambda value: value[:25],
)
def test_a_refused_spectrum(spectrum, query, pointer):
    assert list(refusals(spectrum(query))) == [pointer]


def test_the_work_of_a_spectrum_is_bounded(spectrum, monkeypatch):
    monkeypatch.setattr(records_query, "MAX_STEPS", 1000)
    assert "about 3 at a time" in refusals(spectrum("channel=1&periods=1,1,1,1"))["/periods"]
    assert spectrum("channel=1&periods=1,1,1").status_code == 200
