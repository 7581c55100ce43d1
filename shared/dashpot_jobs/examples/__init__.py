"""Whole example requests, which the API serves and the command line runs."""

import json
from dataclasses import dataclass
from importlib import resources
from typing import Any

from dashpot_jobs.kinds import REGISTRY

__all__ = ["EXAMPLES", "Example"]


@dataclass(frozen=True)
class Example:
    """An example request that is ready to post.

    Attributes:
        name: Short name, as in ``GET /v1/examples/{name}``.
        route: Path to post it to.
        title: What it shows.
    """

    name: str
    route: str
    title: str

    def read(self) -> str:
        """The request as JSON text."""
        return resources.files(__name__).joinpath(f"{self.name}.json").read_text(encoding="utf-8")

    def load(self) -> dict[str, Any]:
        """The request, as a copy that the caller may change."""
        body: dict[str, Any] = json.loads(self.read())
        return body


EXAMPLES = {
    name: Example(name, kind.path, title)
    for kind in REGISTRY
    for name, title in kind.examples.items()
}
