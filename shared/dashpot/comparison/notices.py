"""Warnings about a comparison."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean

from dashpot.comparison._results import ComparedCase, PercentageTable, Ranking, percent
from dashpot.core.quantities import quoted
from dashpot.core.wording import first_few
from dashpot.errors import Notice
from dashpot.verification import Governing
from dashpot.verification.cases import governing_for

_NAMED = 3  # cases in one message
_OFF_TARGET = 0.2  # share of the added damping


def comparison_notices(
    cases: Sequence[ComparedCase],
    tables: Sequence[PercentageTable],
    ranking: Ranking,
    governing: Governing,
) -> Iterator[Notice]:
    if governing_for(count := len(cases[0].runs)) != "mean":
        message = (
            f"Figures, tables and ranks are the mean of {count} record{'s' * (count > 1)}, too few"
            " to tell close cases apart; codes ask for seven. Limits are checked on the"
            f" {'mean' if governing == 'mean' else 'worst run'}."
        )
        yield Notice("few_records", message)
    if stopped := [case.name for case in cases if case.measures is None]:
        message = (
            f"A run collapsed or did not converge in {_listed(stopped)}. Such a case has no"
            " response and no rank."
        )
        yield Notice("cases_incomplete", message)
    if lost := [*dict.fromkeys(t.reference for t in tables if t.reference in stopped)]:
        message = f"No response can be compared with {_listed(lost)}. Choose another reference."
        yield Notice("reference_incomplete", message)
    if all(placing.rank is None for placing in ranking.order):
        message = "No case is ranked: each fails a limit, or has a run that did not complete."
        yield Notice("nothing_ranked", message)
    if len({damper.exponent for case in cases for damper in case.dampers}) > 1:
        message = (
            "The dampers have unlike exponents, so their coefficients have unlike units. They are"
            " summed and compared only where the exponents agree: compare the forces."
        )
        yield Notice("unlike_exponents", message)
    yield from _case_notices(cases)


def roof_notices(cases: Sequence[ComparedCase], assumed: Mapping[float, float]) -> Iterator[Notice]:
    """Warn of designs whose roof displacement in the runs is far from the one assumed.

    ``assumed`` has each level's, in m. The added damping varies as its power α − 1.
    """
    for level, roof in assumed.items():
        here = [case for case in cases if case.design and case.design.added_damping == level]
        if not (found := [case.roof_displacement for case in here if case.roof_displacement]):
            continue
        factor = (fmean(found) / roof) ** (here[0].dampers[0].exponent - 1)
        if abs(factor - 1) > _OFF_TARGET:
            message = (
                f"The {percent(level)} designs are sized for a roof displacement of "
                + quoted("displacement", roof, "m")
                + ", but the runs average "
                + quoted("displacement", fmean(found), "m")
                + f". There they add about {factor * level:.0%} damping. To come nearer, give that"
                " roof_displacement."
            )
            yield Notice("roof_displacement_differs", message)


def _case_notices(cases: Sequence[ComparedCase]) -> Iterator[Notice]:
    """Each kind of warning that the cases have, once."""
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for case in cases:
        for notice in case.warnings:
            found[notice.code].setdefault(case.name, notice.text)
    for code, messages in found.items():
        (first, message), *others = messages.items()
        more = f" See also the warnings of {_listed([n for n, _ in others])}." if others else ""
        yield Notice(code, f'In "{first}": ' + message + more)


def _listed(names: Sequence[str]) -> str:
    return first_few([f'"{name}"' for name in names], _NAMED)
