"""Closed forms for a uniform shear frame that sways in a straight line, and their inverses.

Tables and equations are those of Palermo, Laghi, Gasparini, Silvestri and Trombetti (2022), Journal
of Earthquake Engineering 26(7), 3769-3798. Coefficients are horizontal: c·cos²θ, in N·s/m.
"""

import math
from typing import Literal, get_args

from dashpot.core.ranges import Range, check_choice
from dashpot.errors import InputError

Equilibrium = Literal["translational", "rotational"]
# A damper from every floor to a fixed point; one in every storey; and a single one of each kind.
System = Literal["MPD", "SPD", "IS", "FP"]


def uniform_mass(equilibrium: Equilibrium, *, storeys: int, mass: float, height: float) -> float:
    """Generalised mass of a uniform shear frame that sways in a straight line.

    Palermo et al. (2022), Tables 1 and 2. The shape is 1 at the first floor and N at the roof.

    Args:
        equilibrium: ``translational`` for base shear, or ``rotational`` for overturning moment.
        storeys [-]: Number of storeys N.
        mass [kg]: Mass of one floor.
        height [m]: Height of one storey.

    Returns:
        MT in kg, or MR in kg·m.

    >>> uniform_mass("rotational", storeys=5, mass=1.0, height=3.0)
    165.0
    """
    n = storeys
    if _is_rotational(equilibrium):
        return mass * height * n * (n + 1) * (2 * n + 1) / 6
    return mass * n * (n + 1) / 2


def uniform_stiffness(
    equilibrium: Equilibrium, *, storeys: int, stiffness: float, height: float
) -> float:
    """Generalised stiffness of a uniform shear frame that sways in a straight line.

    Palermo et al. (2022), Tables 1 and 2. The shape is 1 at the first floor and N at the roof.

    Args:
        equilibrium: ``translational`` for base shear, or ``rotational`` for overturning moment.
        storeys [-]: Number of storeys N.
        stiffness [N/m]: Lateral stiffness of one storey.
        height [m]: Height of one storey.

    Returns:
        KT in N/m, or KR in N.
    """
    return stiffness * height * storeys if _is_rotational(equilibrium) else stiffness


def uniform_frequency(
    equilibrium: Equilibrium, *, storeys: int, mass: float, stiffness: float
) -> float:
    """Circular frequency of a uniform shear frame that sways in a straight line.

    Palermo et al. (2022), Tables 1 and 2.

    Args:
        equilibrium: ``translational`` for base shear, or ``rotational`` for overturning moment.
        storeys [-]: Number of storeys N.
        mass [kg]: Mass of one floor.
        stiffness [N/m]: Lateral stiffness of one storey.

    Returns:
        ωT or ωR, in rad/s.

    >>> round(uniform_frequency("rotational", storeys=5, mass=1e5, stiffness=1e8), 3)
    9.535
    """
    return math.sqrt(stiffness / mass * placement_factor("SPD", equilibrium, storeys=storeys))


def placement_factor(
    system: System, equilibrium: Equilibrium, *, storeys: int, storey: int | None = None
) -> float:
    """Damping of a damper system over that of the MPD system of the same total coefficient.

    These are the brackets in Table 4 of Palermo et al. (2022), for a uniform shear frame. The table
    prints 2/(N(N+1)) for the translational IS-1, which is the same damper as FP-1 and so has its
    2/(N+1).

    Args:
        system: ``MPD`` for a damper from every floor to a fixed point, ``SPD`` for one in every
            storey, ``IS`` for a single inter-storey damper, or ``FP`` for a single one to a fixed
            point.
        equilibrium: ``translational`` for base shear, or ``rotational`` for overturning moment.
        storeys [-]: Number of storeys N.
        storey [-]: Storey of the single damper, from 1: the i of IS-i and FP-i.

    >>> placement_factor("IS", "translational", storeys=3, storey=1)
    0.5
    """
    check_choice(system, get_args(System), "system")
    Range(1, math.inf).check(storeys, "storeys")
    n, rotational = storeys, _is_rotational(equilibrium)
    if system == "MPD":
        return 1.0
    if system == "SPD":
        return 6 / ((n + 1) * (2 * n + 1)) if rotational else 2 / (n * (n + 1))
    if storey is None:
        raise InputError(f"is needed, to place the one damper of an {system} system", "storey")
    Range(1, n).check(storey, "storey")
    if rotational:
        return 6 * (storey**2 if system == "FP" else 1) / ((n + 1) * (2 * n + 1))
    return 2 * storey / (n + 1) if system == "FP" or storey == 1 else 0.0


def damping_of_total(*, total: float, factor: float, total_mass: float, frequency: float) -> float:
    """Damping ratio that a damper system adds to a uniform shear frame, as a fraction of critical.

    Palermo et al. (2022), Tables 1, 2 and 4.

    Args:
        total [N·s/m]: Sum of the dampers' horizontal coefficients, Σ c·cos²θ.
        factor [-]: The system's `placement_factor`.
        total_mass [kg]: Sum of the floor masses.
        frequency [rad/s]: Circular frequency of the frame.
    """
    return factor * total / (2 * total_mass * frequency)


def total_for_damping(
    *, damping: float, factor: float, total_mass: float, frequency: float
) -> float:
    """Total horizontal coefficient Σ c·cos²θ, in N·s/m, that adds a damping ratio.

    This is the inverse of `damping_of_total`.

    Args:
        damping [-]: Damping ratio to add, as a fraction of critical.
        factor [-]: The system's `placement_factor`.
        total_mass [kg]: Sum of the floor masses.
        frequency [rad/s]: Circular frequency of the frame.

    Raises:
        InputError: The factor is not positive, so no size of the system adds damping.

    >>> total_for_damping(damping=0.1, factor=1, total_mass=5e5, frequency=9)
    900000.0
    """
    if factor <= 0:
        raise InputError("must be above 0: no size of this system damps this oscillator", "factor")
    return 2 * damping * total_mass * frequency / factor


def _is_rotational(equilibrium: Equilibrium) -> bool:
    check_choice(equilibrium, get_args(Equilibrium), "equilibrium")
    return equilibrium == "rotational"
