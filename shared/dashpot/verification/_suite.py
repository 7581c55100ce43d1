"""Whether the records are enough, and strong enough, for a pass to rest on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from dashpot._wording import counted
from dashpot.errors import Notice
from dashpot.hazard import Ec8Spectrum, Hazard, Ntc2018Spectrum
from dashpot.suites import DampedCheck, RuleCheck, SuiteCheck, damped_warnings
from dashpot.verification._cases import FEWEST_FOR_MEAN, Governing
from dashpot.verification._checks import Check, within_reach

# With nonlinear dampers, drifts grow about as this power of the damped spectrum. The three-storey
# example drifts 1.5 times as far on records whose spectrum at its damping is 1.32 times as high.
_GROWTH = 1.5
# Records that are generated at 5% alone: damping ratios, and the spectrum over EC8's at each.
_MATCHED_AT_FIVE = ((0.05, 0.15, 0.30), (1.0, 0.88, 0.76))
_LEAST_DAMPED = 0.9


@dataclass(frozen=True, kw_only=True)
class SuiteEvidence:
    """How a suite of records stands to the hazard that it is meant to represent."""

    hazard: Hazard | None
    rules: SuiteCheck  # from ``check_suite``
    damped: DampedCheck | None = None  # from ``check_damped``, at the building's damping
    spectral_ratio: float | None = None  # at T1: the main components' mean over the hazard's
    different_records: int | None = None  # if the suite uses some record more than once
    generated: bool = False


def suite_shortfalls(
    suite: SuiteEvidence | None,
    governing: Governing,
    checks: Sequence[Check],
    damping: float | None,
) -> Iterator[Notice]:
    """``checks`` were made on these records, in a building of this total damping ratio."""
    if suite is None:
        message = "Give conclude() the hazard and the suite's check, to show that they agree."
        yield Notice("suite_not_checked", message)
        return
    rules: dict[str, RuleCheck] = {
        check.name: check for check in _binding_rules(suite.rules, suite.hazard)
    }
    yield from _count_shortfalls(rules.pop("records"), suite.different_records, governing)
    if suite.hazard is None:
        message = "Nothing shows that these records stand for the site's earthquake. Give a hazard."
        yield Notice("suite_not_checked", message)
    elif below := _below_hazard(rules, suite):
        remedy = (
            "Use more records, or raise motions.scale."
            if suite.generated
            else "Set motions.scaling to range, or choose stronger records."
        )
        yield Notice("suite_below_hazard", f"{' '.join(below)} {remedy}")
    else:
        yield from _damped_shortfalls(suite, checks, damping)


def _binding_rules(rules: SuiteCheck, hazard: Hazard | None) -> list[RuleCheck]:
    """The rules of the hazard's code that it would be unsafe to miss.

    A hazard of no code, or of ASCE 7, is held to EC8's rules but for that on ag·S.
    """
    standard = "ntc2018" if isinstance(hazard, Ntc2018Spectrum) else "ec8"
    excused = {"highest_ratio"} | (set() if isinstance(hazard, Ec8Spectrum) else {"pga"})
    return [c for c in rules.checks if c.standard == standard and c.name not in excused]


def _count_shortfalls(
    rule: RuleCheck, different: int | None, governing: Governing
) -> Iterator[Notice]:
    count, least = different or int(rule.value or 0), int(rule.limit or 0)
    has = f"The suite has {counted(count, 'different record' if different else 'record')}"
    if count < least:
        yield Notice("too_few_records", f"{has}. Give at least {least}.")
    elif governing == "mean" and count < FEWEST_FOR_MEAN:
        message = (
            f"{has}, and the mean may govern only from {FEWEST_FOR_MEAN} up. Give more records, or"
            " set governing to max."
        )
        yield Notice("too_few_records", message)


def _below_hazard(rules: dict[str, RuleCheck], suite: SuiteEvidence) -> list[str]:
    """The first period counts even where the rules cannot be checked, or leave it out."""
    missed = [rule.message for rule in rules.values() if rule.passed is False]
    ratio, least = suite.spectral_ratio, rules["lowest_ratio"].limit or 0.0
    if ratio is not None and ratio < least:
        missed.insert(
            0,
            f"At the first period, the mean spectrum along the main shaking is {ratio:.3g} times"
            f" the hazard's, against at least {least:g}.",
        )
    return missed


def _damped_shortfalls(
    suite: SuiteEvidence, checks: Sequence[Check], damping: float | None
) -> Iterator[Notice]:
    """Records that flatter the dampers stop a pass only if the margin cannot absorb that."""
    if suite.damped is not None:
        ratio = suite.damped.ratio
        said = [n.message for n in damped_warnings(suite.damped, artificial=suite.generated)]
    elif suite.generated and damping is not None:  # a result from before the suite was measured
        ratio = float(np.interp(damping, *_MATCHED_AT_FIVE))
        said = [
            f"At {damping:.0%} damping, records that match the hazard at 5% alone give about"
            f" {ratio:.2f} of its spectrum. Set motions.generate.dampings to [0.05, 0.15, 0.3]."
        ] * (ratio < _LEAST_DAMPED)
    else:
        return
    if said and (reach := within_reach(checks, ratio**-_GROWTH)):
        yield Notice("records_flatter_dampers", f"{said[0]} {reach}")
