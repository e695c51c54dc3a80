"""SciPy's smoothing spline, with λ chosen by its own cross-validation."""

from typing import Any

import numpy as np
import scipy
from scipy.interpolate import make_smoothing_spline
from serving import Call, serve


def prepare(fields: dict[str, Any]) -> tuple[object, Call]:
    x, y = np.array(fields["x"]), np.array(fields["y"])
    # It looks for λ between 0 and the number of points, and does best where the sites are about 1 apart.
    x *= len(x) / np.ptp(x)

    def call() -> object:
        return make_smoothing_spline(x, y)(x)

    return call(), call


if __name__ == "__main__":
    serve(f"SciPy {scipy.__version__}", prepare)
