"""Everything public is described, with its unit, in help() and in the OpenAPI document.

``python -m tests.docs.descriptions`` lists what is missing, by class.
"""

from dashpot.core.docstrings import described
from dashpot.model import Damper
from tests.docs import descriptions, python_reference


def test_every_docstring_entry_can_be_read_and_names_something():
    assert list(descriptions.docstring_faults()) == []


def test_every_public_field_and_argument_is_described_with_its_unit():
    assert list(descriptions.public_gaps()) == []


def test_every_openapi_field_is_described_with_its_unit():
    assert list(descriptions.openapi_gaps(descriptions.openapi())) == []


def test_a_request_field_is_documented_in_the_unit_that_it_is_read_in():
    assert list(descriptions.unit_conflicts()) == []


def test_a_request_and_a_result_take_their_words_from_one_docstring():
    schemas = descriptions.openapi()["components"]["schemas"]
    asked, answered = (
        schemas[name]["properties"]["stiffness"] for name in ("DamperInput", "Damper")
    )
    text = described(Damper)["stiffness"].text
    assert answered["description"] == f"{text} Unit: N/m."
    assert asked["description"].startswith(f"{text} A number in N/m")
    assert asked["x-unit"] == answered["x-unit"] == "N/m"


def test_gaps_are_found_wherever_a_field_can_be():
    number = {"type": "number"}
    fields = {
        "whole": {**number, "description": "Drift.", "x-unit": "m"},
        "silent": {"type": "string"},
        "listed": {"anyOf": [{"type": "array", "items": number}], "description": "Drifts."},
        "odd": {**number, "description": "Drift.", "x-unit": "furlongs"},
    }
    operation = {"parameters": [{"name": "wait", "schema": number}]}
    document = {"components": {"schemas": {"A": {"properties": fields}}}, "paths": {"/": operation}}
    assert [gap for _, gap in descriptions.openapi_gaps(document)] == [
        "silent",
        "listed has no unit",
        "odd has the unknown unit [furlongs]",
        "wait",
    ]


def test_the_python_reference_is_current():
    page = python_reference.PAGE.read_text(encoding="utf-8")
    assert page == python_reference.page(), "run python -m tests.docs.python_reference"
