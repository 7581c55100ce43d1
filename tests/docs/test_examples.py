"""The manual's examples run against one real service, and print what the manual shows."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from dashpot_api.envelope import with_envelope
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.kinds import KINDS
from tests.docs.manual import BLOCKS, PAGES, blocks, name
from tests.service.harness import serving

ADDRESS = re.compile(r"(?:http://)?(?:localhost|127\.0\.0\.1):8000")
NUMBER = re.compile(r"(\d+(?:\.\d+)?)")
NEXT = "--- next block ---"
# Any command that fails, and any HTTP error, ends the page.
STRICT = 'set -euo pipefail\ncurl() { command curl --fail --show-error --noproxy "*" "$@"; }\n'
USES = {
    "sh": {None, "not run"},
    "python": {None, "not run"},
    "json": {"file", "request", "part of", "answer"},
    "yaml": {"file", "request", "part of"},
    "text": {None, "file", "output"},
}


def marked(*uses):
    return [pytest.param(block, id=block.place) for block in BLOCKS if block.use in uses]


def runs(block, language):
    return block.language == language and block.use is None


def pages_with(language):
    return [page for page in PAGES if any(runs(block, language) for block in blocks(page))]


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("service")) as running:
        yield running


@pytest.fixture
def run(service, tmp_path):
    """Gives a script to an interpreter in an empty folder, and returns what it prints."""
    environment = {key: text for key, text in os.environ.items() if not key.startswith("DASHPOT_")}
    environment |= {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "DASHPOT_URL": service.url,
        "DASHPOT_API_KEY": "a-service-without-keys-ignores-this",
    }

    def run(interpreter, script):
        ran = subprocess.run(
            [interpreter, "-c", ADDRESS.sub(service.url, script)],
            cwd=tmp_path,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=600,
        )
        assert ran.returncode == 0, ran.stdout[-2000:] + ran.stderr[-2000:]
        return ran.stdout

    return run


def shows(printed, shown):
    """The same words, and numbers within 1%: a search may end a step apart on another processor."""
    found, expected = (NUMBER.split(" ".join(line.split())) for line in (printed, shown))
    numbers = [[float(each) for each in parts[1::2]] for parts in (found, expected)]
    return found[::2] == expected[::2] and numbers[0] == pytest.approx(numbers[1], rel=0.01)


def save_files(page, folder):
    for block in blocks(page):
        if block.use == "file":
            (folder / block.detail).write_text(block.text, encoding="utf-8")


def test_every_block_says_how_it_is_tested():
    assert [each.place for each in BLOCKS if each.use not in USES.get(each.language, ())] == []


@pytest.mark.parametrize("page", pages_with("sh"), ids=name)
def test_the_commands_run_and_print_what_is_shown(page, run, tmp_path):
    save_files(page, tmp_path)
    scripts, shown = [], []
    for block in blocks(page):
        if runs(block, "sh"):
            scripts.append(block.text)
        elif block.use == "output":
            shown += [(len(scripts) - 1, line) for line in block.text.splitlines() if line.strip()]
    printed = run("bash", STRICT + f"echo '{NEXT}'\n".join(scripts)).split(NEXT)
    for number, line in shown:
        assert any(shows(each, line) for each in printed[number].splitlines()), printed[number]


@pytest.mark.parametrize("page", pages_with("python"), ids=name)
def test_the_python_runs(page, run, tmp_path):
    """A page's later blocks go on from its first."""
    save_files(page, tmp_path)
    run(sys.executable, "".join(block.text for block in blocks(page) if runs(block, "python")))


@pytest.mark.parametrize("block", marked("not run"))
def test_commands_that_cannot_run_here_at_least_parse(block):
    if block.language == "python":
        compile(block.text, block.place, "exec")
    else:
        subprocess.run(["bash", "-n", "-c", block.text], check=True)
    pytest.skip(f"parsed, but not run: {block.detail}")


def whole_request(block):
    value = json.loads(block.text) if block.language == "json" else yaml.safe_load(block.text)
    if block.use == "request":
        return block.detail, value
    example, _, pointer = block.detail.partition(" ")
    route, body = EXAMPLES[example].route.removeprefix("/v1/"), EXAMPLES[example].load()
    for key in reversed(pointer.split("/")[1:]):
        value = [value] if key.isdigit() else {key: value}
    return route, body | value


@pytest.mark.parametrize("block", marked("request", "part of"))
def test_a_request_is_accepted(block, service):
    route, body = whole_request(block)
    queued = {kind.route: kind.schema for kind in KINDS.values()}
    if route in queued:
        assert with_envelope(queued[route])().validate(body) == {}
    else:
        answer = service.http.post(f"/v1/{route}", json=body)
        assert answer.is_success, answer.text


@pytest.mark.parametrize("block", marked("answer"))
def test_an_answer_is_json(block):
    assert json.loads(block.text)


def test_shown_output_may_differ_only_in_spacing_and_last_digits():
    assert shows(" D1   3  437.6 kN", "D1 3 438 kN")
    assert not shows("D1 3 450 kN", "D1 3 438 kN")
    assert not shows("D1 3 438 kip", "D1 3 438 kN")
