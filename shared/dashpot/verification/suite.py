"""Whether the records are enough, and strong enough, for a pass to rest on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.core.conclusion import shortfalls_among
from dashpot.core.wording import counted
from dashpot.errors import Notice
from dashpot.hazard import Ec8Spectrum, Hazard, Ntc2018Spectrum
from dashpot.messages import Text
from dashpot.suites import DampedCheck, RuleCheck, SuiteCheck, UsedSuite, damped_warnings
from dashpot.verification.cases import MIN_FOR_MEAN, Governing
from dashpot.verification.checks import Check, within_reach

# With nonlinear dampers, drifts grow about as this power of the damped spectrum. The three-storey
# example drifts 1.5 times as far on records whose spectrum at its damping is 1.32 times as high.
_GROWTH = 1.5
# Records that are generated at 5% alone: damping ratios, and the spectrum over EC8's at each.
_MATCHED_AT_FIVE = ((0.05, 0.15, 0.30), (1.0, 0.88, 0.76))
_MIN_DAMPED = 0.9


@dataclass(frozen=True, kw_only=True)
class SuiteEvidence:
    """The evidence that a suite of records represents the hazard, which a pass needs.

    Attributes:
        hazard: The seismic hazard, if one was given.
        rules: The result of ``check_suite``.
        damped: The result of ``check_damped``, at the building's damping.
        spectral_ratio [-]: Mean 5% spectrum of the main components over the hazard's, at the first
            period.
        orthogonal_ratio [-]: The same for the second components, at the first period in their
            direction.
        different_records [-]: Number of different records, if the suite uses one more than once.
        generated: Whether the records are artificial.
    """

    hazard: Hazard | None
    rules: SuiteCheck
    damped: DampedCheck | None = None
    spectral_ratio: float | None = None
    orthogonal_ratio: float | None = None
    different_records: int | None = None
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
        yield Notice("suite_below_hazard", Text(" ").join([*below, remedy]))
    else:
        yield from _across_shortfalls(suite, rules["lowest_ratio"].limit or 0.0, checks)
        if (found := flattery(suite, damping)) and (reach := within_reach(checks, found[0])):
            yield Notice("records_flatter_dampers", found[1] + f" {reach}")


def input_shortfalls(
    suite: SuiteEvidence | None, period: float, warnings: Sequence[Notice]
) -> list[Notice]:
    """A hazard that looks like the wrong unit, unless ``warnings`` say so already."""
    known = {notice.code for notice in warnings}
    found = suite.hazard.notices(period) if suite and suite.hazard else ()
    return [notice for notice in shortfalls_among(found) if notice.code not in known]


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
    elif governing == "mean" and count < MIN_FOR_MEAN:
        message = (
            f"{has}, and the mean may govern only from {MIN_FOR_MEAN} up. Give more records, or"
            " set governing to max."
        )
        yield Notice("too_few_records", message)


def _below_hazard(rules: dict[str, RuleCheck], suite: SuiteEvidence) -> list[str]:
    """The first period counts even where the rules cannot be checked, or leave it out."""
    missed: list[str] = [rule.text for rule in rules.values() if rule.passed is False]
    ratio, least = suite.spectral_ratio, rules["lowest_ratio"].limit or 0.0
    if ratio is not None and ratio < least:
        missed.insert(
            0,
            f"At the first period, the mean spectrum along the main shaking is {ratio:.3g} times"
            f" the hazard's, against at least {least:g}.",
        )
    return missed


def _across_shortfalls(
    suite: SuiteEvidence, least: float, checks: Sequence[Check]
) -> Iterator[Notice]:
    """The rules take the mean of all components, in which strong first ones hide weak seconds."""
    ratio = suite.orthogonal_ratio
    if ratio and ratio < least and (reach := within_reach(checks, 1 / ratio)):
        message = (
            f"Across the main shaking, the mean spectrum at that direction's first period is"
            f" {ratio:.3g} times the hazard's, against at least {least:g}. {reach} Scale the"
            " records up, or swap the components of some pairs."
        )
        yield Notice("suite_below_hazard", message)


def flattery(suite: SuiteEvidence, damping: float | None) -> tuple[float, str] | None:
    """If the records flatter the dampers: the factor by which peaks may be greater, and why."""
    if suite.damped is not None:
        ratio = suite.damped.ratio
        said: list[str] = [
            n.text for n in damped_warnings(suite.damped, artificial=suite.generated)
        ]
    elif suite.generated and damping is not None:  # a result from before the suite was measured
        ratio = float(np.interp(damping, *_MATCHED_AT_FIVE))
        said = [
            f"At {damping:.0%} damping, records that match the hazard at 5% alone give about"
            f" {ratio:.2f} of its spectrum. Set motions.generate.dampings to [0.05, 0.15, 0.3]."
        ] * (ratio < _MIN_DAMPED)
    else:
        return None
    return (ratio**-_GROWTH, said[0]) if said else None


def suite_evidence(suite: UsedSuite, hazard: Hazard | None) -> SuiteEvidence:
    """What a conclusion needs to know of the records that were used."""
    different = min(  # a file may be listed twice, or uploaded twice
        len({(each.id, each.channel or 1) if each.id else each.sha256 for each in suite.records}),
        len({each.sha256 for each in suite.records}),
    )
    return SuiteEvidence(
        hazard=hazard,
        rules=suite.rules,
        damped=suite.damped,
        spectral_ratio=suite.spectral_ratio,
        orthogonal_ratio=suite.orthogonal_ratio,
        different_records=different if different < len(suite.records) else None,
        generated=suite.seed is not None,
    )
