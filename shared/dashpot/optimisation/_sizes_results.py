"""What a limit on sizes, or a catalogue, adds to an optimisation's result."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Size:
    """The devices of one coefficient in a design, which make one row of its schedule.

    Demands are the greatest on any of them, in the search's own runs.

    Attributes:
        coefficient [N·(s/m)^α]: Coefficient of each device.
        count [-]: Number of devices.
        dampers [-]: Indices of their entries in the design's `dampers`, counted from 0.
        peak_force [N]: Governing peak axial force, at nominal properties.
        peak_stroke [m]: Governing peak stroke, at nominal properties.
        design_force [N]: Force to order for, with the schedule's bounds and reliability factor.
        design_stroke [m]: Stroke to order for, each way from rest, with the schedule's factors.
        device: Name of the cheapest catalogue device that covers the design values and their
            margins. Absent if none does, or there is no catalogue.
        rated_force [N]: That device's rated force.
        rated_stroke [m]: That device's stroke, each way from rest.
        price [currency]: Price of one such device. Absent if the catalogue has no prices.
    """

    coefficient: float
    count: int
    dampers: tuple[int, ...]
    peak_force: float
    peak_stroke: float
    design_force: float
    design_stroke: float
    # The rest describe the catalogue's device, if one covers the design values.
    device: str | None = None
    rated_force: float | None = None
    rated_stroke: float | None = None
    price: float | None = None


@dataclass(frozen=True, kw_only=True)
class Order:
    """A design's devices grouped by size, as they would be bought, with totals over all of them.

    Attributes:
        sizes: The groups of equal devices, the largest coefficient first.
        cost [varies]: The objective: the total peak force in N, or the total coefficient in
            N·(s/m)^α.
        force_by_size [N]: Total force with each device counted at the greatest peak force of its
            size.
        rated_force [N]: Total rated force of the catalogue's devices. Absent unless the catalogue
            covers every size.
        price [currency]: Total price of those devices. Absent unless the catalogue has prices and
            covers every size.
    """

    sizes: tuple[Size, ...]
    cost: float
    force_by_size: float
    rated_force: float | None = None
    price: float | None = None


@dataclass(frozen=True, kw_only=True)
class Sizing:
    """The design with few sizes or from a catalogue, compared with the free and uniform designs.

    Attributes:
        max_sizes [-]: Maximum number of sizes, as requested. Absent if there was no limit.
        chosen: The chosen design. Absent if none was found within the sizes and the catalogue.
        free: The best design in which every position has a coefficient of its own.
        uniform: The smallest design with one coefficient for every device. Absent if none passes.
        extra_cost [-]: Fraction by which the chosen design's objective exceeds the free design's.
        force_by_size_saving [-]: Fraction of the uniform design's `force_by_size` that the chosen
            design saves.
        catalogue_saving [-]: Fraction of the uniform design's price, or without prices of its rated
            force, that the chosen design saves. Absent unless the catalogue covers both.
        designs_tried [-]: Number of designs that were run to choose the sizes and devices.
    """

    max_sizes: int | None
    chosen: Order | None
    free: Order
    uniform: Order | None
    extra_cost: float | None = None
    force_by_size_saving: float | None = None
    catalogue_saving: float | None = None
    designs_tried: int
