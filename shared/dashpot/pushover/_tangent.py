"""How a building answers a further push, while a given set of its hinges turn."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg
from scipy.sparse.linalg import splu

from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array, Indices, Mask
from dashpot.fem.part import Part
from dashpot.fem.terms import Matrix, split

# Every hinge hardens by at least this share of its strength for each radian, or unit drift ratio.
# That settles what statics leaves open, such as the rotation of a joint whose members all hinge.
MIN_HARDENING = 1e-5


@dataclass(frozen=True, kw_only=True)
class Rates:
    """Changes for each unit of roof drift ratio.

    Attributes:
        base_shear [N]: Along the push.
        displacements: Of the degrees of freedom.
        rotations [-]: Every basic deformation, as a rotation, a drift ratio or a strain.
        demands [-]: Each hinge's force less its hardening, over its strength.
        plastic [-]: Each hinge's plastic part, measured as ``rotations`` are.
        stable: Whether the determinant has the sign that it had when all was elastic.
    """

    base_shear: float
    displacements: Array
    rotations: Array
    demands: Array
    plastic: Array
    stable: bool


class _PartTangent:
    """One part's condensed stiffness. It is worked out afresh, so rounding never builds up."""

    def __init__(self, part: Part, gauge_lengths: Array) -> None:
        self.part, hinges = part, part.mesh.hinges
        self._sway = Matrix(part.sway)
        self._lengths, self._strengths = gauge_lengths[part.rows], hinges.strengths[part.hinges]
        least = MIN_HARDENING * self._strengths / self._lengths[part.hinge_rows]
        self._slopes = np.maximum(hinges.hardening[part.hinges], least)
        self._flexibilities = [np.linalg.inv(stack) for stack in part.blocks]
        self._pattern = _block_pattern(part.blocks)
        self._transposed = part.compatibility.T.tocsr()
        self._condense(np.zeros(len(part.hinges), dtype=bool))

    def set_turning(self, turning: Mask) -> bool:
        """Let these of the part's hinges turn. Returns whether the stiffness changed."""
        if changed := not np.array_equal(turning, self._turning):
            self._condense(turning)
        return changed

    def on_floors(self) -> Array:
        """Its stiffness on the degrees of freedom."""
        across = self._sway.T
        return np.asarray(across @ (across @ self._stiffness.T).T)

    def rates(self, displacements: Array) -> tuple[Array, Array, Array]:
        """Rotations, demands and plastic rotations, from the degrees of freedom."""
        floors = self._sway @ displacements
        deformations = self.part.compatibility @ np.concatenate([self._joints @ floors, floors])
        rows = self.part.hinge_rows
        forces = (self._basic @ deformations)[rows]
        return (
            deformations / self._lengths,
            np.where(self._turning, 0.0, forces / self._strengths),
            np.where(self._turning, forces / self._slopes / self._lengths[rows], 0.0),
        )

    def _basic_stiffness(self, turning: Mask) -> Matrix:
        """The elements' k, with each hinge that turns in series as a spring."""
        size = len(self.part.rows)
        added = np.zeros(size)
        added[self.part.hinge_rows[turning]] = 1 / self._slopes[turning]
        entries, first = [], 0
        for stack in self._flexibilities:
            count, width, _ = stack.shape
            springs = added[first : first + count * width].reshape(count, width, 1) * np.eye(width)
            entries.append(np.linalg.inv(stack + springs).ravel())
            first += count * width
        return Matrix((np.concatenate(entries), *self._pattern), shape=(size, size))

    def _condense(self, turning: Mask) -> None:
        self._turning = turning
        self._basic = self._basic_stiffness(turning)
        whole = self._transposed @ (self._basic @ self.part.compatibility)
        joints = len(self.part.joints)
        inner, floors = split(whole, joints)
        coupling = floors[:, :joints]
        self._joints = coupling.T
        if joints:
            # The matrix is banded as it stands, and positive definite.
            factor = splu(inner.symmetric_matrix(joints), permc_spec="NATURAL", diag_pivot_thresh=0)
            self._joints = -factor.solve(coupling.T)
        self._stiffness: Array = floors[:, joints:] + coupling @ self._joints


def _block_pattern(stacks: list[Array]) -> tuple[Indices, Indices]:
    """The columns of full blocks down a diagonal, row by row, and where each row starts."""
    sizes = np.concatenate([np.full(len(stack), stack.shape[1]) for stack in stacks])
    corners, widths = (sizes.cumsum() - sizes).repeat(sizes), sizes.repeat(sizes)
    starts = np.append(0, widths.cumsum())
    columns = np.arange(starts[-1]) + (corners - starts[:-1]).repeat(widths)
    return columns.astype(np.int32), starts.astype(np.int32)


class Tangent:
    """Solves K·u = load·V together with roof·u = height, which holds for a mechanism too."""

    def __init__(self, structure: Structure, load: Array, roof: Array) -> None:
        self.height = float(structure.heights.sum())
        self._structure = structure
        gauge_lengths = structure.mesh.gauge_lengths()
        self._parts = [_PartTangent(part, gauge_lengths) for part in structure.assembly.parts]
        self.hinge_rows = structure.mesh.hinges.rows  # where each stands among the rotations
        self._stiffnesses = [each.on_floors() for each in self._parts]
        self._scale = float(structure.stiffness.diagonal()[: structure.storeys].mean())
        self._bordered = np.zeros((structure.size + 1, structure.size + 1))
        self._bordered[:-1, -1], self._bordered[-1, :-1] = -load * self._scale, roof * self._scale

    def rates(self, turning: Mask) -> Rates:
        """The rates while these hinges turn."""
        for index, each in enumerate(self._parts):
            if each.set_turning(turning[each.part.hinges]):
                self._stiffnesses[index] = each.on_floors()
        self._bordered[:-1, :-1] = sum(self._stiffnesses, self._structure.geometric_stiffness)
        factors, pivots = linalg.lu_factor(self._bordered, check_finite=False)
        flips = (factors.diagonal() < 0).sum() + (pivots != np.arange(len(pivots))).sum()
        push = np.append(np.zeros(self._structure.size), self.height * self._scale)
        solution = linalg.lu_solve((factors, pivots), push, check_finite=False)
        displacements = solution[:-1]
        rotations = np.empty(len(self._structure.mesh.element_of))
        demands, plastic = np.empty((2, len(turning)))
        for each in self._parts:
            rows, hinges = each.part.rows, each.part.hinges
            rotations[rows], demands[hinges], plastic[hinges] = each.rates(displacements)
        return Rates(
            base_shear=float(solution[-1] * self._scale),
            displacements=displacements,
            rotations=rotations,
            demands=demands,
            plastic=plastic,
            stable=bool(flips % 2 == 0),
        )
