"""Units that go together in an equation with no factor: kN, t, m and s, or kip, in and s."""

from dashpot.core.units import Unit, Units


def length_unit(u: Units) -> Unit:
    """The length in the unit of velocity: m or in."""
    return Unit(u.velocity.label.removesuffix("/s"), u.velocity.size)


def spring(u: Units) -> Unit:
    """The unit of a stiffness: kN/m or kip/in."""
    return Unit(f"{u.force.label}/{length_unit(u).label}", u.force.size / u.velocity.size)


def times_length(unit: Unit, u: Units, power: int = 1) -> Unit:
    """A unit times that length, or its square.

    >>> from dashpot.core.units import SI
    >>> times_length(SI.mass, SI, 2).label, times_length(SI.coefficient(), SI).label
    ('t·m²', 'kN·s')
    """
    length = length_unit(u)
    label = unit.label.removesuffix(f"/{length.label}")
    left = power - (label != unit.label)
    return Unit(
        label + ("", f"·{length.label}", f"·{length.label}²")[left], unit.size * length.size**power
    )
