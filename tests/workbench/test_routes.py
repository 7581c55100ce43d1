"""The page's files and the examples, without a browser."""

import re
from importlib import resources
from pathlib import Path

import pytest
from matplotlib.figure import Figure

from dashpot.model import Building, MomentFrame, Position, Section, Storey
from dashpot_api.app import create_app
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.settings import Settings
from dashpot_reports import drawings


@pytest.fixture(scope="module")
def client():
    return create_app(Settings()).test_client()


def test_every_example_file_is_listed_and_served_for_a_real_route(client):
    listed = client.get("/v1/examples").json["examples"]
    files = Path(str(resources.files("dashpot_jobs.examples"))).glob("*.json")
    assert {each["name"] for each in listed} == {path.stem for path in files}
    paths = client.get("/openapi.json").json["paths"]
    for each in listed:
        assert client.get(each["request"]).json == EXAMPLES[each["name"]].load()
        assert "post" in paths[each["route"]]
    assert "GET /v1/examples" in client.get("/v1/examples/none").json["detail"]


def test_only_the_report_viewer_may_have_inline_styles_and_no_page_inline_scripts(client):
    for path, inline in (("/", []), ("/workbench/report.html", ["style-src"])):
        with client.get(path) as response:
            policy = response.headers["Content-Security-Policy"]
        assert response.mimetype == "text/html"
        assert policy.startswith("default-src 'none'; script-src 'self';")
        assert re.findall(r"([a-z-]+) [^;]*unsafe", policy) == inline


@pytest.mark.parametrize("name", ["none.js", "../app.py", "forms"])
def test_nothing_but_the_pages_files_is_served(client, name):
    assert client.get(f"/workbench/{name}").status_code == 404


def elevation(client, **body):
    response = client.post("/workbench/elevation", json=body)
    assert response.status_code == 200
    return response.json


def test_the_page_draws_each_damper_where_the_report_does(client):
    places = [
        {"storey": 1, "bay": 2},
        {"storey": 1, "angle_deg": 30},
        {"storey": 2},
        {"storey": 2, "placement": "fixed_point", "count": 2},
    ]
    section = Section(area=0.01, inertia=1e-4)
    frame = MomentFrame(name="A", bays=[6, 8], elastic_modulus=2e11, columns=section, beams=section)
    building = Building(storeys=[Storey(height=3.048, mass=1e5)] * 2, frames=[frame])
    dampers = [Position(**place) for place in places]
    ends = drawings.draw_elevation(Figure().add_subplot(), building, frame, dampers).ends

    drawn = elevation(client, heights=["10 ft", 3.048], bays=[6, "800 cm"], dampers=places)
    found = [[*each["lines"][0][0], *each["lines"][-1][-1]] for each in drawn["dampers"]]
    assert found == [pytest.approx([*start, *end]) for start, end in ends.values()]
    assert found[0] == pytest.approx([6, 0, 14, 3.048])
    assert (drawn["devices"], drawn["schematic"]) == (5, True)


def test_what_is_half_typed_is_left_out_of_the_drawing(client):
    wrong = [{"storey": 3}, {"storey": 1, "bay": 2}, {"storey": "x"}, {"count": 2}, None, 7]
    assert elevation(client, heights=[3], bays=[6], dampers=[*wrong, {"storey": 1}])["devices"] == 1
    for heights in ([], None, [None], ["3 kN"], [0], [1e300], [3] * 151):
        assert elevation(client, heights=heights, bays=[], dampers=[]) is None
    assert elevation(client, heights=[3], bays=[None]) is None
