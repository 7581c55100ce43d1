"""Warnings about a comparison, and the merging of those that recur."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import fmean

from dashpot.comparison._results import ComparedCase, PercentageTable, Ranking, percent
from dashpot.core.quantities import quoted
from dashpot.core.wording import first_few
from dashpot.errors import Notice
from dashpot.messages import Text
from dashpot.verification import Governing
from dashpot.verification.cases import governing_for

_NAMED = 3  # cases in one message
_OFF_TARGET = 0.2  # share of the added damping
_WHERE = re.compile(r"(?:At (\S+%): )?(?:Along ([xy]):? )?(.*)", re.DOTALL)
_FIGURE = re.compile(r"\d+(?:\.\d+)?(?:e[-+]\d+)?(?:%| [sm]\b)?")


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


def merged(notices: Iterable[Notice]) -> list[Notice]:
    """Merge warnings that recur at several damping levels or along both axes, one for each code.

    Of those that differ only in their numbers, the first is given in full.

    >>> texts = "At 10%: Along x it takes 2 s of 9 s.", "At 20%: Along y it takes 1.5 s of 9 s."
    >>> merged(Notice("slow", text) for text in texts)[0].message
    'At 10%: Along x it takes 2 s of 9 s. Likewise at 20% along y (1.5 s).'
    """
    alike: dict[str, dict[str, list[Text]]] = defaultdict(lambda: defaultdict(list))
    for notice in dict.fromkeys(notices):
        where, text = _parts(notice.text)
        alike[notice.code][_FIGURE.sub("#", text) if where else text].append(notice.text)
    return [
        Notice(code, Text(" ").join(map(_once, forms.values()))) for code, forms in alike.items()
    ]


def _parts(message: Text) -> tuple[str, Text]:
    match = _WHERE.fullmatch(message)
    assert match is not None
    level, axis, text = match[1], match[2], message.excerpt(*match.span(3))
    return " ".join(filter(None, [level and f"at {level}", axis and f"along {axis}"])), text


def _once(messages: Sequence[Text]) -> str:
    places, texts = zip(*map(_parts, messages), strict=True)
    figures = [[text.excerpt(*each.span()) for each in _FIGURE.finditer(text)] for text in texts]
    varying = [len(set(column)) > 1 for column in zip(*figures, strict=True)]
    others = []
    for where, own in zip(places[1:], figures[1:], strict=True):
        differing = Text(", ").join(itertools.compress(own, varying))
        others.append(f"{where} (" + differing + ")" if differing else where)
    return messages[0] + " Likewise " + Text(", ").join(others) + "." if others else messages[0]
