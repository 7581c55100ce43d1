"""What can be asked of the service, by name. The tests hold this table to the API's routes."""

import difflib
from dataclasses import dataclass


@dataclass(frozen=True)
class Kind:
    name: str
    path: str
    queued: bool

    @property
    def job_kind(self) -> str:
        """As a job's ``kind`` spells it."""
        return self.name.replace("-", "_")


_ANSWERED = {
    "five-step": "designs/five-step",
    "distributions": "designs/distributions",
    "modal": "analyses/modal",
    "capacity-spectrum": "analyses/capacity-spectrum",
    "spectrum": "spectra",
    "schedule": "schedules",
}
_QUEUED = (
    "verification",
    "optimisation",
    "calibration",
    "comparison",
    "sweep",
    "pushover",
    "snap-back",
    "motion-suite",
    "capacity-assessment",
)
KINDS = {
    **{name: Kind(name, f"/v1/{route}", False) for name, route in _ANSWERED.items()},
    **{name: Kind(name, f"/v1/{name}s", True) for name in _QUEUED},
}


def _bare(word: str) -> str:
    last = word.strip("/ ").rpartition("/")[2].lower()
    return "".join(filter(str.isalnum, last)).replace("optimiz", "optimis").removesuffix("s")


_SPELLINGS = {_bare(word): kind for kind in KINDS.values() for word in (kind.name, kind.path)}


def kind_named(word: str) -> Kind:
    """By its name or its route, singular or plural, with hyphens or underscores."""
    bare = _bare(word)
    if bare in _SPELLINGS:
        return _SPELLINGS[bare]
    near = [each for each in _SPELLINGS if len(bare) > 3 and each.startswith(bare[:-1])]
    near = near or difflib.get_close_matches(bare, _SPELLINGS, 1)
    names = " or ".join(sorted({_SPELLINGS[each].name for each in near}))
    hint = f"Did you mean {names}?" if names else f"The kinds are {', '.join(KINDS)}."
    raise ValueError(f"There is no kind {word[:40]!r}. {hint}")
