"""Runs the compose services as plain processes, with their own commands and environment.

Only what a container engine would provide is changed. The host ``redis`` and the API's 0.0.0.0
become 127.0.0.1, both ports are free ones, and each process gets a folder for /data and /tmp.
"""

import os
import socket
import subprocess
import sys
from pathlib import Path

from dashpot_cli.supervisor import stop
from dashpot_jobs.processes import tied_to
from tests.deploy.tools import require


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Container:
    def __init__(self, service, folder, redis_port, api_port):
        folder.mkdir()
        self.folder = folder
        self.log = folder.with_suffix(".log")
        self.process = None
        self._command = list(service["command"])
        self._check = service["healthcheck"]["test"][1:]
        programs = [str(Path(each).parent) for each in (sys.executable, require("redis-server"))]
        self._environment = {
            "PATH": os.pathsep.join([*programs, os.environ["PATH"]]),
            "TMPDIR": str(folder),
            **{
                name: text.replace("@redis:6379/", f"@127.0.0.1:{redis_port}/")
                for name, text in service["environment"].items()
            },
        }
        if "DASHPOT_HOST" in self._environment:
            self._environment |= {"DASHPOT_HOST": "127.0.0.1", "DASHPOT_PORT": str(api_port)}
        if self._command[0] == "redis-server":
            self._command += ["--bind", "127.0.0.1", "--port", str(redis_port)]
            self._check[1:1] = ["-p", str(redis_port)]

    def start(self):
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                self._command,
                cwd=self.folder,
                env=self._environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                preexec_fn=tied_to(os.getpid()),
            )

    def execute(self, command, stdin=b""):
        return subprocess.run(
            command,
            cwd=self.folder,
            env=self._environment,
            input=stdin,
            capture_output=True,
            timeout=60,
        )

    def healthy(self):
        assert self.process is None or self.process.poll() in (None, 0), self.log.read_text()
        return self.execute(self._check).returncode == 0


class Project:
    """Redis, the API, the reconciler and two workers. None is started yet."""

    def __init__(self, services, folder):
        self.redis_port, self.api_port = _free_port(), _free_port()

        def container(name, suffix=""):
            return Container(
                services[name], folder / f"{name}{suffix}", self.redis_port, self.api_port
            )

        self.redis, self.api, self.reconciler = map(container, ("redis", "api", "reconciler"))
        self.workers = [container("worker", "-1"), container("worker", "-2")]
        self.parts = [self.api, self.reconciler, *self.workers]

    def down(self):
        for tier in (self.parts, [self.redis]):
            stop([each.process for each in tier if each.process], grace=30)
