"""Ground motions: reading recorded ones, generating artificial ones, and their spectra."""

from dashpot.motions.record import Channel, Record

__all__ = ["Channel", "Record"]
