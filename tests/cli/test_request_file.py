"""Reading a request as people save it."""

import json
from pathlib import Path

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from dashpot_api import body as api_body
from dashpot_cli import request_file, strict_yaml
from dashpot_cli.exits import CommandError, Fault
from dashpot_cli.request_file import parse_request
from dashpot_jobs.examples import EXAMPLES

VALUES = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats(allow_nan=False, allow_infinity=False)
    | st.text(),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text(), inner, max_size=4),
    max_leaves=12,
)
BODIES = st.dictionaries(st.text(), VALUES, max_size=4)
ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])


class QuotingDumper(yaml.SafeDumper):
    pass


QuotingDumper.add_representer(
    str, lambda dumper, text: dumper.represent_scalar("tag:yaml.org,2002:str", text, style='"')
)


def read(text, name="request.yaml"):
    return parse_request(text if isinstance(text, bytes) else text.encode(), Path(name))


@given(BODIES, ENCODINGS, st.sampled_from(["\n", "\r\n", "\r"]), st.sampled_from([".json", ".yml"]))
def test_json_comes_back_whole_however_it_was_saved(body, encoding, ending, suffix):
    text = json.dumps(body, indent="\t", ensure_ascii=False).replace("\n", ending)
    assert read(text.encode(encoding), f"request{suffix}").body == body


@given(BODIES, ENCODINGS, st.sampled_from([True, False, None]))
def test_yaml_comes_back_whole(body, encoding, flow):
    text = "# a comment\n" + yaml.dump(body, Dumper=QuotingDumper, default_flow_style=flow)
    assert read(text.encode(encoding)).body == body


@given(st.binary(max_size=60) | st.text("{}[]:,-&*!|>?#'\"\n\t <a1.%@\\", max_size=40))
def test_anything_is_read_as_json_or_refused(data):
    try:
        body = read(data).body
    except CommandError as error:
        faults = error.faults
    else:
        assert json.loads(json.dumps(body)) == body
        return
    assert faults[0].detail


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *[("1e5", 1e5), ("2.1E11", 2.1e11), (".5", 0.5), ("-3", -3), ("TRUE", True), ("~", None)],
        *[("'1e5'", "1e5"), ("!!str 12", "12"), ("0.35 g", "0.35 g")],
        *[(word, word) for word in ("y", "no", "on", "2026-03-01", "12:30", "010", "0x1F", "1_0")],
    ],
)
def test_yaml_makes_no_guesses(typed, meant):
    body = read(f"y: {typed}").body
    assert body == {"y": meant}
    assert type(body["y"]) is type(meant)


def test_anchors_and_merges_repeat_a_storey():
    body = read("s:\n- &a {height: 3, mass: 1}\n- *a\n- {height: 4, <<: *a}").body
    assert body["s"] == [{"height": 3, "mass": 1}] * 2 + [{"height": 4, "mass": 1}]


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]\n" for n in range(1, 12)
)
TOWER = "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}]\n" for n in range(1, 40))


@pytest.mark.parametrize(
    ("text", "suffix", "line", "cause"),
    [
        ("a: 1\nb: 2\na: 3", "yaml", 3, "given twice; the first is on line 1"),
        ('{"b": {"a": 1,\n"a": 3}}', "json", 2, "'a' is given twice"),
        ("a:\n\tb: 1", "yaml", 2, "not tabs"),
        ("a:\xa01\nb: 2", "yaml", 2, "no-break space"),
        ("a: 1\nbays: [8,23, 8,23]", "yaml", 2, "decimal commas"),
        ("a: !!python/object/apply:os.getcwd []", "yaml", 1, "is not taken"),
        ("a: &a [*a]", "yaml", 1, "names no anchor"),
        ("a: 1\n---\nb: 2", "yaml", 2, "second document"),
        ("a: 1\nb: \x1b", "yaml", 2, "control character"),
        pytest.param(BOMB, "yaml", 7, "passes 8 MB", id="bomb"),
        pytest.param(TOWER, "yaml", 32, "nested too deeply", id="tower"),
        pytest.param("a: " + "[" * 10**5, "yaml", 1, "nest", id="deep yaml"),
        pytest.param('{"a":' + "[" * 10**5, "json", None, "nested", id="deep json"),
        pytest.param("#" * 8_000_001, "yaml", None, "larger than 8 MB", id="large"),
        ('{"a": 1,\n}', "json", None, "remove the comma"),
        ('{\n// note\n"a": 1}', "json", 2, "no comments"),
        ("", "json", None, "is empty"),
        ("- 1", "yaml", None, "must be an object"),
        (b"PK\x03\x04\x14\x00\x00\x00\x08", "xlsx", None, "is not text"),
    ],
)
def test_a_refusal_names_the_line_and_the_cause(text, suffix, line, cause):
    with pytest.raises(CommandError) as refusal:
        read(text, f"request.{suffix}")
    [fault] = refusal.value.faults
    assert cause in fault.detail
    assert line in (None, fault.line)


def test_a_guessed_code_page_warns():
    request = read("name: Università".encode("cp1252"))
    assert request.body == {"name": "Università"}
    assert "Windows-1252" in request.warnings[0]


@pytest.mark.parametrize("text", ["a:\n- {b: 1}\n- {b: 2}", '{"a": [\n\t{"b": 1},\n\t{"b": 2}]}'])
def test_a_pointer_finds_its_line_or_the_nearest_around_it(text):
    faults = [Fault(pointer, "") for pointer in ("/a/0/b", "/a/1/missing", "/missing")]
    assert [fault.line for fault in read(text).refusal(faults).faults] == [2, 3, None]


def test_the_limits_are_the_services():
    assert request_file.MAX_BYTES == strict_yaml.MAX_CHARACTERS == api_body.MAX_JSON_BYTES
    assert strict_yaml.MAX_LEVELS == api_body.MAX_LEVELS


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_written_as_yaml_is_the_same_request(dashpot, name):
    assert dashpot("examples", name, "--out", "mine.yaml").exit_code == 0
    assert read(Path("mine.yaml").read_bytes()).body == EXAMPLES[name].load()
