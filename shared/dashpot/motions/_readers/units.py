"""Units of acceleration, and what a free-text heading says about the quantity and its units."""

import re
import unicodedata
from collections.abc import Sequence

from dashpot.core.unit_table import size_of
from dashpot.motions._readers.contents import fault

UNITS = {  # in m/s²
    "g": size_of("g"),
    "%g": size_of("g") / 100,
    "mg": size_of("g") / 1000,
    **{unit: size_of(unit) for unit in ("m/s2", "cm/s2", "mm/s2", "in/s2", "ft/s2")},
}
_ALIASES = {"gal": "cm/s2", "gals": "cm/s2", "g's": "g"}

_LENGTH = r"(?:mm|cm|m|inch|in|ft)"
_SECOND = r"(?:sec|s)"
_PER_SECOND_SQUARED = (
    rf"(?: ?[/_] ?{_SECOND}(?:(?:\^|\*\*)?2|[/_]{_SECOND})|[ .*·]?{_SECOND}(?:\^|\*\*)?-2|ps2|/ss)"
)
_UNIT = rf"(?:{_LENGTH}{_PER_SECOND_SQUARED}|gals?|g's|% ?g|mg|g)"
# "acc (g)", "accel_g", "acceleration in g", "in units of g", "units: g", or a cell of its own.
_STATEMENT = re.compile(
    rf"[(\[] ?({_UNIT}) ?[)\]]"
    rf"|(?:\bacc[a-z]*\.?(?: in)?|\bunits?(?: of| are| is)?(?: in)?)[ _:=,;\t\"/]+({_UNIT})"
    r"(?=$|[,;\t\")\]]|\.(?![0-9])| +(?![-+*/^x×0-9 ]))"
    rf"|^\"?(?:s|sec|ms)\"?[ ,;\t]+\"?({_UNIT})[\",;]*$"
)
_SCALED = re.compile(r"[x×*/] ?(?:10|1e)|10 ?(?:\^|\*\*)|\b10-[0-9]|[(\[][0-9.e-]+ ?g\b")
_ABOUT_A_PEAK = re.compile(r"\b(?:pg[avd]|peak|max|min)")
_ACCELERATION = re.compile(r"(?<![a-z])acc")
_VERTICAL = re.compile(
    r"(?<![a-z])(?:vertical[e]?|vert|up|down|dwn|u-?d|(?:a|acc|[bceh][ghln])?z)(?![a-z])"
    r"|^(?:v|u|[beh][ghln]u)(?:$| ?[(\[])"
)
_OTHER_QUANTITIES = {
    "velocity": re.compile(
        r"(?<![a-z])(?:veloci|vel(?![a-z]))"
        rf"|(?:[(\[]|units of ){_LENGTH}/{_SECOND}(?:$|[)\].]| [a-z])"
    ),
    "displacement": re.compile(
        r"(?<![a-z])(?:displacement|dis(?:pl?)?(?![a-z]))"
        rf"|(?:[(\[]|units of ){_LENGTH}(?:$|[)\]]|\.(?!s))"
    ),
}


def unit_named(spelling: str) -> str | None:
    """The key of UNITS for a usual spelling.

    >>> [unit_named(name) for name in ("G", "cm/s²", "Gal", "m/sec/sec", "cm/s")]
    ['g', 'cm/s2', 'cm/s2', 'm/s2', None]
    """
    name = unicodedata.normalize("NFKC", spelling).replace("\u2212", "-").strip().lower()
    if not re.fullmatch(_UNIT, name):
        return None
    if length := re.fullmatch(rf"({_LENGTH}){_PER_SECOND_SQUARED}", name):
        return f"{length[1].replace('inch', 'in')}/s2"
    return _ALIASES.get(name, name.replace(" ", ""))


def header_units(spelling: str | None) -> str | None:
    """The units in a header's own field for them, which must be those of an acceleration."""
    if not spelling:
        return None
    units = unit_named(spelling.rstrip(".,"))
    if units is None:
        refuse_other_quantities([f"({spelling})"])
        raise fault(f"the header's units, {spelling[:40]!r}, are not those of an acceleration")
    return units


def is_vertical(name: str) -> bool:
    """Whether a component's name says that it is vertical.

    >>> [is_vertical(name) for name in ("HNZ", "U-D", "acc_z (g)", "HNE", "Upland")]
    [True, True, True, False, False]
    """
    return bool(_VERTICAL.search(name.lower()))


def names_acceleration(name: str) -> bool:
    """Whether a column's name has the word, whole or shortened."""
    return bool(_ACCELERATION.search(name.lower()))


def other_quantity(name: str) -> bool:
    """Whether a column's name is that of a velocity or a displacement."""
    return any(pattern.search(name.lower()) for pattern in _OTHER_QUANTITIES.values())


def stated_units(heading: Sequence[str]) -> str | None:
    """The units that a heading gives for the samples. A quoted peak does not count."""
    found: set[str | None] = set()
    stated = False
    lines = _about_the_samples(heading)
    label = max((i for i, line in enumerate(lines) if _ACCELERATION.search(line)), default=0)
    for index, line in enumerate(lines):
        units = {unit_named("".join(groups)) for groups in _STATEMENT.findall(line)}
        if (units or _ACCELERATION.search(line)) and _SCALED.search(line):
            raise fault(f"the heading {line[:60]!r} has a scale factor: save unscaled values")
        found |= units
        # Above the line that names the samples, a bracket may be part of a title: "Station (G)".
        if units and (index >= label or "unit" in line or _ACCELERATION.search(line)):
            stated = True
    if len(found) > 1:
        raise fault(f"the heading names several units: {' and '.join(sorted(map(str, found)))}")
    return found.pop() if stated else None


def refuse_other_quantities(heading: Sequence[str]) -> None:
    """Refuse velocity and displacement. The line nearest the data that names a quantity decides."""
    for line in reversed(_about_the_samples(heading)):
        for quantity, pattern in _OTHER_QUANTITIES.items():
            if pattern.search(line):
                raise fault(f"the file holds {quantity}, not acceleration ({line[:60]!r})")
        if _ACCELERATION.search(line) or _STATEMENT.search(line):
            return


def _about_the_samples(heading: Sequence[str]) -> list[str]:
    """The heading in lower case, less what it says about peaks."""
    return [_ABOUT_A_PEAK.split(line.lower(), maxsplit=1)[0].strip() for line in heading]
