"""Ground motions: reading recorded ones, generating artificial ones, and their spectra."""

from dashpot.motions._artificial import SpectrumFit, check_generable, generate_channel, spectrum_fit
from dashpot.motions._oscillator import ResponseSpectrum, pseudo_accelerations, response_spectrum
from dashpot.motions._readers import read_record
from dashpot.motions._spectrum_file import read_spectrum
from dashpot.motions.record import Channel, Record

__all__ = [
    "Channel",
    "Record",
    "ResponseSpectrum",
    "SpectrumFit",
    "check_generable",
    "generate_channel",
    "pseudo_accelerations",
    "read_record",
    "read_spectrum",
    "response_spectrum",
    "spectrum_fit",
]
