"""Modal analysis with dampers: complex modes, generalised oscillators and their closed forms."""

from dashpot.damping.linearisation import (
    Amplitude,
    Linearisation,
    equal_energy_coefficient,
    linearise,
)
from dashpot.damping.nominal import nominal_damping
from dashpot.modal._analysis import (
    ModalAnalysis,
    ModalBrief,
    NonClassicalDamping,
    ParticipatingMode,
    SummedMode,
    modal_analysis,
)
from dashpot.modal._closed_forms import (
    damping_of_total,
    placement_factor,
    total_for_damping,
    uniform_frequency,
    uniform_mass,
    uniform_stiffness,
)
from dashpot.modal._generalised import (
    ExactValues,
    FloorForces,
    GeneralisedOscillator,
    GeneralisedSystem,
    LeverArms,
    ShapeName,
)
from dashpot.modal._request import ModalRequest
from dashpot.modal._systems import (
    ClosedForms,
    PlacementSizing,
    SystemComparison,
    SystemEstimate,
    UniformOscillator,
)
from dashpot.modal.damped_modes import ComplexMode, RelaxationRoot, complex_modes

__all__ = [
    "Amplitude",
    "ClosedForms",
    "ComplexMode",
    "ExactValues",
    "FloorForces",
    "GeneralisedOscillator",
    "GeneralisedSystem",
    "LeverArms",
    "Linearisation",
    "ModalAnalysis",
    "ModalBrief",
    "ModalRequest",
    "NonClassicalDamping",
    "ParticipatingMode",
    "PlacementSizing",
    "RelaxationRoot",
    "ShapeName",
    "SummedMode",
    "SystemComparison",
    "SystemEstimate",
    "UniformOscillator",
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
