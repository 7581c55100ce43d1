"""The result of a capacity spectrum assessment on the constant-ductility spectra of records."""

from dataclasses import dataclass

from dashpot.capacity.results import Assessment


@dataclass(frozen=True, kw_only=True)
class DuctilitySpectrum:
    """Mean constant-ductility spectrum of the records, with one value for each period.

    Attributes:
        ductility [-]: The ductility μ: peak displacement over yield displacement.
        yield_accelerations [m/s²]: Greatest yield force per unit mass with which the oscillator
            reaches that ductility.
        displacements [m]: Peak displacement: the ductility times the yield displacement.
        velocities [m/s]: Peak velocity relative to the ground. It is the true velocity, and not the
            pseudo-velocity.
    """

    ductility: float
    yield_accelerations: tuple[float, ...]
    displacements: tuple[float, ...]
    velocities: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class ExactSpectra:
    """Mean constant-ductility spectra of the records, for an elastic-perfectly plastic oscillator.

    Attributes:
        damping [-]: Viscous damping ratio of the oscillator, as a fraction of critical: the
            inherent damping plus that of the dampers.
        periods [s]: Elastic periods, in rising order. One at which any record failed is left out.
        mean: The mean spectrum of each ductility, in rising order from 1.
    """

    damping: float
    periods: tuple[float, ...]
    mean: tuple[DuctilitySpectrum, ...]


@dataclass(frozen=True, kw_only=True)
class DirectRun:
    """Peak response of the building's equivalent oscillator in the time history of one record.

    Attributes:
        ductility [-]: Peak displacement over the yield displacement; under 1 while elastic.
        roof_displacement [m]: The building's peak roof displacement: Γ times that of the
            oscillator.
        velocity [m/s]: Peak velocity of the oscillator relative to the ground.
    """

    ductility: float
    roof_displacement: float
    velocity: float


@dataclass(frozen=True, kw_only=True)
class DirectResponse(DirectRun):
    """Mean peak response of the equivalent oscillator in time histories, at the spectra's damping.

    It is a check on the performance point, which comes from the mean of the strengths instead.

    Attributes:
        records: The response to each record, in the order of the suite.
    """

    records: tuple[DirectRun, ...]


@dataclass(frozen=True, kw_only=True)
class ExactAssessment(Assessment):
    """A capacity spectrum assessment on the constant-ductility spectra of ground-motion records.

    The factors B, R and Bv of its performance point are those that the records gave.

    Attributes:
        reduction_rule: Always absent: the records are run at the effective damping.
        direct: The equivalent oscillator's own time histories under the records, as a check.
        spectra: The records' mean constant-ductility spectra.
    """

    reduction_rule: None = None  # type: ignore[assignment]
    direct: DirectResponse
    spectra: ExactSpectra
