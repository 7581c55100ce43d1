"""Whether a suite of records meets the rules of its hazard's code."""

from collections.abc import Sequence

from dashpot.core import Conclusion
from dashpot.core.conclusion import failed, lowered, shortfalls_among
from dashpot.core.wording import counted
from dashpot.errors import Notice
from dashpot.hazard import Hazard, Ntc2018Spectrum
from dashpot.suites.rules import SuiteCheck


def conclusion_of(rules: SuiteCheck, hazard: Hazard, warnings: Sequence[Notice]) -> Conclusion:
    """A hazard other than NTC 2018's is held to EC8's rules."""
    italian = isinstance(hazard, Ntc2018Spectrum)
    standard, title = ("ntc2018", "NTC 2018") if italian else ("ec8", "EC8")
    checks = [check for check in rules.checks if check.standard == standard]
    count = next(int(check.value or 0) for check in checks if check.name == "records")
    suite = f"The suite of {counted(count, 'record')}"
    if missed := [Notice("suite_rule_missed", c.text) for c in checks if c.passed is False]:
        return failed(f"{suite} misses {title}'s rules.", *missed, warnings=warnings)
    unknown = [
        Notice("suite_not_checked", check.text + " Give a whole spectrum as the hazard.")
        for check in checks
        if check.passed is None
    ]
    which = "those of the rules that can be checked" if unknown else f"{title}'s rules"
    met = Conclusion(status="passed", summary=f"{suite} meets {which}.")
    return lowered(met, [*unknown, *shortfalls_among(warnings)])
