"""The command line: its commands and flags, its exit codes, and the ``DASHPOT_*`` settings."""

import json
import math
import re
from contextlib import chdir, contextmanager, suppress
from pathlib import Path

import click
from click.testing import CliRunner

import dashpot
from dashpot_cli.main import main
from dashpot_jobs.settings import Settings, SettingsError
from tests.release.compare import MUST_GIVE, as_set
from tests.service.harness import serving

_KEY = "0123456789abcdef0123456789abcdef"
_HAZARD = {"kind": "ec8", "ag": "0.25 g", "ground": "C"}
_TOO_WEAK = {
    "building": {
        "storeys": [{"height": 3.5, "mass": "100 t"}],
        "frames": [{"name": "A", "kind": "shear", "stiffness": "40 kN/mm"}],
    },
    "hazard": _HAZARD,
    "motions": {"generate": {"count": 1}},
    "limits": {"drift_ratio": "0.01 %"},
    "engine": "native",
}
_TRIAL_VALUES = ["0", *(f"{digit}e{power}" for power in range(-5, 8) for digit in (1, 2, 5))]


def describe(command=main):
    """A command's arguments, flags and subcommands."""
    context = click.Context(command, **command.context_settings)
    takes, required, places = {}, [], iter(range(len(command.params)))
    for each in command.get_params(context):
        is_option = isinstance(each, click.Option)
        names = [*each.opts, *each.secondary_opts] if is_option else [f"argument {next(places)}"]
        takes |= dict.fromkeys(names, _parameter(each.to_info_dict()))
        required += names[:1] if each.required else []
    subcommands = {name: describe(each) for name, each in getattr(command, "commands", {}).items()}
    return {"takes": takes, MUST_GIVE: required, "commands": subcommands}


def _parameter(info):
    kind = info["type"]
    described = {"is a flag": bool(info.get("is_flag")), "type": kind["param_type"]}
    described |= {key: info[key] for key in ("nargs", "multiple", "envvar") if info[key]}
    if isinstance(info["default"], str | int | float | Path):
        described["default"] = str(info["default"])
    if "choices" in kind:
        described["choices"] = as_set(kind["choices"])
    if "min" in kind:
        low, high = kind["min"] or 0, kind["max"] or math.inf
        described["accepts"] = as_set(n for n in _TRIAL_VALUES if low <= float(n) <= high)
    return described


@contextmanager
def serving_with_key(folder, workers):
    with serving(folder, workers, {"DASHPOT_API_KEYS": f"pins:{_KEY}"}) as service:
        service.http.headers["Authorization"] = f"Bearer {_KEY}"
        yield service


def exits(url, folder):
    """How each way of ending shows: the exit code, and the fields that ``--json`` prints."""
    endings = {}

    def run(ending, *arguments, body=None, key=_KEY):
        environment = {"DASHPOT_URL": url, "DASHPOT_API_KEY": key}
        with chdir(folder):
            ran = CliRunner().invoke(
                main, [*arguments, "--json"], json.dumps(body), environment, catch_exceptions=False
            )
        printed = json.loads(ran.stdout)
        endings[ending] = {"exit": int(ran.exit_code), "prints": as_set(printed)}
        if error := printed.get("error"):
            endings[ending] |= {"code": error["code"], "error": as_set(error)}
        return printed

    run("done", "run", "spectrum", "-", body={"hazard": _HAZARD, "periods": [1]})
    run("bad flag", "jobs", "--limit", "0")
    run("bad request", "run", "spectrum", "-", body={})
    run("wrong key", "jobs", key="wrong")
    run("failed check", "run", "verification", "-", body=_TOO_WEAK)
    slow = _TOO_WEAK | {"motions": {"generate": {"count": 50}}}
    job = run("timeout", "run", "verification", "-", "--timeout", "0", body=slow)["error"]["job_id"]
    run("cancel", "cancel", job)
    run("cancelled job", "fetch", job)
    run("list", "jobs")
    return endings


def settings():
    """What the service reads, with defaults and ranges, and what Compose passes to it."""
    asked = _Asked()
    defaults = Settings.from_environment(asked)
    compose = Path(dashpot.__file__).parents[2] / "docker-compose.yml"
    passed = re.findall(r"\$\{(DASHPOT_\w+)(?::-([^}]*))?", compose.read_text(encoding="utf-8"))
    return {
        "service": {name: _setting(name, defaults) for name in asked.names},
        "compose": dict(passed),
    }


class _Asked(dict):
    """An empty environment that notes what is looked up."""

    names = ()

    def get(self, name, default=None):
        self.names += (name,)
        return default


def _setting(name, defaults):
    default = getattr(defaults, name.removeprefix("DASHPOT_").lower(), None)
    accepted = []
    for text in (*_TRIAL_VALUES, "DEBUG", "INFO", "WARNING", "ERROR") if default else ():
        with suppress(SettingsError):
            Settings.from_environment({name: text})
            accepted.append(text)
    return {"default": default or None, "accepts": as_set(accepted)}
