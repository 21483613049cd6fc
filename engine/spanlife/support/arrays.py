"""The array types that the engine's signatures use."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Arrays = Mapping[str, Array]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]
