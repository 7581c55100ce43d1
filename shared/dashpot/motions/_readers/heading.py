"""What a free-text heading says about the record below it."""

import re
from collections.abc import Sequence

from dashpot.core.numeric import Array
from dashpot.motions._readers.contents import fault
from dashpot.motions._readers.samples import header_number

_SPECTRUM = re.compile(r"spectr|spettr|period|frequenc|(?<![a-z])(?:p?sa|se)(?![a-z])")
_IS = r"[\s=:,;\"]+"
_STEP = re.compile(
    r"\b(?:dt|time[ _]?(?:step|increment)|delta[ _]?t|sampling interval)"
    rf"(?: ?[(\[](m?s)(?:ec)?[)\]])?{_IS}([0-9]*[.,]?[0-9]+(?:[ed][-+]?[0-9]+)?)"
    r"(?![0-9/]|\.[0-9]) ?(ms|milli)?"
)
_RATE = re.compile(rf"\bsampl\w+ (?:rate|freq\w*){_IS}([1-9][0-9]*(?:[.,][0-9]+)?) ?(?:hz|sps)")
_COUNT = re.compile(rf"\b(?:npts|number of (?:points|samples)){_IS}([0-9]{{1,9}})(?![.,]?[0-9])")


def title_of(heading: Sequence[str]) -> str:
    """The first line, unless it is the only one and so names the columns."""
    return heading[0].strip('#%!/,;" \t') if len(heading) > 1 else ""


def stated_step(heading: Sequence[str]) -> float | None:
    """The time step in s.

    >>> stated_step(["DT = 5 ms"]), stated_step(["Sampling rate: 50 Hz"]), stated_step(["Kobe"])
    (0.005, 0.02, None)
    """
    text = "\n".join(heading).lower()
    steps = {1 / header_number(rate, "the sampling rate") for rate in _RATE.findall(text)}
    for before, step, after in _STEP.findall(text):
        steps.add(header_number(step, "the step") / (1000 if before == "ms" or after else 1))
    if steps and max(steps) > 1.001 * min(steps):
        raise fault(f"the heading gives several time steps: {min(steps):g} and {max(steps):g} s")
    return min(steps, default=None)


def stated_count(heading: Sequence[str]) -> int | None:
    """The number of samples."""
    match = _COUNT.search("\n".join(heading).lower())
    return int(match[1]) if match else None


def refuse_spectrum(heading: Sequence[str], values: Array) -> None:
    """Refuse values that are never negative under a heading that speaks of a spectrum."""
    if (values >= 0).all() and _SPECTRUM.search(" ".join(heading).lower()):
        raise fault("the file holds a spectrum, not an acceleration history")
