"""Freeze the Dashpot that Python imports, as a release: ``python -m tests.release.freeze``."""

import math
import sys
import tempfile
from pathlib import Path

from dashpot import __version__
from tests.release import commands, examples, frozen, http_api, python_names

_NATIVE = {"engine": "native"}
_ONE_RECORD = {"motions": {"generate": {"count": 1, "seed": 1}}}
# Examples that take too long for every change, and what replaces their fields in the quick forms.
# A route's example, which /docs offers, is named after the route.
LONG = {
    "verification-3s90": {"native": _NATIVE, "one record": _ONE_RECORD},
    "calibration-3s90": {"native": _NATIVE},
    "optimisation-3s90": {"one record": _NATIVE | _ONE_RECORD},
    "optimisation-ten-storey": {"one record": _NATIVE | _ONE_RECORD | {"max_designs": 30}},
    "comparison-six-storey": {
        "one record": {
            "motions": _ONE_RECORD["motions"] | {"direction": "y"},
            "added_damping": "20 %",
            "distributions": ["uniform", "efficient_storeys"],
        }
    },
    "/v1/verifications": {},
    "/v1/calibrations": {},
    "/v1/optimisations": {},
    "/v1/comparisons": {},
}


def requests(service, document):
    """Each example's name, route and request, as the service offers them."""
    for each in service.http.get("/v1/examples").json()["examples"]:
        yield each["name"], each["route"], service.http.get(each["request"]).json()
    for route, item in document["paths"].items():
        content = item.get("post", {}).get("requestBody", {}).get("content", {})
        if request := content.get("application/json", {}).get("example"):
            yield route, route, request


def cases(service, document):
    for name, route, request in requests(service, document):
        forms = {f"{name}, {form}": request | fields for form, fields in LONG.get(name, {}).items()}
        for label, body in {name: request, **forms}.items():
            print(label, flush=True)
            result = rounded(examples.run(service, route, body), examples.tolerance(route))
            yield label, {"route": route, "request": body, "long": label in LONG, "result": result}


def rounded(value, tolerance):
    """To a twentieth of the tolerance or better, which keeps the files small."""
    if isinstance(value, dict):
        return {key: rounded(item, tolerance) for key, item in value.items()}
    if isinstance(value, list):
        return [rounded(item, tolerance) for item in value]
    digits = 2 - round(math.log10(tolerance.share))
    return float(f"{value:.{digits}g}") if isinstance(value, float) else value


def main():
    if __version__ in frozen.RELEASES:
        sys.exit(f"{__version__} is frozen already, and stays as it is. Raise __version__ first.")
    with (
        tempfile.TemporaryDirectory() as folder,
        commands.serving_with_key(Path(folder), workers=2) as service,
    ):
        document = service.http.get("/openapi.json").json()
        surfaces = {
            "python": python_names.describe(python_names.public_names()),
            "http": http_api.describe(document),
            "commands": commands.describe(),
            "settings": commands.settings(),
            "exits": commands.exits(service.url, folder),
            "records": rounded(examples.records(), examples.EXACT),
            "examples": dict(cases(service, document)),
        }
    for surface, content in surfaces.items():
        frozen.save(__version__, surface, content)
    print(f"Frozen in {frozen.FOLDER / __version__}")


if __name__ == "__main__":
    main()
