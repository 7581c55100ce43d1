"""Modal analysis with dampers: complex modes, generalised oscillators and their closed forms."""

from dashpot.modal._analysis import ModalAnalysis, ModalBrief, modal_analysis
from dashpot.modal._closed_forms import (
    damping_of_total,
    placement_factor,
    total_for_damping,
    uniform_frequency,
    uniform_mass,
    uniform_stiffness,
)
from dashpot.modal._complex_modes import ComplexMode, complex_modes
from dashpot.modal._linearise import Amplitude, equal_energy_coefficient, linearise
from dashpot.modal._nominal import nominal_damping

__all__ = [
    "Amplitude",
    "ComplexMode",
    "ModalAnalysis",
    "ModalBrief",
    "complex_modes",
    "damping_of_total",
    "equal_energy_coefficient",
    "linearise",
    "modal_analysis",
    "nominal_damping",
    "placement_factor",
    "total_for_damping",
    "uniform_frequency",
    "uniform_mass",
    "uniform_stiffness",
]
