"""Ground motions: reading recorded ones, generating artificial ones, and their spectra."""

from dashpot.motions._archive import FileRecord, RecordSet, SkippedFile, read_records
from dashpot.motions._measures import (
    arias_intensity,
    peak_velocity,
    significant_duration,
    velocity_warnings,
)
from dashpot.motions._oscillator import ResponseSpectrum, pseudo_accelerations, response_spectrum
from dashpot.motions._readers import read_record
from dashpot.motions._spectrum_file import read_spectrum
from dashpot.motions._summary import (
    ChannelSummary,
    RecordSpectrumRequest,
    RecordSummary,
    record_summary,
)
from dashpot.motions.artificial import SpectrumFit, check_generable, generate_channel, spectrum_fit
from dashpot.motions.record import Channel, Record

__all__ = [
    "Channel",
    "ChannelSummary",
    "FileRecord",
    "Record",
    "RecordSet",
    "RecordSpectrumRequest",
    "RecordSummary",
    "ResponseSpectrum",
    "SkippedFile",
    "SpectrumFit",
    "arias_intensity",
    "check_generable",
    "generate_channel",
    "peak_velocity",
    "pseudo_accelerations",
    "read_record",
    "read_records",
    "read_spectrum",
    "record_summary",
    "response_spectrum",
    "significant_duration",
    "spectrum_fit",
    "velocity_warnings",
]
