"""What a limit on sizes, or a catalogue, adds to an optimisation's result."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Size:
    """Devices of one C: a row of the schedule. Demands are the largest on any, in the search."""

    coefficient: float  # N·(s/m)^α
    count: int
    dampers: tuple[int, ...]  # their places in the design's ``dampers``, from 0
    peak_force: float  # N
    peak_stroke: float  # m
    design_force: float  # N
    design_stroke: float  # m, each way from rest
    # The rest describe the catalogue's device, if one covers the design values.
    device: str | None = None
    rated_force: float | None = None  # N
    rated_stroke: float | None = None  # m, each way from rest
    price: float | None = None  # of one


@dataclass(frozen=True, kw_only=True)
class Order:
    """A design, as it would be bought. Totals are over all its devices."""

    sizes: tuple[Size, ...]  # the largest C first
    cost: float  # the objective: the summed peak force, or the summed C
    force_by_size: float  # N, with each device counted at the largest peak force of its size
    rated_force: float | None = None  # N; None unless the catalogue covers every size
    price: float | None = None  # likewise, and None without prices


@dataclass(frozen=True, kw_only=True)
class Sizing:
    """The answer beside the two designs that it is measured against."""

    max_sizes: int | None
    chosen: Order | None  # None if no design within the sizes and the catalogue was found
    free: Order  # the best design with every C free
    uniform: Order | None  # the smallest with one C everywhere, if any passes
    extra_cost: float | None = None  # the share by which the objective exceeds the free design's
    force_by_size_saving: float | None = None  # the share of the uniform design's that is saved
    catalogue_saving: float | None = None  # likewise of its price or, with none, its rated force
    designs_tried: int  # for the sizing alone
