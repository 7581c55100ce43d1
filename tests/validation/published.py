"""Figures from outside Dashpot, as printed, each with its tolerance and the reason for it.

The tests beside this file hold Dashpot to them, and ``benchmarks.validation`` lists them in the
manual. ``ours`` computes our side for both.
"""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Printed:
    """One or more figures, parted by spaces. Ours may differ by ``share`` of each, plus ``gap``."""

    text: str
    share: float = 0.0
    gap: float = 0.0

    @property
    def values(self):
        return np.array([float(word) for word in self.text.split()])

    def agrees_with(self, ours):
        """A single printed figure stands for any number of ours."""
        allowed = self.share * np.abs(self.values) + self.gap
        return np.size(ours) > 0 and bool(np.all(np.abs(ours - self.values) <= allowed))


# Palermo et al. (2018), Eqs. 35-37 and Table 2.
THREE_STOREYS = {
    "η": Printed("0.58", gap=0.005),
    # Eq. 36's own numbers multiply to 3123.
    "cL, kN·s/m": Printed("3131", share=0.005),
    # Eq. 37 prints 7728, having divided by ω. This is the product of its own numbers.
    "brace (misprint corrected), kN/m": Printed("126900", share=0.005),
    # The table cuts these off at two decimals: its 472 kN means 0.169 m/s, not 0.16.
    "floor displacements, m": Printed("0.04 0.10 0.15", gap=0.01),
    "storey velocities, m/s": Printed("0.16 0.24 0.20", gap=0.01),
    # Eq. 6 by hand, with the stated masses, gives 8% more than the table. This allows for that gap.
    "damper forces, kN": Printed("472 692 566", share=0.1),
}
# The same paper's second example, and its Table 6.
TEN_STOREYS = {
    "η": Printed("0.53", gap=0.005),
    # The period is inferred, to three digits.
    "cL below and above, kN·s/m": Printed("3217 2144", share=0.002),
    "upper braces, kN/m": Printed("42500", share=0.002),
    # The paper exchanges the two. Its ordinate, 0.17 g, has two digits, and enters as a power 0.85.
    "cNL below and above, kN (s/m)^0.15": Printed("471 314", share=0.015),
    # The shape is the table's own, so the displacements test only β, from a two-digit ordinate.
    "floor displacements, m": Printed(
        "0.023 0.063 0.107 0.150 0.190 0.225 0.260 0.287 0.307 0.318", share=0.02
    ),
    # A millimetre of rounding in a drift is 0.004 m/s.
    "storey velocities, m/s": Printed(
        "0.097 0.174 0.189 0.185 0.171 0.155 0.150 0.117 0.083 0.049", gap=0.005
    ),
}

# Landi et al. (2020). The paper gives no floor inertia and no roof displacements, and its plan is
# read from its tables. So totals are compared as percentages, which do not depend on the
# displacement, to 2 points.
_ALONG_X = Printed("-4.3 -3.4 -11.4 -12.8 -18.0 -26.8", gap=2)
CHANGE_FROM_UNIFORM = {  # Tables 3 to 5, by method and direction
    ("simplified", "x"): _ALONG_X,
    ("extended", "x"): _ALONG_X,
    ("simplified", "y"): Printed("-4.3 -3.2 -11.2 -13.3 -18.5 -27.5", gap=2),
    ("extended", "y"): Printed("-3.6 3.5 -10.6 -27.7 -29.5 -37.4", gap=2),
}
CHANGE_FROM_SIMPLIFIED = Printed("-4.6 -8.1 -1.2 -14.7 -31.0 -32.7 -40.2", gap=2)  # Table 5, ΔUDs
LEAST_NUMBER = {  # Table 7's ΣC over SEESPD, by the least dampers in a frame and the directions
    (2, "y"): Printed("6", gap=2),
    (2, "xy"): Printed("2", gap=2),
    (4, "y"): Printed("10", gap=2),
    (4, "xy"): Printed("8", gap=2),
}

# Bantilas et al. (2017), Table 9. Our Bv is fitted to generated motions, and the paper's to twenty
# recorded ones.
VELOCITY_FACTORS = {  # by period, damping and ductilities
    (0.61, 0.208, (1, 1.18, 1.39, 1.63, 2.64)): Printed("1.06 1.04 1.02 1.01 0.94", share=0.1),
    (1.69, 0.16, (1, 1.08, 1.25, 1.8)): Printed("0.84 0.83 0.81 0.75", share=0.1),
}
# Its method over its time histories, on average. Our frames and records are not the paper's.
CAPACITY_OVER_HISTORIES = {
    ("concrete", "roof"): Printed("1.05", gap=0.1),
    ("concrete", "force"): Printed("0.96", gap=0.1),
    ("steel", "roof"): Printed("0.90", gap=0.1),
    ("steel", "force"): Printed("0.87", gap=0.1),
}

# Palermo et al. (2022). ω1, ωR and ωT in rad/s: the text prints two decimals, and rounds 8.165 up.
FREQUENCIES = Printed("9.00 9.53 8.17", gap=0.0051)
# Table 3, by system and total in kN·s/m, in whole percents: ξR, ξT and the simulated damping.
PROPORTIONAL_DAMPERS = {
    ("MPD", 900): Printed("9 11 11", gap=0.5),
    ("SPD", 9905): Printed("9 8 10", gap=0.5),
    ("MPD", 1810): Printed("19 22 21", gap=0.5),
    ("SPD", 19811): Printed("19 16 19", gap=0.5),
}
# Table 5, by system and storey, at nominal 10% and 30%. It prints whole percents, and FP-3's 12.8
# as 12. The column headed IS-2 is the damper in storey 3.
SINGLE_DAMPERS = {
    ("IS", 3): Printed("6 4", gap=1),
    ("FP", 3): Printed("12 40", gap=1),
    ("FP", 5): Printed("8 24", gap=1),
}
# Its snap-backs, by the floor that is held and the nominal damping. Whole percents again, from
# peaks that the paper does not name.
SNAP_BACKS = {
    (3, 0.1): Printed("12 13 13 13 13", gap=1),
    (3, 0.3): Printed("38 38 39 40 40", gap=1),
    (5, 0.1): Printed("8 8 8 8 8", gap=1),
    (5, 0.3): Printed("24 24 24 24 24", gap=1),
}

# Chopra, Dynamics of Structures: El Centro 1940 NS at 2% damping, peak displacements in inches.
EL_CENTRO_PERIODS = (0.5, 1.0, 2.0)
# Three printed digits leave 0.2%, and the book does not give these to a stated integrator.
EL_CENTRO = Printed("2.67 5.97 7.47", share=0.005)
# At 0.5 s an engine also finds the peak between the samples, 0.5% above the largest value at one.
EL_CENTRO_STEPPED = Printed(EL_CENTRO.text, share=0.008)

# Idaho National Laboratory's MASTODON tests, in kN, by exponent and coefficient. Theirs is the
# largest tension, at 2 s when the run ends. The crest is up to 0.4% higher.
MASTODON = {
    (0.3, 2_226_502): Printed("831.52", share=0.005),
    (0.6, 4_605_988): Printed("639.70", share=0.005),
    (0.01, 1_090_485): Printed("1055.32", share=0.005),
}

# The 3S-90 frame, by record, scale, coefficient and exponent, from two separate programs that agree
# to 0.03%. The figures have four digits, and are for the step that our runs take too.
REFERENCE_RUNS = {
    ("RSN753_LOMAP_CLS000", 1, 3131e3, 1.0): {
        "drifts and roof, mm": Printed("35.86 45.36 35.14 99.19", share=0.002),
        "damper forces, kN": Printed("747.2 958.0 766.4", share=0.002),
    },
    ("RSN1158_KOCAELI_DZC270", 2, 800e3, 0.15): {
        "drifts and roof, mm": Printed("168.6 180.0 137.7 485.1", share=0.002),
        "damper forces, kN": Printed("714.6 747.8 767.9", share=0.002),
    },
}

# The greatest error in PEER's spectra, by the shortest period compared. PEER solves the same
# problem exactly; under ten steps a period it resamples in its own way.
PEER_ERRORS = {0.05: 1e-4, 0.01: 0.02}
# The same for ITACA's, by the parts into which each step of the record is cut. Its peaks lie
# between the samples, and ours at one: at 0.1 s, with 20 steps a period, that can lose
# 1 − cos(π/20). With steps a tenth as long, under a tenth of that error may be left.
ITACA_ERRORS = {1: 0.0123, 10: 0.001}
ITACA_DAMPING = (0.05, 0.07, 0.1, 0.2, 0.3)  # in the order of its file
