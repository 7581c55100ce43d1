import io

import pytest

from dashpot_api.routes import records
from tests.api.support import check_documented, problem, refusals

# The signs that a form's decoding would spoil: = + & and %.
AT2 = b"""PEER NGA STRONG MOTION DATABASE RECORD
Test & trial, 1/1/2000, 100%25 made up, 90
ACCELERATION TIME SERIES IN UNITS OF G
NPTS=    4, DT=   .0100 SEC
  .0000000E+00  .2500000E+00 -.5000000E+00  .1000000E+00
"""
BARE = b"0 0\n0.02 150\n0.04 -300\n0.06 50\n"


def form(data, **fields):
    return {"file": (io.BytesIO(data), "record.txt"), **fields}


def test_an_upload_is_summarised_and_can_be_looked_up(client, document):
    response = client.post("/v1/records", data=AT2)
    assert response.status_code == 201
    [channel] = response.json["channels"]
    assert (channel["samples"], channel["dt"], channel["pga"]) == (4, 0.01, 0.5 * 9.80665)
    assert client.get(response.location).json == response.json
    check_documented(document, "/v1/records", response)


@pytest.mark.parametrize(
    "content_type",
    ["application/x-www-form-urlencoded", "text/plain", "application/json", "multipart/form-data"],
)
def test_the_record_is_the_same_however_it_is_sent(client, content_type):
    data = form(AT2) if content_type.startswith("multipart") else AT2
    sent = client.post("/v1/records", data=data, content_type=content_type)
    assert sent.json == client.post("/v1/records", data=AT2).json


def test_dt_and_units_come_in_the_query_or_the_form(client):
    in_query = client.post("/v1/records?dt=0.02&units=cm/s2", data=BARE).json
    assert (in_query["channels"][0]["dt"], in_query["channels"][0]["pga"]) == (0.02, 3)
    assert client.post("/v1/records?units=gal", data=form(BARE, dt="20 ms")).json == in_query


@pytest.mark.parametrize(
    ("query", "data", "pointer"),
    [
        ("", b"", "/file"),
        ("dt=0.02", BARE, "/units"),
        ("dt=0,02&units=gal", BARE, "/dt"),
        ("dt=inf&units=gal", BARE, "/dt"),
        ("dt=0.02", AT2, "/dt"),
        ("unit=g", AT2, "/unit"),
    ],
)
def test_a_refused_upload_names_what_is_wrong(client, query, data, pointer):
    assert list(refusals(client.post(f"/v1/records?{query}", data=data))) == [pointer]


def test_a_form_must_be_unambiguous(client):
    two = form(AT2, other=(io.BytesIO(AT2), "other.txt"))
    assert "got 2" in refusals(client.post("/v1/records", data=two))["/file"]
    both = client.post("/v1/records?dt=0.02&units=gal", data=form(BARE, dt="0.01"))
    assert list(refusals(both)) == ["/dt"]
    assert list(refusals(client.post("/v1/records", data=form(AT2, scale="2")))) == ["/scale"]


@pytest.mark.parametrize("chunked", [False, True])
def test_a_file_past_the_limit_is_refused_and_never_cut_short(client, monkeypatch, chunked):
    monkeypatch.setattr(records, "MAX_RECORD_BYTES", len(BARE))
    environ = {"HTTP_TRANSFER_ENCODING": "chunked", "wsgi.input_terminated": True}

    def upload(data):
        overrides = environ if chunked else {}
        return client.post("/v1/records?dt=0.02&units=gal", data=data, environ_overrides=overrides)

    assert upload(BARE).status_code == 201
    problem(upload(BARE + b"0.08 7\n"), 413)


def test_an_interrupted_upload_is_not_stored_as_a_shorter_record(client):
    environ = {"CONTENT_LENGTH": "500", "wsgi.input_terminated": True}
    response = client.post("/v1/records?units=gal", data=BARE, environ_overrides=environ)
    assert "of its 500 bytes" in problem(response, 400)["detail"]


def test_an_unknown_record(client):
    problem(client.get(f"/v1/records/{'0' * 32}"), 404)
