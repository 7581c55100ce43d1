"""A pushover job as the capacity, through a real stack."""

import pytest

from dashpot.errors import InputError
from dashpot_jobs.ledger import Jobs, Store
from dashpot_jobs.schemas.capacity import CapacitySpectrumSchema
from dashpot_jobs.schemas.capacity_source import with_pushovers
from dashpot_jobs.settings import Settings
from tests.design.buildings import example

ROUTE = "/v1/analyses/capacity-spectrum"


def test_only_the_owner_s_pushover_of_this_building_is_taken(service):
    pushover = example("pushover-3s90")
    job = service.submit("pushovers", pushover)
    limit = service.result(job)["limit_states"][0]["roof_displacement"]
    body = {
        "building": {**pushover["building"], "name": "renamed"},
        "hazard": {"kind": "ec8", "ag": "0.25 g", "ground": "C"},
        "capacity": {"job": job},
        "target": {"limit_state": "damage limitation"},
    }
    result = service.http.post(ROUTE, json=body).json()
    assert result["roof_displacement"] == pytest.approx(limit, rel=1e-5)

    for change, complaint in (
        ({"building": {**body["building"], "p_delta": False}}, "differ in p_delta"),
        ({"capacity": {"job": "absent"}}, "no such job"),
    ):
        (error,) = service.http.post(ROUTE, json={**body, **change}).json()["errors"]
        assert error["pointer"] == "/capacity/job"
        assert complaint in error["detail"]

    request = CapacitySpectrumSchema().load(body)
    jobs = Jobs(Store(Settings(redis_url=service.redis_url)))
    with pytest.raises(InputError, match="no such job"):
        with_pushovers(request.capacity, request.building, jobs, "a stranger")
