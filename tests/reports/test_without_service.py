"""``dashpot_reports.report``: the service's document, from Python."""

import subprocess
import sys

import pytest

import dashpot
from dashpot_api.app import create_app
from dashpot_jobs.encoding import from_json, to_json
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.kinds import REGISTRY
from dashpot_jobs.schemas.five_step import FiveStepSchema
from dashpot_jobs.settings import Settings
from dashpot_reports import finding, report
from tests.reports.support import Page, check_page

FIVE_STEP = FiveStepSchema().load(EXAMPLES["five-step-3s90"].load())


@pytest.fixture(scope="module")
def client():
    return create_app(Settings()).test_client()


@pytest.mark.usefixtures("undrawn")
@pytest.mark.parametrize("kind", [k for k in REGISTRY if not k.queued], ids=lambda kind: kind.name)
def test_python_gets_the_services_document(client, kind):
    request = kind.loaded().load(kind.loaded.example)
    served = client.post(
        f"{kind.path}?units=us", json=kind.loaded.example, headers={"Accept": "text/html"}
    )
    assert report(request, request.run(), units="us") == served.text


@pytest.mark.parametrize("kind", [k for k in REGISTRY if k.queued], ids=lambda kind: kind.name)
def test_each_jobs_report_is_found_from_its_types(kind):
    request = kind.loaded.schema().load(kind.loaded.schema.example)
    assert finding.kind_of(request, object.__new__(kind.loaded.result_type)) == kind.job_kind


@pytest.mark.usefixtures("undrawn")
def test_a_verification_in_us_units_is_the_same_before_and_after_it_is_stored():
    request = dashpot.VerificationRequest(
        building=dashpot.Building(
            storeys=[dashpot.Storey(height=3, mass=1e5)],
            frames=[dashpot.ShearFrame(name="A", stiffness=4e7)],
        ),
        dampers=[dashpot.Damper(storey=1, coefficient=8e5)],
        hazard=dashpot.Ec8Spectrum(ag=3.0, ground="C"),
        motions=dashpot.Motions(generate=dashpot.Generate(count=1), scale=0.5),
        limits=dashpot.Limits(damper_force=18 * 4448.2216152605),  # under its design force
        engine="native",
    )
    result = dashpot.verify(request)
    document = report(request, result, units="us")
    assert document == report(request, from_json(to_json(result), type(result)), units="us")
    text = Page(document).text
    assert "against a limit of 18 kip." in text
    assert "The mean PGA in g is" in text
    assert "kN" not in text
    assert "against a limit of 80.07 kN." in Page(report(request, result)).text


def test_a_saved_report_needs_nothing_of_the_service(tmp_path):
    script = """
import sys
import dashpot, dashpot_reports
from dashpot.hazard import SpectrumRequest

request = SpectrumRequest(hazard=dashpot.Ec8Spectrum(ag=3.0, ground="C"))
dashpot_reports.report(request, request.run()).save(sys.argv[1])
assert not {"dashpot_jobs", "flask", "marshmallow", "redis"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script, tmp_path / "report.html"], check=True)
    assert check_page((tmp_path / "report.html").read_text(encoding="utf-8")).drawn


@pytest.mark.usefixtures("undrawn")
def test_a_notebook_shows_it_in_a_frame_that_runs_nothing():
    document = report(FIVE_STEP, FIVE_STEP.run())
    ((tag, attributes),) = Page(document._repr_html_()).elements
    assert (tag, attributes["sandbox"], attributes["srcdoc"]) == ("iframe", None, document)


def test_a_wrong_call_says_what_is_wanted():
    design = FIVE_STEP.run()
    with pytest.raises(TypeError, match=r"needs a .*FiveStepRequest, not a Building"):
        report(FIVE_STEP.building, design)
    with pytest.raises(TypeError, match="Give the request first"):
        report(design, FIVE_STEP)
    with pytest.raises(dashpot.InputError, match="must be one of si, us"):
        report(FIVE_STEP, design, units="imperial")
