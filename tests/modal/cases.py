"""Buildings for the modal tests."""

from dashpot.model import Building, ShearFrame, Storey

MASS, STIFFNESS, HEIGHT = 1e5, 1e8, 3.0


def uniform(storeys=5, damping=0.0, **changes):
    """The shear frame of Palermo et al. (2022): floors of 100 t on storeys of 1e5 kN/m."""
    return Building(
        storeys=(Storey(height=HEIGHT, mass=MASS),) * storeys,
        frames=(ShearFrame(name="A", stiffness=STIFFNESS),),
        damping=damping,
        **changes,
    )


def box(storeys=5, centre=(0.0, 0.0)):
    """`uniform` along x, as two frames, and twice as stiff along y."""
    floor = Storey(height=HEIGHT, mass=MASS, mass_centre=centre, radius_of_gyration=5.0)
    frames = tuple(
        ShearFrame(name=f"{along}{side}", direction=along, position=at, stiffness=stiffness)
        for along, stiffness in (("x", STIFFNESS / 2), ("y", STIFFNESS))
        for side, at in ((1, -6.0), (2, 6.0))
    )
    return Building(storeys=(floor,) * storeys, frames=frames, damping=0.0)
