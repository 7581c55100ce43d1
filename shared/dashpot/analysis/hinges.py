"""Where a frame can yield, and what yielding does to it.

A hinge is a plastic part q of one basic deformation: an end rotation of a member, or the drift of
a shear frame's storey. The basic forces s stay linear in everything:

    s = from_floors·u + from_hinges·q.

A hinge turns while |s − hardening·q| is at its strength, and never beyond it.
"""

import numpy as np

from dashpot.analysis.frame import CondensedFrame
from dashpot.core.numeric import Array
from dashpot.core.values import spread
from dashpot.model import Frame, MomentFrame


class Hinges:
    """``rows`` are the hinges' places in s: three rows a member, or one a storey."""

    def __init__(self, frame: Frame, condensed: CondensedFrame) -> None:
        self._condensed = condensed
        found: list[tuple[int, float, float]] = []
        if isinstance(frame, MomentFrame):
            for index, member in enumerate(condensed.members):
                if strength := frame.plastic_moment(member.section):
                    # An end section stands for a sixth of the length, as Lobatto's rule has it.
                    stiffness = 6 * frame.flexural_rigidity(member.section) / member.length
                    slope = frame.hardening / (1 - frame.hardening) * stiffness
                    found += [(3 * index + end, strength, slope) for end in (1, 2)]
        elif frame.yield_shear is not None:
            storeys = len(condensed.stiffness)
            ratios = spread(frame.hardening, storeys)
            slopes = ratios / (1 - ratios) * spread(frame.stiffness, storeys)
            found = list(
                zip(range(storeys), spread(frame.yield_shear, storeys), slopes, strict=True)
            )
        table = np.array(found, dtype=float).reshape(-1, 3)
        self.rows = table[:, 0].astype(np.intp)
        self.strengths: Array = table[:, 1]
        self.hardening: Array = table[:, 2]

    def from_floors(self) -> Array:
        """s for a unit displacement of each floor. Its hinge rows are the matrix Gᵀ."""
        frame = self._condensed
        forces: Array = (frame.basic_stiffness @ frame.floor_map).toarray()
        forces += frame.joint_forces @ frame.joints_from_floors
        return forces

    def from_hinges(self, which: slice | list[int] = slice(None)) -> Array:
        """s for a unit q of each of these hinges, with the floors held. Its hinge rows are −H."""
        frame, rows = self._condensed, self.rows[which]
        joints = frame.solve_joints(frame.joint_forces[rows].toarray().T)
        forces: Array = frame.joint_forces @ joints - frame.basic_stiffness[rows].toarray().T
        return forces
