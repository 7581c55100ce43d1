"""The buildings that several tests and benchmarks share."""

from dashpot.model import Building, Damper, MomentFrame, Section, Storey

GRAVITY = 9.80665


def three_storey_frame(**changes):
    """3S-90, the first example of Palermo et al. (2018)."""
    frame = MomentFrame(
        name="A",
        bays=(8.23,) * 3,
        elastic_modulus=210e9,
        yield_stress=390e6,
        columns=Section.named("W14x145"),
        beams=tuple(map(Section.named, ("W21x44", "W18x40", "W14x26"))),
    )
    storeys = tuple(
        Storey(height=height, mass=weight / GRAVITY)
        for height, weight in ((4.42, 2900e3), (4.304, 2900e3), (4.304, 1567e3))
    )
    return Building(storeys=storeys, frames=(frame,), **changes)


def ten_storey_frame():
    """The benchmark frame, whose first period is 2.30 s."""
    frame = MomentFrame(
        name="A",
        bays=(6.0,) * 3,
        elastic_modulus=210e9,
        yield_stress=390e6,
        columns=(Section.named("HE400B"),) * 5 + (Section.named("HE300B"),) * 5,
        beams=(Section.named("IPE400"),) * 5 + (Section.named("IPE360"),) * 5,
    )
    return Building(storeys=(Storey(height=3.5, mass=60e3),) * 10, frames=(frame,))


def ten_storey_dampers():
    return tuple(
        Damper(storey=storey, bay=2, coefficient=coefficient, exponent=0.15, stiffness=stiffness)
        for storey, (coefficient, stiffness) in enumerate(
            [(471e3, 63.8e6)] * 5 + [(314e3, 42.5e6)] * 5, start=1
        )
    )
