"""The kinds of hazard, grouped by what they can tell."""

from dashpot.hazard._asce7 import Asce7Spectrum
from dashpot.hazard._european import Ec8Spectrum, Ntc2018Spectrum
from dashpot.hazard._given import SpectralOrdinate, TabulatedSpectrum

CodeSpectrum = Ec8Spectrum | Ntc2018Spectrum | Asce7Spectrum
Spectrum = CodeSpectrum | TabulatedSpectrum
Hazard = Spectrum | SpectralOrdinate
