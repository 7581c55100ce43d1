"""A small kind of job, and checks of a response against the OpenAPI document."""

from dataclasses import dataclass

from jsonschema import Draft202012Validator

from dashpot.analysis import undamped_modes
from dashpot.errors import EngineUnavailableError
from dashpot.model import Building
from dashpot_jobs.kinds.base import JobKind, Split
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.fields import Choice, Nested

ANN, ANNS_NEXT, BOB = "first-test-key-of-ann", "second=test:key/of+ann==", "only-test-key-of-bob"
KEYS = (("ann", ANN), ("ann", ANNS_NEXT), ("bob", BOB))
ROUTE = "/v1/storey-surveys"
COLUMNS = b"0 0\n0.01 1\n0.02 -1\n"
BODY = {
    "building": {
        "storeys": [{"height": 3, "mass": "100 t"}, {"height": 3, "weight": "900 kN"}],
        "frames": [{"name": "A", "kind": "shear", "stiffness": "100 kN/mm"}],
    }
}


@dataclass(frozen=True)
class Survey:
    building: Building
    engine: str = "working"


class SurveySchema(ModelSchema):
    model = Survey
    example = BODY

    building = Nested(BuildingSchema, required=True)
    engine = Choice("working", "missing", "faulty")


@dataclass(frozen=True)
class SurveyResult:
    storeys: int


class SurveyKind(JobKind):
    """One unit a storey. No worker knows it: the tests do a worker's part on the ledger."""

    name = "survey"
    route = "storey-surveys"
    summary = "Count the storeys."
    schema = SurveySchema
    result_type = SurveyResult

    def split(self, request, records):
        if request.engine == "missing":
            raise EngineUnavailableError("OpenSeesPy is not installed.")
        if request.engine == "faulty":
            raise ZeroDivisionError("a private detail")
        undamped_modes(request.building)
        return Split(units=[{} for _ in request.building.storeys])

    def run(self, request, unit, workspace):
        raise NotImplementedError

    def combine(self, request, outputs, workspace):
        raise NotImplementedError


def check_schema(document, schema, value):
    Draft202012Validator({**schema, "components": document["components"]}).validate(value)


def check_documented(document, route, response):
    """The response's status, media type and body are those that the document promises."""
    described = document["paths"][route][response.request.method.lower()]["responses"]
    described = described[str(response.status_code)]
    if "$ref" in described:
        described = document["components"]["responses"][described["$ref"].split("/")[-1]]
    check_schema(document, described["content"][response.mimetype]["schema"], response.json)


def problem(response, status):
    assert (response.status_code, response.mimetype) == (status, "application/problem+json")
    body = response.json
    assert (body["type"], body["status"]) == ("about:blank", status)
    assert body["title"]
    return body


def refusals(response):
    return {error["pointer"]: error["detail"] for error in problem(response, 422)["errors"]}
