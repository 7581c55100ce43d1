"""The registry of every kind of analysis.

The routes, the worker, the client, the command line and the examples all follow from it. It names
each kind's code and imports none, so that the client and the command line start quickly.
"""

import difflib
import importlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from dashpot_jobs.kinds.base import JobKind


@dataclass(frozen=True)
class Kind:
    """One kind of analysis, as far as it is known without loading it.

    Attributes:
        name: What the client and the command line call it. Its report is named after it.
        route: Where its request is posted, after ``/v1/``.
        code: ``module:name`` of its schema, where a leading dot stands for ``dashpot_jobs``. A
            queued kind with no ``workflow`` names its own ``JobKind`` instead.
        queued: Whether it runs as a job, or is answered at once.
        operation: Its route's id in the OpenAPI document.
        examples: The title of each of its examples, by the name of the file in ``examples/``.
        workflow: ``module:name`` of the workflow that a queued kind runs.
    """

    name: str
    route: str
    code: str
    queued: bool
    operation: str
    examples: Mapping[str, str] = field(hash=False)
    workflow: str | None = None

    @property
    def path(self) -> str:
        return f"/v1/{self.route}"

    @property
    def job_kind(self) -> str:
        """The name as a job's ``kind`` spells it."""
        return self.name.replace("-", "_")

    @cached_property
    def loaded(self) -> Any:
        """An immediate kind's schema, or a queued kind's ``JobKind``."""
        found = _named(self.code)
        if self.workflow:
            kind_of = _named(".kinds.workflows:kind_of")
            return kind_of(self.job_kind, self.route, found, _named(self.workflow))
        return found() if self.queued else found


def _named(code: str) -> Any:
    module, _, name = code.partition(":")
    return getattr(importlib.import_module(module, "dashpot_jobs"), name)


def immediate(
    name: str,
    route: str,
    schema: str,
    *,
    operation: str = "",
    examples: Mapping[str, str] | None = None,
) -> Kind:
    """A kind that is answered at once. Its schema loads a request that has a method ``run``."""
    operation = operation or f"compute_{name.replace('-', '_')}"
    return Kind(name, route, schema, False, operation, examples or {})


def queued(
    name: str,
    route: str,
    code: str,
    workflow: str | None = None,
    *,
    examples: Mapping[str, str] | None = None,
) -> Kind:
    """A kind that runs as a job. ``code`` is the schema that loads its workflow's request."""
    operation = f"submit_{route.replace('-', '_')}"
    return Kind(name, route, code, True, operation, examples or {}, workflow)


# The examples are listed in this order.
REGISTRY = [
    queued(
        "verification",
        "verifications",
        ".schemas.verification:VerificationSchema",
        "dashpot.verification.workflow:verification",
        examples={"verification-3s90": "Three-storey frame: design and verify"},
    ),
    immediate(
        "five-step",
        "designs/five-step",
        ".schemas.five_step:FiveStepSchema",
        operation="design_in_five_steps",
        examples={
            "five-step-3s90": "Three storeys: design from the first mode",
            "five-step-ten-storey": "Ten storeys: design from the first mode",
        },
    ),
    queued(
        "optimisation",
        "optimisations",
        ".kinds.optimisation:OptimisationKind",
        examples={
            "optimisation-3s90": "Three-storey frame: optimise the dampers",
            "optimisation-ten-storey": "Ten-storey frame: optimise the dampers",
        },
    ),
    queued(
        "sweep",
        "sweeps",
        ".schemas.sweep:SweepSchema",
        "dashpot.sweeps.workflow:sweep_with_files",
        examples={"sweep-five-storey": "Five-storey shear frame: sweep the damper size"},
    ),
    queued(
        "calibration",
        "calibrations",
        ".schemas.calibration:CalibrationSchema",
        "dashpot.calibration.workflow:calibration",
        examples={"calibration-3s90": "Three-storey frame: calibrate the design"},
    ),
    queued(
        "comparison",
        "comparisons",
        ".kinds.comparison:ComparisonKind",
        examples={"comparison-six-storey": "Six-storey 3D frame: compare distributions"},
    ),
    immediate(
        "distributions",
        "designs/distributions",
        ".schemas.distributions:DistributionsSchema",
        operation="design_by_distributions",
        examples={"distributions-six-storey": "Six-storey 3D frame: distributions"},
    ),
    queued(
        "pushover",
        "pushovers",
        ".schemas.pushover:PushoverSchema",
        "dashpot.pushover.workflow:pushover",
        examples={"pushover-3s90": "Three-storey frame: pushover"},
    ),
    immediate(
        "capacity-spectrum",
        "analyses/capacity-spectrum",
        ".schemas.capacity:CapacitySpectrumSchema",
        operation="assess_capacity",
        examples={"capacity-3s90": "Three-storey frame: capacity spectrum"},
    ),
    immediate(
        "modal",
        "analyses/modal",
        ".schemas.modal:ModalSchema",
        operation="analyse_modes",
        examples={"modal-five-storey": "Five-storey shear frame: complex modes"},
    ),
    queued(
        "snap-back",
        "snap-backs",
        ".schemas.snap_back:SnapBackSchema",
        "dashpot.snap_back.workflow:snap_back_test",
        examples={"snap-back-five-storey": "Five-storey shear frame: snap-back test"},
    ),
    queued(
        "motion-suite",
        "motion-suites",
        ".schemas.motion_suite:MotionSuiteSchema",
        "dashpot.motion_suite:motion_suite",
    ),
    queued(
        "capacity-assessment",
        "capacity-assessments",
        ".schemas.capacity_assessment:CapacityAssessmentSchema",
        "dashpot.capacity.workflow:assessment",
    ),
    immediate("spectrum", "spectra", ".schemas.spectra:ElasticSpectrumSchema"),
    immediate(
        "schedule",
        "schedules",
        ".schemas.schedule:DeviceScheduleSchema",
        operation="schedule_dampers",
    ),
]


class _JobKinds(Mapping[str, "JobKind[Any]"]):
    """The queued kinds, by a job's ``kind``. Each is imported when it is first looked up."""

    def __getitem__(self, name: str) -> "JobKind[Any]":
        job: JobKind[Any] = self._queued()[name].loaded
        return job

    def __setitem__(self, name: str, job: "JobKind[Any]") -> None:
        """Register a kind that is already loaded, in place of any that has its name."""
        code = f"{type(job).__module__}:{type(job).__name__}"
        kind = queued(name.replace("_", "-"), job.route, code)
        vars(kind)["loaded"] = job
        REGISTRY[:] = [*(each for each in REGISTRY if each.job_kind != name), kind]

    def __iter__(self) -> Iterator[str]:
        return iter(self._queued())

    def __len__(self) -> int:
        return len(self._queued())

    @staticmethod
    def _queued() -> dict[str, Kind]:
        return {kind.job_kind: kind for kind in REGISTRY if kind.queued}


KINDS = _JobKinds()


def kind_named(word: str) -> Kind:
    """A kind by its name or its route, singular or plural, with hyphens or underscores."""
    spellings = {_bare(each): kind for kind in REGISTRY for each in (kind.name, kind.route)}
    bare = _bare(word)
    if bare in spellings:
        return spellings[bare]
    near = [each for each in spellings if len(bare) > 3 and each.startswith(bare[:-1])]
    near = near or difflib.get_close_matches(bare, spellings, 1)
    names = " or ".join(sorted({spellings[each].name for each in near}))
    known = ", ".join(kind.name for kind in REGISTRY)
    hint = f"Did you mean {names}?" if names else f"The kinds are {known}."
    raise ValueError(f"There is no kind {word[:40]!r}. {hint}")


def _bare(word: str) -> str:
    last = word.strip("/ ").rpartition("/")[2].lower()
    return "".join(filter(str.isalnum, last)).replace("optimiz", "optimis").removesuffix("s")
