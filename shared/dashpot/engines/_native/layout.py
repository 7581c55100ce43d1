"""One part of the mesh as the kernel holds it: the order of its outputs, and its dampers."""

from weakref import WeakKeyDictionary

import numpy as np

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.core.numeric import Array, Indices
from dashpot.fem.part import Part
from dashpot.fem.terms import NO_TERMS, Terms, block_diagonal, joined, terms_of


class OutputLayout:
    """Where a part's basic forces, and what is found from them, stand among its outputs.

    The kernel keeps the peak and the square of each output, and of each *pair's* sum. A pair is two
    basic forces that are coupled to each other alone, as a plane member's end moments are: their
    sum gives its shear and the rest of its strain energy. Anything else that results need of
    several basic forces at once is a *derived* output of its own.

    Attributes:
        pairs [-]: How many there are.
        place [-]: For each of the part's rows that can carry force, its output.
        first_shear [-]: Where the storey shears start.
        size [-]: Where they end, and the strokes start.
        weights: All those outputs, from the part's basic forces.
        compliance: By output, its square's weight in the strain energy.
        coupling: By pair, the same for its sum.
        peaks: The mesh's outputs, from the peaks of these outputs.
        pair_peaks: The others of them, from the peaks of the pairs' sums.
    """

    def __init__(self, part: Part) -> None:
        count, flexibility = len(part.rows), part.flexibility()
        coupled = flexibility.only(flexibility.rows != flexibility.columns)
        partners = np.bincount(coupled.rows, minlength=count)
        alone = partners[coupled.rows] + partners[coupled.columns] == 2
        pairs = coupled.only(alone & (coupled.rows < coupled.columns))
        paired = np.zeros(count, bool)
        paired[pairs.rows] = paired[pairs.columns] = True
        tangled = (partners > 0) & ~paired
        (others,) = (tangled | (part.stressed & ~paired)).nonzero()
        kept = np.concatenate([pairs.rows, pairs.columns, others])
        self.pairs, self.place = len(pairs.rows), np.full(count, -1, np.intp)
        self.place[kept] = np.arange(len(kept))
        self.size, self._weights = len(kept), [Terms(self.place[kept], kept, np.ones(len(kept)))]

        own = flexibility.only(flexibility.rows == flexibility.columns).values
        self.coupling: Array = pairs.values / 2
        self.compliance: Array = (own * ~tangled)[kept] / 2
        self.compliance[: 2 * self.pairs] -= np.tile(self.coupling, 2)
        if tangled.any():  # with the flexibility as L·Lᵀ, their energy is ½·|Lᵀ·s|²
            root = block_diagonal(np.linalg.cholesky(np.linalg.inv(k)) for k in part.blocks)
            root = root.only(tangled[root.columns])
            added = self._derive(Terms(root.columns, root.rows, root.values))
            self.compliance = np.append(self.compliance, np.full(len(added), 0.5))

        self.peaks = self.pair_peaks = NO_TERMS
        self._find_peaks(part.outputs())
        lines, shears = part.storey_shears
        self.first_shear = self.size
        self.size += len(lines) * part.mesh.floors.count
        self._weights.append(shears._replace(rows=self.first_shear + shears.rows))
        self.weights = joined(self._weights).matrix(self.size, count)

    def _derive(self, terms: Terms) -> Indices:
        """Add an output for each row that has terms, in rising order. Returns their places."""
        distinct, rows = np.unique(terms.rows, return_inverse=True)
        self._weights.append(terms._replace(rows=self.size + rows))
        self.size += len(distinct)
        return np.arange(self.size - len(distinct), self.size)

    def _find_peaks(self, outputs: Terms) -> None:
        outputs = outputs.only(self.place[outputs.columns] >= 0)
        if not len(outputs.rows):
            return
        numbers, first, counts = np.unique(outputs.rows, return_index=True, return_counts=True)
        last = first + counts - 1
        places, weights = self.place[outputs.columns], outputs.values
        summed = (counts == 2) & (places[first] < self.pairs) & (weights[first] == weights[last])
        summed &= places[last] == places[first] + self.pairs
        found = Terms(numbers, places[first], np.abs(weights[first]))
        self.peaks, self.pair_peaks = found.only(counts == 1), found.only(summed)
        if (derived := (counts > 1) & ~summed).any():
            added = self._derive(outputs.only(derived.repeat(counts)))
            self.peaks = joined([self.peaks, Terms(numbers[derived], added, np.ones(len(added)))])


_LAYOUTS: WeakKeyDictionary[Part, OutputLayout] = WeakKeyDictionary()


class DampedPart:
    """A part, with the dampers whose strokes are among its outputs.

    Attributes:
        part: The elements.
        layout: The order of its outputs, which its dampers' strokes follow.
        dampers [-]: Their numbers.
        pulls: Their lengthening from the part's joints, if any of them pulls on one.
        sway: The floor motions that drive it, from the degrees of freedom: the part's own u, and
            then the stroke of each damper that stands off the part's line.
        strokes: The dampers' lengthening for a unit of each of those, with the joints held.
    """

    def __init__(self, kinematics: DamperKinematics, number: int, dampers: Indices) -> None:
        self.part = part = kinematics.assembly.parts[number]
        if part not in _LAYOUTS:
            _LAYOUTS[part] = OutputLayout(part)
        self.layout, self.dampers, self.pulls = _LAYOUTS[part], dampers, None
        if number in kinematics.by_part:
            which, self.pulls = kinematics.by_part[number]
            if len(which) < len(dampers):
                terms = terms_of(self.pulls)
                terms = terms._replace(rows=dampers.searchsorted(which)[terms.rows])
                self.pulls = terms.matrix(len(dampers), len(part.joints))

        horizontal = kinematics.horizontal[dampers]
        self.sway, self.strokes = part.sway, horizontal[:, part.freedoms]
        rest = horizontal - self.strokes @ part.sway
        if (off_line := rest.any(axis=1)).any():
            self.sway = np.vstack([part.sway, rest[off_line]])
            self.strokes = np.hstack([self.strokes, np.eye(len(dampers))[:, off_line]])

    @property
    def size(self) -> int:
        """How many outputs it has."""
        return self.layout.size + len(self.dampers)


def damped_parts(kinematics: DamperKinematics) -> list[DampedPart]:
    """A damper goes with the part that it pulls on. On floors alone, with one of its frame's."""
    parts = kinematics.assembly.parts
    of_frame = {line.frame: n for n, part in enumerate(parts) for line in part.storey_shears[0]}
    hosts = np.array([of_frame.get(each.frame, 0) for each in kinematics.mountings], np.intp)
    for number, (which, _) in kinematics.by_part.items():
        hosts[which] = number
    return [DampedPart(kinematics, n, np.flatnonzero(hosts == n)) for n in range(len(parts))]
