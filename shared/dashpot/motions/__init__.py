"""Ground motions: reading recorded ones, generating artificial ones, and their spectra."""

from dashpot.motions._artificial import SpectrumFit, check_generable, generate_channel, spectrum_fit
from dashpot.motions._oscillator import pseudo_accelerations
from dashpot.motions._readers import read_record
from dashpot.motions.record import Channel, Record

__all__ = [
    "Channel",
    "Record",
    "SpectrumFit",
    "check_generable",
    "generate_channel",
    "pseudo_accelerations",
    "read_record",
    "spectrum_fit",
]
