"""Step 1: the damping to add, and the spectrum that it leaves."""

from dataclasses import dataclass

from dashpot.damping.mode import AssumedMode
from dashpot.design import equations as eq
from dashpot.design.brief import ADDED_DAMPING, FiveStepBrief
from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard, damping_reduction


@dataclass(frozen=True, kw_only=True)
class DampingDemand:
    """The target damping, and the factors on the spectral ordinate at the first period."""

    added: float  # ξv
    eta: float  # ηξ, Eq. 2
    eta_total: float  # ηtot, Eq. 1
    ordinate: float  # m/s², Se(T1) at 5% damping
    mass_factor: float  # λ


def damping_demand(hazard: Hazard, brief: FiveStepBrief, sway: AssumedMode) -> DampingDemand:
    """The target damping, the reduction factors of Eqs. 1 and 2, and λ as given or by EC8."""
    with error_path("hazard"):
        ordinate = float(hazard.at(sway.period))
    added = _added_damping(brief, sway.damping)
    eta = damping_reduction(sway.damping + added)
    by_default = eq.default_mass_factor(
        period=sway.period, plateau_end=hazard.plateau_end, storeys=len(sway.shape)
    )
    return DampingDemand(
        added=added,
        eta=eta,
        eta_total=eq.total_reduction(
            damping_reduction=eta, behaviour_factor=brief.behaviour_factor, coupling=brief.coupling
        ),
        ordinate=ordinate,
        mass_factor=brief.mass_factor or by_default,
    )


def share_removed(brief: FiveStepBrief, total_damping: float) -> float:
    """1 − ηtot: the share of the elastic base shear that this damping, q and ψ remove."""
    return 1 - damping_reduction(total_damping) / (brief.behaviour_factor * brief.coupling)


def _added_damping(brief: FiveStepBrief, inherent: float) -> float:
    """ξv, as given or from Eq. 1 solved for it."""
    if brief.target.added_damping is not None:
        return brief.target.added_damping
    assert brief.target.reduction is not None
    yielding = brief.behaviour_factor * brief.coupling
    added = eq.damping_for((1 - brief.target.reduction) * yielding) - inherent
    if added < ADDED_DAMPING.low:
        detail = (
            f"needs no dampers: behaviour_factor, coupling and the inherent damping already remove"
            f" {share_removed(brief, inherent):.1%} of the elastic base shear. Ask for more, or"
            " give added_damping"
        )
        raise InputError(detail, "target", "reduction")
    if added > ADDED_DAMPING.high:
        detail = (
            f"would take {added:.0%} added damping; the limit of {ADDED_DAMPING.high:.0%} removes"
            f" {share_removed(brief, inherent + ADDED_DAMPING.high):.1%} of the elastic base shear"
        )
        raise InputError(detail, "target", "reduction")
    return added
