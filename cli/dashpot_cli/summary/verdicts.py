"""A result's conclusion, in the three fields that ``--json`` gives beside the result."""

from typing import NamedTuple

import msgspec

from dashpot.core import Conclusion
from dashpot.core.conclusion import Tone, tone_of
from dashpot_cli.summary.sheet import Json

# What those fields say of a result that is only informative has always depended on its kind.
_PASSED_UNLESS_FAILED = ("capacity-spectrum", "capacity-assessment", "comparison")
_ALWAYS_INFO = ("modal", "spectrum", "sweep", "comparison")


class Verdict(NamedTuple):
    status: Tone
    message: str
    checked: bool = False  # no limit is missed, though the result has not passed

    @property
    def passed(self) -> bool | None:
        """None if the result holds nothing to pass or fail."""
        if self.status in ("pass", "fail"):
            return self.status == "pass"
        return self.checked or None


def conclusion_in(result: Json) -> Conclusion | None:
    """None if the result is from a service of the first release, which gave none."""
    return msgspec.convert(result.get("conclusion"), Conclusion | None)


def verdict_of(kind: str, result: Json) -> Verdict:
    if (conclusion := conclusion_in(result)) is None:
        return Verdict("unproven", "The service gave no conclusion.")
    if conclusion.status == "informative":
        status = "info" if kind in _ALWAYS_INFO else tone_of(conclusion)
        return Verdict(status, conclusion.summary, kind in _PASSED_UNLESS_FAILED)
    return Verdict(tone_of(conclusion), conclusion.summary, kind != "motion-suite")
