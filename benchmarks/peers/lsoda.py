"""Times SciPy's LSODA on a system of ODEs, through `odeint`, whose loop is compiled.

Standard input is Python that defines `rates(x, t)` and `start`. The arguments are the end time, the number of steps,
the size below which errors count absolutely, and the tolerances. The output is JSON: the states at a far finer
tolerance, and for each tolerance the states and the least time. States are null where LSODA fails.
"""
import json
import sys
import time
import warnings
from typing import Any

import numpy as np
from scipy.integrate import odeint

REFERENCE_TOLERANCE = 1e-13
REFERENCE_DEPTH = 1e-6  # the reference also follows small values this much further down
REPEATS = 5
SHORT_SECONDS = 0.02  # only shorter runs are repeated
MOST_STEPS = 100_000

end, steps, negligible, *tolerances = map(float, sys.argv[1:])
times = np.linspace(0, end, int(steps) + 1)
system: dict[str, Any] = {}
exec("from math import *\n" + sys.stdin.read(), system)
warnings.simplefilter("error")  # odeint only warns when it fails


def solve(tolerance: float, floor: float) -> dict[str, Any]:
    began = time.process_time()
    try:
        states = odeint(system["rates"], system["start"], times,
                        rtol=tolerance, atol=tolerance * floor, mxstep=MOST_STEPS)
    except (Warning, ArithmeticError, ValueError):
        return {"states": None, "seconds": 0}
    seconds = time.process_time() - began
    return {"states": states.tolist() if np.isfinite(states).all() else None, "seconds": seconds}


def best(tolerance: float) -> dict[str, Any]:
    runs = [solve(tolerance, negligible)]
    while len(runs) < REPEATS and runs[0]["states"] and runs[0]["seconds"] < SHORT_SECONDS:
        runs.append(solve(tolerance, negligible))
    return min(runs, key=lambda run: float(run["seconds"]))


reference = solve(REFERENCE_TOLERANCE, REFERENCE_DEPTH * negligible)["states"]
runs = [best(tolerance) for tolerance in tolerances] if reference else []
json.dump({"reference": reference, "runs": runs}, sys.stdout)
