"""pybaselines' reweighted quantile spline, on numba, for a fixed number of solves."""

from importlib.metadata import version
from typing import Any

import numpy as np
from pybaselines import Baseline
from serving import Call, serve


def prepare(fields: dict[str, Any]) -> tuple[object, Call]:
    y, solves = np.array(fields["y"]), fields["solves"]
    # It keeps its basis from call to call, which markerfit must make anew.
    fitter = Baseline(np.array(fields["x"]), check_finite=False, assume_sorted=True)

    def call() -> object:
        # Its knots include the ends, and its first solve is no iteration.
        fitted, facts = fitter.irsqr(
            y, lam=1e-9, quantile=0.5, num_knots=fields["knots"] + 2, max_iter=solves - 1, tol=-1.0
        )
        if len(facts["tol_history"]) != solves:
            raise RuntimeError(f"it made {len(facts['tol_history'])} solves, not {solves}")
        return fitted

    return call(), call


if __name__ == "__main__":
    serve(f"pybaselines {version('pybaselines')}, numba {version('numba')}", prepare)
