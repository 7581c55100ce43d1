"""The commands as a user runs them, on the real service."""

import csv
import json
import os
import pty
import re
import signal
import subprocess
import sys
import uuid
import zipfile
from contextlib import suppress
from pathlib import Path

import pytest

from dashpot_cli.client import Client
from dashpot_jobs.examples import EXAMPLES
from tests.cli.support import (
    BUILDING,
    DESIGN,
    FIVE_STEP,
    HAZARD,
    PUSHOVER,
    RECORD,
    in_foreground,
    saved,
)
from tests.service.harness import PATIENCE, alive, eventually

COMMAND = [sys.executable, "-m", "dashpot_cli"]
NAMED = {"file": "record.txt", "dt": 0.02, "units": "g"}
SHAKEN = {"building": BUILDING, "hazard": HAZARD, "motions": {"records": [NAMED]}}
NATIVE = SHAKEN | {"engine": "native"}
DAMPERS = [{"storey": 1, "coefficient": 1e6}]
CURVE = {"file": "curve.csv", "displacement_unit": "mm", "force_unit": "kN"}
PREDICTED = [DAMPERS[0] | {"predicted": {"stroke": "30 mm", "velocity": "0.2 m/s"}}]
SIZES = {"from": 0.05, "to": 1, "steps": 4}


@pytest.fixture(autouse=True)
def inputs(dashpot):
    Path("record.txt").write_text(RECORD)
    Path("curve.csv").write_text("0,0\n35,900\n70,900\n140,900\n", encoding="utf-16")


@pytest.fixture
def undrawn(monkeypatch):
    """Reports take most of a run's time, and have tests of their own."""
    for call in ("report", "compute_report"):
        monkeypatch.setattr(Client, call, lambda *_, **__: "<!doctype html>")


def row(text, first):
    return next(line.split() for line in text.splitlines() if line.split()[:1] == [first])


def test_a_verification_from_yaml_and_record_files_to_a_folder(connected):
    Path("project/motions").mkdir(parents=True)
    Path("record.txt").rename("project/motions/one.txt")
    request = f"""\
building: {json.dumps(BUILDING).replace('"40 kN/mm"', "4e7")}
hazard: {json.dumps(HAZARD)}
design: {json.dumps(DESIGN)}
motions:
  records:
  - &one {{file: motions\\one.txt, dt: 0.02, units: g}}
  - {{<<: *one, scale: 0.5}}
limits: {{drift_ratio: 2 %}}
engine: native
histories: true
metadata: {{issued: 2026-03-01}}
"""
    Path("project/frame.yaml").write_text(request, encoding="utf-16")
    ran = connected("run", "verifications", "project/frame.yaml")
    assert (ran.exit_code, ran.stderr) == (0, "")

    folder = Path("frame-results")
    result = json.loads((folder / "result.json").read_text())
    assert [each["scale"] for each in result["suite"]["records"]] == [1, 0.5]
    drift = result["damped"]["max"]["storeys"][0]["drift_ratio"]
    assert float(row(ran.stdout, "damped")[2]) == pytest.approx(100 * drift, rel=0.005)  # 3 figures
    assert "NOT VERIFIED. The design meets its limit on drift ratio" in ran.stdout
    assert "<svg" in (folder / "report.html").read_text()
    assert sorted(os.listdir(folder / "files")) == sorted(result["files"]) != []  # noqa: PTH208
    size = next(csv.DictReader((folder / "schedule.csv").read_text("utf-8-sig").splitlines()))
    assert float(row(ran.stdout, "D1")[4]) == float(size["Design force (kN)"])
    assert len(connected("jobs", "--metadata", "issued:2026-03-01", "--json").json["jobs"]) == 1


def test_a_new_run_leaves_nothing_of_the_last_and_all_of_the_users(connected, undrawn):
    connected("run", "verification", saved(NATIVE | {"design": DESIGN, "histories": True}), "-oout")
    assert Path("out/schedule.csv").exists()
    Path("out/notes.txt").write_text("mine")
    assert connected("run", "modal", saved({"building": BUILDING}), "-oout").exit_code == 0
    left = {path.name for path in Path("out").iterdir()}
    assert left == {"notes.txt", "result.json", "report.html"}


def test_us_units_reach_the_summary_and_the_report(connected):
    body = {"dampers": [PREDICTED[0] | {"coefficient": "100 kip (s/in)^0.5", "exponent": 0.5}]}
    ran = connected("run", "schedule", "-", "--units", "us", input=json.dumps(body))
    assert ran.exit_code == 0, ran.output
    assert row(ran.stdout, "D1")[2] == "100"
    assert "kip" in Path("schedule-results/report.html").read_text()


LIMITED = {"layout": [{}], "limits": {"drift_ratio": "0.5 %"}}
CAPACITY = {"building": BUILDING, "hazard": HAZARD, "capacity": CURVE}
SPREAD = {"building": BUILDING, "layout": [{}], "added_damping": 0.2}
CALIBRATED = {"design": {"layout": [{}], "target": {"reduction": 0.3}}}
TINY_LIMIT = {"limits": {"drift_ratio": 1e-4}}
COLLAPSING = {"design": DESIGN, "collapse_drift_ratio": 0.01}
STRONG = {"motions": {"records": [NAMED], "scale": 10}}
KIND_CASES = [
    ("five-step", FIVE_STEP, 0, "ESA1 force"),
    ("distributions", SPREAD | {"roof_displacement": {"x": 0.05}}, 0, "schedule-uniform.csv"),
    ("modal", {"building": BUILDING}, 0, "0.508"),  # 2π/(0.618·√(k/m))
    ("spectra", {"hazard": HAZARD, "periods": [0.4]}, 0, "0.719"),  # 2.5·S·ag
    ("capacity-spectrum", CAPACITY, 0, "is within capacity"),
    ("capacity-spectrum", CAPACITY | {"hazard": HAZARD | {"ag": "1.5 g"}}, 3, "FAILED."),
    ("capacity-spectrum", CAPACITY | {"target": {"drift_ratio": 1e-3}}, 3, "No added damping"),
    ("capacity-assessment", SHAKEN | CAPACITY | {"periods": [0.5], "ductilities": [2]}, 0, "roof"),
    ("sweep", {"building": BUILDING, "layout": [{}], "nominal_damping": SIZES}, 0, "layout 1"),
    ("pushover", PUSHOVER, 0, "reaches its target"),
    ("snap-back", {"building": BUILDING, "dampers": DAMPERS, "engine": "native"}, 0, "decay"),
    ("motion-suite", {"hazard": HAZARD, "motions": SHAKEN["motions"]}, 3, "EC8, NOT MET"),
    ("verification", NATIVE, 0, "INFORMATIVE. The building without dampers completes 1 run"),
    ("verification", NATIVE | TINY_LIMIT | {"dampers": DAMPERS}, 3, "DO NOT ORDER"),
    ("verification", NATIVE | COLLAPSING | STRONG, 3, "has no peaks"),
    ("calibration", NATIVE | CALIBRATED, 3, "target is to remove 30%"),
    ("comparison", NATIVE | SPREAD | {"distributions": ["uniform"]}, 0, "Of 2 cases"),
    (
        "comparison",
        NATIVE | SPREAD | TINY_LIMIT | {"distributions": ["uniform"]},
        3,
        "None of the 2 cases",
    ),
    ("optimisation", NATIVE | LIMITED, 0, "Device schedule"),
    (
        "optimisation",
        NATIVE
        | LIMITED
        | {"limits": {"drift_ratio": 0.005, "acceleration": 0.1}, "max_designs": 30},
        3,
        "FAILED.",
    ),
]


@pytest.mark.parametrize(
    ("kind", "body", "code", "printed"), KIND_CASES, ids=[f"{c[0]}-{c[2]}" for c in KIND_CASES]
)
def test_every_kind_has_a_summary_and_a_verdict(connected, undrawn, kind, body, code, printed):
    ran = connected("run", kind, saved(body))
    assert ran.exit_code == code, ran.output
    assert printed in ran.stdout
    result = json.loads(Path("request-results/result.json").read_text())
    conclusion = result["conclusion"]
    assert "version" in result
    assert (conclusion["status"] == "failed") == (code == 3)
    assert (
        f"{conclusion['status'].replace('_', ' ').upper()}. {conclusion['summary']}" in ran.stdout
    )


def test_what_is_not_verified_exits_with_0_unless_strict(connected, undrawn):
    weak = NATIVE | {"dampers": DAMPERS, "limits": {"drift_ratio": 0.05}}
    ran = connected("run", "verification", saved(weak), "--json")
    assert (ran.exit_code, ran.json["conclusion"]["status"]) == (0, "not_verified")
    assert (ran.json["passed"], ran.json["status"]) == (True, "unproven")
    assert ran.json["job"]["conclusion"] == ran.json["conclusion"]
    assert connected("fetch", ran.json["job"]["id"], "--strict").exit_code == 4
    assert "not verified" in connected("jobs", "--limit", "1").stdout
    for body, code in ((weak, 4), (weak | TINY_LIMIT, 3), (NATIVE, 0)):
        assert connected("run", "verification", saved(body), "--strict").exit_code == code


def test_a_service_that_gives_no_conclusion_is_not_taken_to_have_passed(
    connected, undrawn, monkeypatch
):
    compute = Client.compute
    monkeypatch.setattr(Client, "compute", lambda *each: compute(*each) | {"conclusion": None})
    ran = connected("run", "five-step", saved(FIVE_STEP))
    assert (ran.exit_code, "gives no conclusion" in ran.stderr) == (5, True)


def test_a_spectrum_file_is_the_hazard(connected, undrawn):
    Path("site.csv").write_text("T;Sa\n0;0,2\n0,5;0,6\n2;0,1\n")
    body = {"hazard": {"file": "site.csv", "units": "g"}, "periods": [0.5]}
    ran = connected("run", "spectrum", saved(body), "--json")
    assert ran.json["result"]["accelerations"] == pytest.approx([0.6 * 9.80665])
    assert (ran.json["passed"], ran.json["job"]) == (None, None)
    assert all(Path(path).exists() for path in ran.json["written"])


def test_a_zip_of_several_records_needs_a_member(connected, undrawn):
    with zipfile.ZipFile("suite.zip", "w") as archive:
        archive.writestr("set/long.txt", RECORD * 2)
        archive.writestr("set/short.txt", RECORD)

    def run(**member):
        motions = {"records": [NAMED | {"file": "suite.zip", **member}]}
        return connected("run", "verification", saved(NATIVE | {"motions": motions}), "--json").json

    [fault] = run()["error"]["errors"]
    assert fault["pointer"] == "/motions/records/0/member"
    assert "set/long.txt, set/short.txt" in fault["detail"]
    [used] = run(member="short.txt")["result"]["suite"]["records"]
    assert used["duration"] == pytest.approx(3)


def test_a_refusal_gives_each_field_with_its_line(connected):
    Path("bad.yaml").write_text(
        "building:\n  storeys:\n  - {hieght: 3, mass: 1 t}\n  - {height: 3, mass: 5 m}\n"
    )
    ran = connected("run", "modal", "bad.yaml")
    assert (ran.exit_code, ran.stdout) == (2, "")
    assert "line 3: /building/storeys/0/hieght: unknown field; did you mean 'height'?" in ran.stderr
    assert "line 4: /building/storeys/1/mass: " in ran.stderr
    assert not Path("bad-results").exists()


@pytest.mark.parametrize(
    ("entry", "field", "cause"),
    [
        ({"file": "absent.at2"}, "file", "No such file"),
        ({"file": "."}, "file", "is not a file"),
        ({"file": "record.txt", "units": "g"}, "dt", "record.txt: "),
        (NAMED | {"id": "0"}, "file", "either file or id"),
        (NAMED | {"unit": "g"}, "unit", "did you mean 'units'"),
        (NAMED | {"orthogonal": {"file": 3}}, "orthogonal/file", "must be a path"),
        (NAMED | {"channel": 2}, "channel", "2"),
    ],
)
def test_a_fault_in_a_named_file_is_laid_at_its_entry(connected, entry, field, cause):
    body = NATIVE | {"motions": {"records": [NAMED, entry]}}
    ran = connected("run", "verification", saved(body), "--json")
    [fault] = ran.json["error"]["errors"]
    assert (ran.exit_code, fault["pointer"]) == (2, f"/motions/records/1/{field}")
    assert cause in fault["detail"]
    assert fault["line"] > 1


def test_no_output_replaces_an_input(connected):
    name = saved(FIVE_STEP, "result.json")
    ran = connected("run", "five-step", name, "--out", ".")
    assert (ran.exit_code, json.loads(Path(name).read_text())) == (2, FIVE_STEP)
    assert "could replace the input" in ran.stderr
    assert connected("run", "five-step", name, "--out", "record.txt/out").exit_code == 2


def test_a_report_that_cannot_be_had_loses_nothing_else(connected, proxy):
    proxy.faults += [None, (500, {}, b"")]
    ran = connected("run", "five-step", saved(FIVE_STEP), "--url", proxy.url, "--json")
    assert (ran.exit_code, ran.json["error"]["code"]) == (5, "service")
    left = {path.name for path in Path("request-results").iterdir()}
    assert left == {"result.json", "schedule.csv"}


def test_users_text_is_neither_markup_nor_escape_codes(connected, undrawn):
    text, shown = "[red]:fire:\x1b[2J", r"[red]:fire:\x1b[2J"
    tag = uuid.uuid4().hex
    body = PUSHOVER | {"metadata": {"a": text, "t": tag}}
    body["limit_states"] = [{"name": "[red]:fire:", "capacities": [{"drift_ratio": 0.01}]}]
    assert "[red]:fire:" in connected("run", "pushover", saved(body)).stdout
    for ran in (
        connected("jobs", "--metadata", f"t:{tag}"),
        connected("run", "pushover", saved(PUSHOVER | {text: 1})),
    ):
        assert shown in ran.output
        assert "\x1b" not in ran.output


def test_submit_now_and_fetch_or_cancel_later(connected, undrawn, busy):
    tag = uuid.uuid4().hex
    submit = ("run", "pushover", saved(PUSHOVER | {"metadata": {"t": tag}}), "--no-wait")
    kept = connected(*submit, "--idempotency-key", tag).stdout.strip()
    assert connected(*submit, "--idempotency-key", tag, "--json").json["job"]["id"] == kept
    dropped = connected(*submit).stdout.strip()

    late = connected("fetch", kept, "--timeout", "0", "--json")
    assert (late.exit_code, late.json["error"]["job_id"]) == (6, kept)
    cancelled = connected("cancel", "unknown", dropped)
    assert (cancelled.exit_code, cancelled.stdout) == (2, f"Job {dropped} is cancelled.\n")
    assert connected("fetch", dropped).exit_code == 4
    listed = connected("jobs", "--metadata", f"t:{tag}", "--status", "queued", "--json").json
    assert ([job["id"] for job in listed["jobs"]], listed["more"]) == ([kept], False)
    assert "There are more" in connected("jobs", "--kind", "pushovers", "--limit", "1").stdout

    busy()
    assert connected("fetch", kept).exit_code == 0
    assert Path(f"{kept}-results/result.json").exists()


def test_exit_codes_tell_errors_apart(connected, service, proxy, monkeypatch):
    def ending(*arguments):
        ran = connected(*arguments, "--json")
        return ran.exit_code, ran.json["error"]["code"], ran.json["error"]["message"]

    bug = service.submit("probes", {"units": [{"fault": "bug"}]})
    assert ending("fetch", bug)[:2] == (4, "job_failed")
    assert ending("fetch", "unknown") == (2, "bad_input", "There is no such job.")
    assert ending("run", "modal")[:2] == (2, "bad_input")
    assert "Did you mean verification?" in ending("run", "verifcation", "a.json")[2]
    assert ending("jobs", "--url", "localhost")[0] == 2

    proxy.faults.append((503, {"Retry-After": "3600"}, b""))
    code, _, message = ending("run", "pushover", saved(PUSHOVER), "--url", proxy.url)
    assert code == 5
    assert message.endswith(f"--idempotency-key {proxy.seen[0][1]['Idempotency-Key']}")

    monkeypatch.setenv("DASHPOT_API_KEY", "not-the-key")
    code, _, message = ending("jobs")
    assert (code, "DASHPOT_API_KEY" in message, "not-the-key" in message) == (5, True, False)


def test_what_needs_a_lasting_service_says_so(dashpot):
    by_id = saved(NATIVE | {"motions": {"records": [{"id": "0"}]}})
    for arguments in (
        ["jobs"],
        ["run", "sweep", by_id, "--no-wait"],
        ["run", "verification", by_id],
    ):
        ran = dashpot(*arguments)
        assert (ran.exit_code, "--url" in ran.stderr) == (2, True)


def test_examples_are_listed_printed_and_never_written_over_a_file(dashpot):
    assert [each["name"] for each in dashpot("examples", "--json").json["examples"]] == [*EXAMPLES]
    assert (
        json.loads(dashpot("examples", "pushover-3s90").stdout) == EXAMPLES["pushover-3s90"].load()
    )
    assert "Did you mean pushover-3s90?" in dashpot("examples", "pushover").stderr
    assert dashpot("examples", "pushover-3s90", "--out", "record.txt").exit_code == 2
    assert Path("record.txt").read_text() == RECORD


def test_ctrl_c_on_a_terminal_leaves_a_remote_job_and_says_so(connected, client, busy):
    screen, terminal = pty.openpty()
    command = [*COMMAND, "run", "pushover", saved(PUSHOVER)]
    with in_foreground(command, stderr=terminal, env={**os.environ, "TERM": "xterm"}) as process:
        os.close(terminal)
        shown = b""
        while b"Queued" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        with suppress(OSError):  # how a terminal ends
            while chunk := os.read(screen, 4096):
                shown += chunk
        assert process.wait(PATIENCE) == 130
    os.close(screen)
    [job_id] = re.findall(r"dashpot fetch (\w+)", shown.decode())
    assert client.job(job_id).status == "queued"


def test_temporary_services_answer_and_leave_nothing_behind(dashpot, tmp_path_factory):
    scratch = tmp_path_factory.mktemp("t")
    environment = {**os.environ, "TMPDIR": str(scratch)}

    def start(kind, body):
        command = [*COMMAND, "run", kind, saved(body, f"{kind}.json"), "--json"]
        return in_foreground(command, stdout=subprocess.PIPE, env=environment)

    def submitted():
        return any('"status": 202' in log.read_text() for log in scratch.glob("*/serve.log"))

    with start("spectrum", {"hazard": HAZARD, "periods": [0]}) as quick:
        answer = json.loads(quick.communicate(timeout=PATIENCE)[0])
    assert quick.returncode == 0, answer
    assert answer["result"]["accelerations"] == pytest.approx([0.25 * 1.15 * 9.80665])

    with start("verification", SHAKEN | {"motions": {"generate": {"count": 50}}}) as slow:
        eventually(submitted)
        family = slow.children(recursive=True)
        slow.send_signal(signal.SIGINT)
        error = json.loads(slow.communicate(timeout=PATIENCE)[0])["error"]
    assert slow.returncode == 130
    assert re.search("was discarded|No job is left", error["message"])
    assert len(family) >= 5
    assert not any(map(alive, family))
    assert not list(scratch.iterdir())
