"""Two damped frames of our own, with the periods and damping of Bantilas et al. (2017)."""

from dataclasses import replace

from dashpot.model import Building, Damper, MomentFrame, Section, Storey


def _cracked(width: float, depth: float, strength: float) -> Section:
    section = Section.rectangle(width=width, depth=depth)
    return replace(section, plastic_moment=strength, stiffness_factor=0.5)


def _middle_bay(storeys: int, coefficient: float) -> tuple[Damper, ...]:
    return tuple(
        Damper(storey=storey, bay=2, coefficient=coefficient) for storey in range(1, storeys + 1)
    )


def concrete_frame() -> tuple[Building, tuple[Damper, ...]]:
    """Four storeys: 0.61 s, and 21% damping in all."""
    frame = MomentFrame(
        name="A",
        bays=(6.0,) * 3,
        elastic_modulus=31e9,
        columns=_cracked(0.5, 0.5, 400e3),
        beams=(_cracked(0.3, 0.6, 240e3),) * 2 + (_cracked(0.3, 0.6, 180e3),) * 2,
        hardening=0.01,
    )
    building = Building(storeys=(Storey(height=3.0, mass=57.7e3),) * 4, frames=(frame,))
    return building, _middle_bay(4, 1.85e6)


def steel_frame() -> tuple[Building, tuple[Damper, ...]]:
    """Six storeys: 1.69 s, and 16% damping in all."""
    frame = MomentFrame(
        name="A",
        bays=(7.0,) * 3,
        elastic_modulus=210e9,
        yield_stress=275e6,
        columns=(Section.named("HE400B"),) * 3 + (Section.named("HE340B"),) * 3,
        beams=(Section.named("IPE450"),) * 3 + (Section.named("IPE400"),) * 3,
        hardening=0.01,
    )
    building = Building(storeys=(Storey(height=3.5, mass=114e3),) * 6, frames=(frame,))
    return building, _middle_bay(6, 1.77e6)
