"""The commands that start the service, and what they leave behind."""

import os
import signal
import socket
import subprocess
import sys

import httpx
import psutil
import pytest
from click.testing import CliRunner

from dashpot import __version__
from dashpot_cli.main import main
from dashpot_cli.stack import temporary_stack
from dashpot_jobs.processes import python_module, tied_to
from tests.ledger.servers import running_server
from tests.service.harness import WITH_PROBE, alive, eventually, serving


def dashpot(*arguments, **environment):
    return CliRunner().invoke(main, arguments, env={"DASHPOT_REDIS_URL": None, **environment})


def test_the_version_is_shown():
    assert __version__ in dashpot("--version").output


def test_a_temporary_stack_is_private_and_leaves_nothing(monkeypatch, tmp_path):
    monkeypatch.setenv("DASHPOT_REDIS_URL", f"unix://{tmp_path}/the-users-own")
    with temporary_stack(workers=1) as stack:
        assert httpx.get(f"{stack.url}/readyz", trust_env=False).status_code == 200
        serve = psutil.Process(stack.pid)
        family = [serve, *serve.children(recursive=True)]
    assert not [process for process in family if alive(process)]
    assert not stack.data_dir.exists()


def test_however_serve_ends_no_process_is_left_and_no_work_is_lost(tmp_path, trace):
    # No socket could have this path, and no URL could hold it as it is.
    data_dir = tmp_path / ("Progetto n° 1 #?%20 " + "x" * 100)
    data_dir.mkdir()
    environment = WITH_PROBE | {"DASHPOT_LEASE_SECONDS": "2", "TMPDIR": str(tmp_path.parent)}
    job_id = None
    for attempt, ending in enumerate([signal.SIGINT, signal.SIGTERM, signal.SIGKILL], start=1):
        with serving(data_dir, 1, environment) as service:
            job_id = job_id or service.submit("probes", trace.body({}, trace.held))
            eventually(lambda attempt=attempt: len(trace.attempts(1)) == attempt)
            family = service.family()
            os.killpg(service.process.pid, ending)
            if ending == signal.SIGKILL:
                eventually(lambda family=family: not any(map(alive, family)), seconds=10)
            else:
                assert service.process.wait(30) == 0
                assert not [process for process in family if alive(process)]
                assert service.log.read_text().count("handed back") == attempt
                assert "Traceback" not in service.log.read_text()
    trace.open_gate()
    with serving(data_dir, 1, environment) as service:
        assert len(service.result(job_id)["outputs"]) == 2
    assert len(trace.attempts(0)) == 1


def test_parts_that_die_are_started_again(tmp_path):
    words = ("gunicorn", "dashpot_worker.worker", "reconciler", "valkey-server")
    with serving(tmp_path, 1, WITH_PROBE) as service:
        service.result(service.submit("probes", {"units": [{}]}))
        before = service.family()[1:]
        for word in words:
            service.part(word).kill()
        eventually(lambda: not any(map(alive, before)))
        eventually(lambda: all(map(service.part, words)))
        eventually(lambda: service.http.get("/readyz").is_success)
        assert len(service.result(service.submit("probes", {"units": [{}]}))["outputs"]) == 1


def test_the_parts_run_alone_against_one_redis(tmp_path, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    commands = [["api", f"--port={port}"], ["worker", "--workers=1"], ["reconciler"]]
    with running_server(tmp_path) as url:
        parts = [
            subprocess.Popen(
                python_module("dashpot_cli", *command),
                env={**os.environ, **WITH_PROBE, "DASHPOT_REDIS_URL": url},
                preexec_fn=tied_to(os.getpid()),
            )
            for command in commands
        ]
        try:
            eventually(lambda: _accepts(port))
            address = f"http://127.0.0.1:{port}"
            with httpx.Client(base_url=address, timeout=60, trust_env=False) as http:
                job = http.post("/v1/probes", json={"units": [{}]}).headers["Location"]
                eventually(lambda: http.get(f"{job}?wait=5").json()["status"] == "succeeded")
            for part in ("api", "worker", "reconciler"):
                eventually(lambda part=part: _health(part, port, url) == 0)
            with monkeypatch.context() as elsewhere:
                elsewhere.setattr(socket, "gethostname", lambda: "another-host")
                assert _health("worker", port, url) == 1
        finally:
            for part in parts:
                part.terminate()
            statuses = [part.wait(30) for part in parts]
        assert [_health(part, port, url) for part in ("api", "worker")] == [1, 1]
    assert statuses == [0, 0, 0]
    assert _health("reconciler", port, url) == 1


def _health(part, port, url):
    result = dashpot("health", part, f"--port={port}", DASHPOT_REDIS_URL=url)
    assert result.output.startswith(("The ", "Error: ")), result.exception
    return result.exit_code


def _accepts(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


def test_a_busy_port_is_refused_before_anything_starts(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = dashpot("serve", f"--port={port}", f"--data-dir={tmp_path / 'data'}")
    assert result.exit_code == 1
    assert f"Port {port} on 127.0.0.1 is in use" in result.output
    assert not (tmp_path / "data").exists()


def test_a_busy_data_directory_is_refused(tmp_path):
    with running_server(tmp_path):
        result = dashpot("serve", "--port=0", f"--data-dir={tmp_path}")
    assert result.exit_code == 1
    assert f"is using {tmp_path}" in result.output


def test_a_data_directory_that_cannot_be_made_is_refused(tmp_path):
    (tmp_path / "file").touch()
    result = dashpot("serve", "--port=0", f"--data-dir={tmp_path / 'file' / 'data'}")
    assert result.exit_code == 1
    assert "Cannot keep data in" in result.output


def test_damaged_data_stops_the_start_and_is_left_as_it_was(tmp_path):
    manifest = tmp_path / "appendonlydir" / "appendonly.aof.manifest"
    manifest.parent.mkdir()
    manifest.write_text("damaged\n")
    with pytest.raises(Exception, match=r"could not start: Valkey \(log: "), serving(tmp_path, 1):
        pass
    assert manifest.read_text() == "damaged\n"


@pytest.mark.parametrize("part", ["api", "worker", "reconciler"])
def test_a_part_alone_asks_for_redis(part):
    result = dashpot(part)
    assert result.exit_code == 1
    assert "Set DASHPOT_REDIS_URL" in result.output


def test_a_bad_setting_is_refused_before_anything_starts():
    result = dashpot("serve", DASHPOT_LEASE_SECONDS="soon")
    assert result.exit_code == 1
    assert "DASHPOT_LEASE_SECONDS must be a number" in result.output


@pytest.mark.parametrize(
    ("modules", "unwanted"),
    [
        ("dashpot_jobs.kinds", {"openseespy", "openseespylinux", "numba"}),
        ("dashpot_worker.worker, dashpot_worker.reconciler", {"numpy"}),
    ],
)
def test_processes_load_only_what_they_need(modules, unwanted):
    code = f"import sys, {modules}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not unwanted & set(loaded)
