"""Runs the requests in ``cases/``, each of which the first release answered wrongly."""

import copy
import functools
import json
from pathlib import Path
from unittest import mock

import pytest

from dashpot.motions import read_record
from dashpot.suites import assembly
from dashpot_cli.request_file import read_request
from tests.real_records import records_folder
from tests.workflows.desk import Desk

MATCHED = {"count": 7, "seed": 1, "dampings": [0.05, 0.15, 0.3]}

_generate_channel = functools.cache(assembly.generate_channel)  # cases share records


def case(name, **changes):
    """The request, with some of its fields replaced. None removes one."""
    body = read_request(str(Path(__file__).parent / "cases" / f"{name}.yaml")).body
    return {field: value for field, value in (body | changes).items() if value is not None}


def run(body, kind="verification"):
    """The loaded request and its result."""
    return _run(json.dumps(body), kind)


def codes(result):
    return [reason.code for reason in result.conclusion.reasons]


def outcome(body, kind="verification"):
    result = run(body, kind)[1]
    return result.conclusion.status, codes(result)


def with_building(body, **changes):
    return body | {"building": body["building"] | changes}


def uploaded(body, desk):
    body = copy.deepcopy(body)
    for use in body["motions"].get("records", ()):
        if (folder := records_folder()) is None:
            pytest.skip("there is no shared/records folder beside the checkout")
        use["id"] = desk.keep(read_record((folder / use.pop("file")).read_bytes()))
    return body


@functools.cache
def _run(text, kind):
    desk = Desk()
    with mock.patch.object(assembly, "generate_channel", _generate_channel):
        return desk.run(kind, uploaded(json.loads(text), desk))
