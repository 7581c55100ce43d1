"""The greatest demand in an elastic run, over the strength of the real building."""

from dashpot.analysis.structure import structure_of
from dashpot.engines import Run
from dashpot.model import Building


def strength_ratio(building: Building, run: Run) -> float | None:
    """The greatest force at any hinge over its strength; None if nothing can yield."""
    mesh = structure_of(building).mesh
    members = dict(zip(mesh.outputs.elements.tolist(), run.members or (), strict=False))
    frames, ratios = dict(enumerate(run.frames)), []
    for row, strength in zip(
        mesh.hinges.rows.tolist(), mesh.hinges.strengths.tolist(), strict=True
    ):
        element = mesh.element_of[row]
        if mesh.rows_of["drift"][row]:
            force = frames[mesh.frame_of[element]].storeys[mesh.storey_of[element]].shear
        else:
            member = members[element]
            force = member.moment if mesh.rows_of["rotation"][row] else member.axial
        ratios.append(force / strength)
    return max(ratios, default=None)
