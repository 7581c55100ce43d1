"""Whole example requests, which the API serves and the command line runs."""

import json
from dataclasses import dataclass
from importlib import resources
from typing import Any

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
    name: Example(name, f"/v1/{route}", title)
    for name, route, title in (
        ("verification-3s90", "verifications", "Three-storey frame: design and verify"),
        ("five-step-3s90", "designs/five-step", "Three storeys: design from the first mode"),
        ("five-step-ten-storey", "designs/five-step", "Ten storeys: design from the first mode"),
        ("optimisation-3s90", "optimisations", "Three-storey frame: optimise the dampers"),
        ("optimisation-ten-storey", "optimisations", "Ten-storey frame: optimise the dampers"),
        ("sweep-five-storey", "sweeps", "Five-storey shear frame: sweep the damper size"),
        ("calibration-3s90", "calibrations", "Three-storey frame: calibrate the design"),
        ("comparison-six-storey", "comparisons", "Six-storey 3D frame: compare distributions"),
        ("distributions-six-storey", "designs/distributions", "Six-storey 3D frame: distributions"),
        ("pushover-3s90", "pushovers", "Three-storey frame: pushover"),
        ("capacity-3s90", "analyses/capacity-spectrum", "Three-storey frame: capacity spectrum"),
        ("modal-five-storey", "analyses/modal", "Five-storey shear frame: complex modes"),
        ("snap-back-five-storey", "snap-backs", "Five-storey shear frame: snap-back test"),
    )
}
