"""Hazards over HTTP. They need no ledger."""

import io

import pytest

from dashpot_api.app import create_app
from dashpot_jobs.schemas.five_step import FiveStepSchema
from dashpot_jobs.schemas.spectra import ElasticSpectrumSchema
from dashpot_jobs.settings import Settings

CSV = b"T,Sa\n0,0.3\n0.15,0.75\n0.5,0.75\n1,0.375\n4,0.047\n"


@pytest.fixture(scope="module")
def web():
    return create_app(Settings()).test_client()


def design(web, hazard):
    response = web.post("/v1/designs/five-step", json=FiveStepSchema.example | {"hazard": hazard})
    assert response.status_code == 200, response.json
    return response.json


def test_the_example_gives_the_damped_plateau_and_its_rule(web):
    result = web.post("/v1/spectra", json=ElasticSpectrumSchema.example).json
    assert result["accelerations"][2] == pytest.approx(0.2 * 9.80665 * 1.15 * 2.5 * 0.4**0.5)
    assert "EC8 Eq. 3.6" in result["rule"]


def test_codes_that_share_a_shape_give_one_design(web):
    hazards = [
        {"kind": "ec8", "ag": "0.3 g", "ground": "A"},
        {"kind": "ntc2018", "ag": "0.3 g", "f0": 2.5, "tc_star": 0.4, "ground": "A"},
        {"kind": "asce7", "sds": "0.75 g", "sd1": "0.3 g", "tl": "8 s"},
    ]
    ec8, *others = (design(web, hazard)["dampers"][0]["coefficient"] for hazard in hazards)
    assert others == pytest.approx([ec8, ec8])


def test_a_bare_sds_warns_in_a_design(web):
    warnings = design(web, {"kind": "asce7", "sds": 1.0, "sd1": 0.6})["warnings"]
    assert "hazard_low" in [warning["code"] for warning in warnings]


def test_an_uploaded_table_is_a_hazard_as_it_stands(web):
    raw = web.post("/v1/hazards?units=g&corner_period=0.5", data=CSV).json
    form = {"file": (io.BytesIO(CSV), "site.csv"), "units": "g", "corner_period": "500 ms"}
    assert web.post("/v1/hazards", data=form).json == raw
    assert design(web, raw["hazard"])["dampers"]
    spectrum = web.post("/v1/spectra", json={"hazard": raw["hazard"], "periods": [1]}).json
    assert spectrum["accelerations"] == pytest.approx([0.375 * 9.80665])


def test_an_upload_needs_its_units_and_has_a_limit(web):
    assert web.post("/v1/hazards", data=CSV).json["errors"][0]["pointer"] == "/units"
    assert web.post("/v1/hazards", data=b"0" * 1_000_001).status_code == 413
