"""From a request's body to a result that can be stored, and back."""

import json

import pytest
from marshmallow import ValidationError

from dashpot.design import FiveStepBrief, FiveStepDesign
from dashpot_jobs.encoding import from_json, result_json, to_json
from dashpot_jobs.schemas.base import input_errors
from dashpot_jobs.schemas.dampers import DampersField
from dashpot_jobs.schemas.five_step import FiveStepBriefSchema, FiveStepSchema
from tests.buildings import three_storey_frame
from tests.design.buildings import design, design_example, example


@pytest.mark.parametrize(
    "make",
    [
        lambda: design_example("five-step-ten-storey"),
        lambda: design(three_storey_frame(damping=0), {"bay": 2, "stiffness": "rigid"}, exponent=1),
    ],
)
def test_a_result_survives_storage_and_its_dampers_are_valid_input(make):
    result = make()
    stored = json.loads(json.dumps(result_json(result)))
    assert from_json(stored, FiveStepDesign) == result
    assert DampersField().deserialize(stored["dampers"]) == result.dampers


def test_without_frames_members_are_empty_and_achieved_damping_is_null():
    document = to_json(design_example("five-step-3s90"))
    assert (document["members"], document["achieved_damping"]) == ([], None)


def test_a_brief_loads_alone():
    body = {
        "layout": [{"share": "mass"}],
        "target": {"reduction": "40 %"},
        "velocity_factor": [2, 1],
    }
    brief = FiveStepBriefSchema().load(body)
    assert isinstance(brief, FiveStepBrief)
    assert (brief.target.reduction, brief.velocity_factor) == (0.4, (2, 1))


@pytest.mark.parametrize(
    ("change", "pointer", "words"),
    [
        ({"target": {"added_damping": 20}}, "/target/added_damping", "0.2"),
        ({"target": {"reduction": 40}}, "/target/reduction", "0.4"),
        ({"target": {}}, "/target", "exactly one"),
        ({"target": {"added_damping": 0.2, "reduction": 0.4}}, "/target", "exactly one"),
        ({"layout": []}, "/layout", "got 0"),
        ({"behaviour_factor": 0.5}, "/behaviour_factor", "from 1"),
        ({"behavior_factor": 2}, "/behavior_factor", "behaviour_factor"),
        ({"inelastic_factor": [1, 0, 1]}, "/inelastic_factor/1", "got 0"),
        ({"combination": {"esa1": 1}}, "/combination/esa2", "required"),
    ],
)
def test_a_bad_body_is_refused_at_its_field(change, pointer, words):
    with pytest.raises(ValidationError) as caught:
        FiveStepSchema().load({**example("five-step-3s90"), **change})
    (error,) = input_errors(caught.value)
    assert error.pointer == pointer
    assert words in error.detail
