"""The options of a design by the direct five-step procedure."""

from dataclasses import dataclass
from typing import Literal, get_args

from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import DIRECTIONS, PerStorey, freeze
from dashpot.damping.layout import check_unnamed
from dashpot.errors import InputError
from dashpot.model import Direction, LayoutEntry
from dashpot.model.dampers import EXPONENT, MAX_DAMPERS
from dashpot.model.distributions import distribution_name

WorkingVelocity = Literal["storey", "average"]
"""The velocity at which nonlinear dampers are sized: each one's own, or the storeys' average."""

SizingMethod = Literal["paper", "complex_modes"]
"""How the linear coefficients are set: by Eq. 3, or by Eq. 3 scaled with the complex modes."""


ADDED_DAMPING = Range(0.001, 0.95, fraction=True)


@dataclass(frozen=True, kw_only=True)
class Target:
    """Performance target of a five-step design. Give exactly one of the two fields.

    Attributes:
        added_damping [-]: Damping ratio ξv that the dampers are to add to the inherent damping, as
            a fraction of critical.
        reduction [-]: Fraction of the 5%-damped elastic base shear to remove, 1 − ηtot. The
            behaviour factor and the coupling count towards it (Palermo et al. 2018, Eq. 1).
    """

    added_damping: float | None = None
    reduction: float | None = None

    def __post_init__(self) -> None:
        if (self.added_damping is None) == (self.reduction is None):
            raise InputError("give exactly one of added_damping and reduction")
        ADDED_DAMPING.check(self.added_damping, "added_damping")
        Range(0.001, 0.99, fraction=True).check(self.reduction, "reduction")


@dataclass(frozen=True, kw_only=True)
class Combination:
    """Factors that combine the two equivalent static analyses at the instant of peak acceleration.

    Palermo et al. (2018), section 9.

    Attributes:
        esa1 [-]: Factor CF1 on the forces at peak displacement (ESA1), from 0 to 1.
        esa2 [-]: Factor CF2 on the forces at peak velocity (ESA2), from 0 to 1.
    """

    esa1: float
    esa2: float

    def __post_init__(self) -> None:
        for field, value in vars(self).items():
            Range(0, 1, fraction=True).check(value, field)


@dataclass(frozen=True, kw_only=True)
class FiveStepBrief:
    """Options of a five-step design: where the dampers go, the target and the procedure's factors.

    Equation numbers are those of Palermo et al. (2018).

    Attributes:
        layout: Where the dampers go, and their relative sizes. Entries in frames across the
            direction are not designed.
        target: The damping to add, or the fraction of the base shear to remove.
        distribution: Name or acronym of a distribution of Landi et al. (2020) that sets the
            relative sizes of the whole layout. Numeric shares multiply it. If absent, the shares
            alone set them.
        direction: Direction of the ground motion. By default x, or the plane of a 2D building.
        exponent [-]: Velocity exponent α of the dampers; 1 is linear.
        behaviour_factor [-]: Behaviour factor q. It reduces the ESA1 forces, but not the
            displacements.
        coupling [-]: Coefficient ψ for the interaction of damping and ductility. The ESA1 forces
            are divided by q·ψ (Eq. 1).
        mass_factor [-]: Fraction λ of the total mass that acts in the first mode (Eqs. 6 and 17).
            By default 0.85 if T1 ≤ 2·Tc and there are more than two storeys, and otherwise 1.
        velocity_factor [-]: Factor M on the inter-storey velocities for the higher modes (Eq. 8):
            one value, or one for each storey from the bottom.
        inelastic_factor [-]: Ratio r of the inelastic to the elastic inter-storey velocity (Eq. 8):
            one value, or one for each storey from the bottom.
        working_velocity: Peak velocity at which each nonlinear damper is sized (Eq. 13): `storey`
            for its own, or `average` for that of the uniform frame (Eq. 26) times λ and the mean
            M·r.
        combination: Factors on the two static analyses at peak acceleration. By default they are
            those of the instant in a harmonic cycle at which the frame and damper forces have their
            greatest sum.
        sizing_method: `paper` takes the linear coefficients from Eq. 3. `complex_modes` scales them
            all until the complex modes give the target, which needs the building's frames.
    """

    layout: tuple[LayoutEntry, ...]
    target: Target
    distribution: str | None = None
    direction: Direction | None = None
    exponent: float = 1.0
    behaviour_factor: float = 1.0
    coupling: float = 1.0
    mass_factor: float | None = None
    velocity_factor: PerStorey = 1.0
    inelastic_factor: PerStorey = 1.0
    working_velocity: WorkingVelocity = "storey"
    combination: Combination | None = None
    sizing_method: SizingMethod = "paper"

    def __post_init__(self) -> None:
        freeze(self)
        check_count(self.layout, 1, MAX_DAMPERS, "layout")
        if self.distribution is not None:
            name = distribution_name(self.distribution, "distribution")
            object.__setattr__(self, "distribution", name)
            check_unnamed(self.layout, "distribution")
        if self.direction is not None:
            check_choice(self.direction, DIRECTIONS, "direction")
        EXPONENT.check(self.exponent, "exponent")
        Range(1, 10).check(self.behaviour_factor, "behaviour_factor")
        Range(0.25, 4).check(self.coupling, "coupling")
        Range(0.1, 1.5, fraction=True).check(self.mass_factor, "mass_factor")
        Range(0.1, 10).check(self.velocity_factor, "velocity_factor")
        Range(0.1, 2).check(self.inelastic_factor, "inelastic_factor")
        check_choice(self.working_velocity, get_args(WorkingVelocity), "working_velocity")
        check_choice(self.sizing_method, get_args(SizingMethod), "sizing_method")
