"""Maximizes the objective with SciPy's L-BFGS (2007, section 4.2)."""

import numpy as np
from scipy.optimize import OptimizeResult, minimize

from .objective import Objective, Report, Vector


def lbfgs(
    objective: Objective, weights: Vector, iterations: int, tolerance: float, report: Report
) -> Vector:
    # Features' counts span six orders of magnitude. Evening out their curvature leaves the
    # optimum where it is, and reaches it in far fewer iterations.
    scale = 1 / np.sqrt(objective.curvature(objective.start))

    def loss(point: Vector) -> tuple[float, Vector]:
        value, gradient = objective(point * scale)
        return -value, -gradient * scale

    def callback(intermediate_result: OptimizeResult) -> None:
        report(-intermediate_result.fun, intermediate_result.x * scale)

    options = {"maxiter": iterations, "ftol": tolerance, "gtol": 0.0, "maxcor": 6}
    result = minimize(
        loss, weights / scale, jac=True, method="L-BFGS-B", callback=callback, options=options
    )
    return result.x * scale
