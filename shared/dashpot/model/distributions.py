"""The names of the distributions of Landi, Molari and Diotallevi (2020), section 3.2."""

import difflib
import re

from dashpot.errors import InputError
from dashpot.model.building import MAX_STOREYS

ACRONYMS = {
    "UD": "uniform",
    "MPD": "mass",
    "STPD": "stiffness",
    "SSPD": "shear",
    "IDPD": "drift",
    "SEPD": "energy",
    "SEESPD": "efficient_storeys",
}
DISTRIBUTIONS = tuple(ACRONYMS.values())
WITH_LEAST = r"(efficient_storeys|SEESPD) ?\(([0-9]{1,3})T?\)"


def parse_distribution(name: str, *path: str | int) -> tuple[str, int]:
    """One of the seven names, and the least number of damped storeys in each frame.

    >>> parse_distribution("SEESPD(2T)"), parse_distribution("mass")
    (('efficient_storeys', 2), ('mass', 0))
    """
    text = str(name)[:40]
    if match := re.fullmatch(WITH_LEAST, text, re.IGNORECASE):
        if int(match[2]) > MAX_STOREYS:
            detail = f"the least number in a frame must be at most {MAX_STOREYS}, got {match[2]}"
            raise InputError(detail, *path)
        return "efficient_storeys", int(match[2])
    known = ACRONYMS.get(text.upper(), text.lower())
    if known not in DISTRIBUTIONS:
        near = difflib.get_close_matches(known, DISTRIBUTIONS, 1)
        detail = (
            f"must be one of {', '.join(DISTRIBUTIONS)}, efficient_storeys(n) for at least n in"
            f" each frame, or an acronym ({', '.join(ACRONYMS)}, SEESPD(2T)), got {text!r}"
        )
        raise InputError(f"{detail}; did you mean {near[0]!r}?" if near else detail, *path)
    return known, 0


def distribution_name(name: str, *path: str | int) -> str:
    """The one spelling that results use.

    >>> distribution_name("SEESPD(4T)"), distribution_name("IDPD")
    ('efficient_storeys(4)', 'drift')
    """
    known, least = parse_distribution(name, *path)
    return f"{known}({least})" if least else known
