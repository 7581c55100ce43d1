"""What an assessment on records returns, beyond the fields of the closed-form one."""

from dataclasses import dataclass

from dashpot.capacity.results import Assessment


@dataclass(frozen=True, kw_only=True)
class DuctilitySpectrum:
    """The records' mean at one ductility, with an entry for each period."""

    ductility: float
    yield_accelerations: tuple[float, ...]  # m/s²
    displacements: tuple[float, ...]  # m, at the peak: ductility times the yield displacement
    velocities: tuple[float, ...]  # m/s, true and relative


@dataclass(frozen=True, kw_only=True)
class ExactSpectra:
    """Constant-ductility spectra. Each record's own are in a file."""

    damping: float
    periods: tuple[float, ...]  # s
    mean: tuple[DuctilitySpectrum, ...]  # by rising ductility, from 1


@dataclass(frozen=True, kw_only=True)
class DirectRun:
    """The building's own oscillator under one record."""

    ductility: float
    roof_displacement: float  # m
    velocity: float  # m/s, the oscillator's


@dataclass(frozen=True, kw_only=True)
class DirectResponse(DirectRun):
    """The mean of those runs, at the damping of the spectra."""

    records: tuple[DirectRun, ...]


@dataclass(frozen=True, kw_only=True)
class ExactAssessment(Assessment):
    """B, R and Bv in ``performance_point`` are those that the records gave."""

    reduction_rule: None = None  # type: ignore[assignment]
    direct: DirectResponse
    spectra: ExactSpectra
