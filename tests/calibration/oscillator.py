"""One storey with a linear damper, solved by scipy."""

import math

import numpy as np
from scipy import signal

MASS, STIFFNESS = 1e5, 4e6
OMEGA = math.sqrt(STIFFNESS / MASS)
CRITICAL = 2 * MASS * OMEGA
TIMES = 0.01 * np.arange(401)
GROUNDS = [
    2.0 * np.sin(2 * math.pi * TIMES / period) * np.sin(math.pi * TIMES / 4)
    for period in (0.9, 0.6)
]


def peaks(coefficient, grounds=GROUNDS):
    """The means of the peak drift, velocity and base shear, with 5% inherent damping."""
    times, found = np.arange(0, 7, 0.005), []
    system = (
        [[0, 1], [-(OMEGA**2), -(0.05 * CRITICAL + coefficient) / MASS]],
        [[0], [-1]],
        [[1, 0], [0, 1], [STIFFNESS, coefficient]],
        [[0]] * 3,
    )
    for ground in grounds:
        outputs = signal.lsim(system, np.interp(times, TIMES, ground), times)[1]
        found.append(np.abs(outputs).max(axis=0))
    return np.mean(found, axis=0)


def shear_reduction(coefficient):
    return 1 - peaks(coefficient)[2] / peaks(0)[2]
