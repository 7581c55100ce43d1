"""Small buildings whose behaviour is known in closed form, and a short way to design for them."""

from dashpot.design import FiveStepBrief, Target, five_step
from dashpot.hazard import SpectralOrdinate
from dashpot.model import Building, LayoutEntry, ShearFrame, Storey
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.schemas.five_step import FiveStepSchema

HAZARD = SpectralOrdinate(acceleration=5.0, corner_period=0.1)


def shear_building(storeys, *, masses=None, stiffness=1e8, **options):
    """Floors of 100 t on storeys of 100 MN/m, unless told otherwise."""
    return Building(
        storeys=[Storey(height=3.5, mass=mass) for mass in masses or [1e5] * storeys],
        frames=[ShearFrame(name="A", stiffness=stiffness)],
        **options,
    )


def plan(storeys, *, centre=(0, 0), radius=8, **options):
    """The same in 3D: a square of four frames, 10 m from the origin."""
    sides = {"S": ("x", -10), "N": ("x", 10), "W": ("y", -10), "E": ("y", 10)}
    storey = Storey(height=3.5, mass=1e5, mass_centre=centre, radius_of_gyration=radius)
    frames = [
        ShearFrame(name=name, direction=direction, position=position, stiffness=5e7)
        for name, (direction, position) in sides.items()
    ]
    return Building(storeys=[storey] * storeys, frames=frames, **options)


def design(building, *layout, hazard=HAZARD, **options):
    """For 20% added damping. Each layout entry is a dict of its fields."""
    options.setdefault("target", Target(added_damping=0.2))
    entries = [LayoutEntry(**entry) for entry in layout or [{}]]
    return five_step(building, hazard, FiveStepBrief(layout=entries, **options))


def codes(result):
    return [notice.code for notice in result.warnings]


def example(name):
    return EXAMPLES[name].load()


def design_example(name):
    request = FiveStepSchema().load(example(name))
    return five_step(request.building, request.hazard, request.brief)
