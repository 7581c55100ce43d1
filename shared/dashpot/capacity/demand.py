"""The demand spectrum: the hazard reduced for damping."""

import numpy as np

from dashpot.capacity._bantilas import damping_factor, damping_lookup
from dashpot.capacity._lookup import Lookup, TableReading
from dashpot.capacity.brief import CapacityBrief
from dashpot.core.numeric import Array
from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard, SpectralOrdinate, TabulatedSpectrum, damping_reduction
from dashpot.hazard.damping import ASCE_B, ASCE_DAMPING, ETA_FLOOR, damped_ordinates, rising_branch


class Demand:
    """The hazard's elastic spectrum at any damping ratio, by the chosen reduction rule.

    No rule goes past critical damping, so a greater ratio counts as critical.
    """

    def __init__(self, hazard: Hazard, brief: CapacityBrief) -> None:
        if isinstance(hazard, SpectralOrdinate):
            detail = "must be a whole spectrum: one ordinate says nothing of a yielding building"
            raise InputError(detail, "hazard", "kind")
        if hazard.plateau_end is None and (
            brief.rule == "bantilas" or brief.method == "inelastic_spectra"
        ):
            detail = "is required: the factors of Bantilas et al. depend on the plateau's end"
            raise InputError(detail, "hazard", "corner_period")
        self.hazard, self.rule = hazard, brief.rule
        self.corner_period = hazard.plateau_end or 0.0
        if isinstance(hazard, TabulatedSpectrum):
            self.shortest, self.longest = hazard.periods[0], hazard.periods[-1]
            self._plateau_start = rising_branch(hazard)[0]
        else:
            self.shortest, self.longest = 0.0, 100.0
            self._plateau_start = hazard.corners[0]

    def elastic(self, periods: Array) -> Array:
        """Pseudo-accelerations at 5% damping, in m/s²."""
        with error_path("hazard"):
            return self.hazard.ordinates(periods)

    def damped(self, periods: Array, dampings: Array) -> Array:
        """Pseudo-accelerations, in m/s², each at its own damping."""
        ordinates, dampings = self.elastic(periods), np.minimum(dampings, 1)
        if self.rule == "bantilas":
            return ordinates / [
                damping_factor(period=period, corner_period=self.corner_period, damping=damping)
                for period, damping in zip(periods.tolist(), dampings.tolist(), strict=True)
            ]
        eta = self.eta(dampings)
        reduced: Array = eta * ordinates
        # Before the plateau the reduction fades, as it does in the hazard's own damped spectrum.
        short = periods < self._plateau_start
        for value in np.unique(eta[short]).tolist():
            alike = short & (eta == value)
            reduced[alike] = damped_ordinates(self.hazard, periods[alike], value)[0]
        return reduced

    def eta(self, dampings: Array) -> Array:
        """A code's factor on the 5% spectrum from the plateau on, up to critical damping."""
        if self.rule == "asce7":
            return np.asarray(1 / np.interp(dampings, ASCE_DAMPING, ASCE_B))
        floor = ETA_FLOOR if self.rule == "ec8" else 0
        return np.asarray(np.maximum([damping_reduction(x) for x in dampings.tolist()], floor))

    def reading(self, period: float, damping: float) -> TableReading | None:
        """B, for the rules that take it from a table."""
        if self.rule == "bantilas":
            return damping_lookup(period, self.corner_period, damping).reading()
        if self.rule == "asce7":
            table = {level: (b,) for level, b in zip(ASCE_DAMPING, ASCE_B, strict=True)}
            return Lookup(table, damping, lambda _, b: b).reading()
        return None
