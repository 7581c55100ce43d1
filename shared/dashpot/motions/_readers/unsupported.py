"""Files that resemble a supported format, recognised only so that they are refused by name."""

from collections.abc import Sequence

from dashpot.motions._readers.contents import fault
from dashpot.motions._readers.text import Line, place_of

_SPECTRUM = "holds a spectrum, not an acceleration history"
_SIGNATURES = {
    r"^response and fourier amplitude spectra|^Per\(s\) *PS[AV]": _SPECTRUM,
    r"\(Format v[0-9.]+ with +[0-9]+ text lines\)": "is in the COSMOS format: give the V2 file",
    r"^uncorrected accelerogram\b": "is an uncorrected (V1) record: give the V2 or V2A file",
}


def refuse_unsupported(lines: Sequence[Line]) -> None:
    """Refuse a file whose first line is that of a format without a reader."""
    for signature, cause in _SIGNATURES.items():
        if place_of(signature, lines[:1]) is not None:
            raise fault(f"the file {cause}")
