"""The array type and the constant that every module shares."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

GRAVITY = 9.80665  # m/s²
