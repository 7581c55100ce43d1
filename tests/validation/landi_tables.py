"""Eq. 10 of Landi et al. (2020), worked on the paper's own tables. Nothing here uses Dashpot.

The paper prints no mode, but its drift-proportional designs are the mode's storey drifts: Table 4
at the mass centre, and Table 5 in each frame. Its simplified design gives, through Eq. 5, the
factor that holds the period, the roof displacement and the target. That leaves one unknown in
Eq. 10: the floors' radius of gyration.
"""

import math

import numpy as np


def _designs(text, frames):
    return np.array(text.split(), dtype=float).reshape(-1, frames, 6)


# Coefficients for 20% added damping, in kN (s/m)^0.5. A row is a distribution, in the paper's
# order, and a group of six is a frame, from storey 1 up.
TABLE_3 = _designs(  # along x: frames ABC and DEF; GHI is as ABC
    """
    575 575 575 575 575 575    575  575  575 575 575 575
    478 478 463 463 583 383    793  793  825 825 583 383
    670 670 376 376 376 376   1110 1110  670 670 376 376
    603 578 500 401 338 140   1000  958  892 714 338 140
    432 615 723 582 445 210    432  615  723 582 445 210
    438 598 608 393 253  50    726  992 1084 700 253  50
      0 766 779   0   0   0    930 1270 1388 896   0   0
    """,
    frames=2,
)[:, [0, 1, 0]]
TABLE_5 = _designs(  # along y, extended: frames ADG, BEH and CFI
    """
    393 393 393 393 393 393   393 393 393 393 393 393   393 393 393 393 393 393
    285 285 273 273 271 178   531 531 551 551 564 371   390 390 381 381 371 244
    491 491 275 275 214 214   814 814 491 491 397 397   491 491 275 275 214 214
    360 346 296 237 158  65   669 643 598 479 328 136   491 472 414 332 216  89
    135 222 246 202 157  76   207 324 369 300 230 109   352 528 614 497 375 175
    120 190 181 119  62  12   343 516 546 356 187  37   428 617 630 408 200  39
      0   0   0   0   0   0   396 595 630 411   0   0   494 712 726 471   0   0
    """,
    frames=3,
)
TABLE_4_BY_DRIFT = np.array([291, 449, 516, 419, 319, 151])  # along y, simplified: every frame
TABLE_4_UNIFORM_TOTAL = 7422
UNIFORM, DRIFT, ENERGY, EFFICIENT = 0, 4, 5, 6

WEIGHTS = np.array([1492] * 5 + [981])  # kN
WIDTH, DEPTH, HEIGHT = 12, 10, 3.3  # m
COS_X, COS_Y = (bay / math.hypot(bay, HEIGHT) for bay in (4, 5))
POWER = 1.5  # 1 + α

# The first mode along y, scaled to 1 at the roof's mass centre, which is taken as the plan's.
SWAYS = TABLE_4_BY_DRIFT / TABLE_4_BY_DRIFT.sum()
FRAME_DRIFTS = TABLE_5[DRIFT] / TABLE_5[DRIFT, [0, 2]].mean(axis=0).sum()
TWISTS = (FRAME_DRIFTS[2] - FRAME_DRIFTS[0]) / WIDTH
SWAY_MASS, TWIST_MASS = (WEIGHTS @ np.cumsum(each) ** 2 for each in (SWAYS, TWISTS))

# Two radii of gyration, in m: a uniform plate's, and the one for which the mode has Table 2's 68%
# of the mass along y and 12% in rotation.
PLATE_RADIUS = math.sqrt((WIDTH**2 + DEPTH**2) / 12)
MODAL_RADIUS = math.sqrt(12 / 68) * (WEIGHTS @ np.cumsum(SWAYS)) / (WEIGHTS @ np.cumsum(TWISTS))


def total_along_y(along_y, along_x, radius):
    """ΣC of dampers in the proportions of ``along_y``, helped by the dampers ``along_x``."""
    simplified = TABLE_4_UNIFORM_TOTAL * np.mean((COS_Y * SWAYS) ** POWER)  # Eq. 5
    needed = simplified * (1 + radius**2 * TWIST_MASS / SWAY_MASS)
    from_x = np.sum(along_x[[0, 2]] * (COS_X * DEPTH / 2 * TWISTS) ** POWER)
    return (needed - from_x) * along_y.sum() / np.sum(along_y * (COS_Y * FRAME_DRIFTS) ** POWER)


def totals_along_y(radius):
    """ΣC of Table 5's seven designs."""
    return np.array([total_along_y(y, x, radius) for y, x in zip(TABLE_5, TABLE_3, strict=True)])


def least_in_each_frame(least):
    """SEESPD with at least so many dampers in a frame: proportions along y, and sizes along x."""

    def efficient(energies):
        cut = np.sort(energies)[:, [-least]]
        return energies * ((energies > energies.mean()) | (energies >= cut))

    along_x, strokes = efficient(TABLE_3[ENERGY]), TABLE_3[DRIFT] ** POWER
    along_x *= np.sum(TABLE_3[EFFICIENT] * strokes) / np.sum(along_x * strokes)  # Eq. 5
    return efficient(TABLE_5[ENERGY]), along_x
