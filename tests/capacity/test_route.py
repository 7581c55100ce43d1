"""The assessment over HTTP. A curve needs no ledger."""

import pytest

from dashpot_api.app import create_app
from dashpot_jobs.schemas.capacity import CapacitySpectrumSchema
from dashpot_jobs.settings import Settings
from tests.api.support import check_documented, refusals
from tests.design.buildings import example

ROUTE = "/v1/analyses/capacity-spectrum"
BODY = CapacitySpectrumSchema.example


@pytest.fixture(scope="module")
def client():
    return create_app(Settings()).test_client()


def test_the_examples_are_answered_as_documented(client):
    document = client.get("/openapi.json").json
    for body in (BODY, example("capacity-3s90")):
        response = client.post(ROUTE, json=body)
        check_documented(document, ROUTE, response)
        assert response.json["outcome"] == "one_intersection"


def test_a_curve_may_be_text_or_have_units(client):
    points = BODY["capacity"]["curve"]
    forms = (
        BODY["capacity"],
        {"curve": [[f"-{d} mm", f"{v} kN"] for d, v in points[1:]]},
        {"csv": "d [mm];V [kN]\n" + "".join(f"{d};{v}\n" for d, v in points)},
    )
    results = [client.post(ROUTE, json={**BODY, "capacity": form}).json for form in forms]
    roofs = [result["roof_displacement"] for result in results]
    assert roofs == pytest.approx([roofs[0]] * 3)
    assert [len(result["capacity"]["cleaning"]) for result in results] == [0, 2, 0]


def test_the_required_damping_feeds_a_design_that_meets_the_target(client):
    body = {**example("capacity-3s90"), "exponent": 1}
    needed = client.post(ROUTE, json=body).json
    shared = {name: body[name] for name in ("building", "hazard")}
    brief = {**needed["required"]["five_step"], "layout": [{"bay": 2, "stiffness": "rigid"}]}
    design = client.post("/v1/designs/five-step", json={**shared, **brief}).json
    check = client.post(ROUTE, json={**body, "target": None, "dampers": design["dampers"]}).json
    # The five-step sizes suppose a uniform shear building, and give this frame more than is asked.
    # Its complex modes say how much, less the few percent that column shortening takes.
    assert check["added_damping"] == pytest.approx(design["achieved_damping"], rel=0.05)
    assert check["roof_displacement"] < needed["roof_displacement"]
    share = needed["added_damping"] / check["added_damping"]
    exact = [{**each, "coefficient": share * each["coefficient"]} for each in design["dampers"]]
    check = client.post(ROUTE, json={**body, "target": None, "dampers": exact}).json
    assert check["roof_displacement"] == pytest.approx(needed["roof_displacement"])


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"capacity": {}}, "/capacity"),
        ({"capacity": {"curve": [[0, 0], [0.1, 1300], [0.4, 1600]]}}, "/capacity/curve"),
        ({"capacity": {"curve": [[0, 0], ["1 kN", 5]]}}, "/capacity/curve/1/0"),
        ({"capacity": {"csv": "nothing"}}, "/capacity/csv"),
        ({"capacity": {"csv": "0.1,0\n0.2,0\n"}}, "/capacity/csv"),
        ({"added_damping": 20}, "/added_damping"),
        ({"target": {"drift_ratio": 0.01}}, "/target"),
        ({"added_damping": None, "target": {"limit_state": "safety"}}, "/target/limit_state"),
        (
            {"added_damping": None, "dampers": [{"storey": 9, "coefficient": 1}]},
            "/dampers/0/storey",
        ),
    ],
)
def test_refusals_name_the_field(client, change, pointer):
    assert list(refusals(client.post(ROUTE, json={**BODY, **change}))) == [pointer]
