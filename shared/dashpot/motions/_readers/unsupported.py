"""Agencies' formats that are recognised only so that they can be refused by name."""

import re
from collections.abc import Sequence

from dashpot.motions._readers.contents import fault
from dashpot.motions._readers.text import HEADING_LINES, Line, heading_text

_SIGNATURES = {
    "ESM/ITACA/AFAD ASCII": r"^SAMPLING_INTERVAL_S *:",
    "older ITACA": r"^Time Increment \(s\) *:",
    "CSMIP/CESMD": r"POINTS OF ACCEL DATA EQUALLY SPACED",
    "K-NET/KiK-net": r"^Sampling Freq\(Hz\)",
    "GeoNet": r"\A(?:Un)?corrected accelerogram .*GNS",
    "USGS SMC": r"\A[0-5] (?:UNKNOWN|(?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE)",
}


def refuse_unsupported(lines: Sequence[Line]) -> None:
    """Refuse a file whose heading is that of a format without a reader."""
    heading = "\n".join(heading_text(lines[:HEADING_LINES]))
    for name, signature in _SIGNATURES.items():
        if re.search(signature, heading, re.IGNORECASE | re.MULTILINE):
            raise fault(
                f"the {name} format is not supported: "
                "give a PEER AT2 file, or two columns of time and acceleration"
            )
