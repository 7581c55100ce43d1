"""The seismic hazard, as 5%-damped elastic pseudo-acceleration in m/s²."""

from dashpot.hazard._asce7 import Asce7Spectrum
from dashpot.hazard._european import Ec8Spectrum, Ntc2018Spectrum
from dashpot.hazard._given import MOST_TABLE_POINTS, SpectralOrdinate, TabulatedSpectrum
from dashpot.hazard._kinds import CodeSpectrum, Hazard, Spectrum
from dashpot.hazard.damping import (
    ElasticSpectrum,
    SpectrumRequest,
    damping_reduction,
    elastic_spectrum,
)

__all__ = [
    "MOST_TABLE_POINTS",
    "Asce7Spectrum",
    "CodeSpectrum",
    "Ec8Spectrum",
    "ElasticSpectrum",
    "Hazard",
    "Ntc2018Spectrum",
    "SpectralOrdinate",
    "Spectrum",
    "SpectrumRequest",
    "TabulatedSpectrum",
    "damping_reduction",
    "elastic_spectrum",
]
