"""Times conslaw.find beside the command, and prints the medians in seconds as JSON: python_call.py PROGRAM MODEL…"""

import json
import os
import statistics
import subprocess
import sys
import time

import conslaw
from sympy.core.cache import clear_cache

ROUNDS = 7


def measure(path: str) -> dict[str, float]:
    command = [os.environ["CONSLAW_PROGRAM"], "find", path, "--format", "json"]
    rounds = []
    for _ in range(ROUNDS):
        # Otherwise every round but the first would find its formulas ready.
        clear_cache()
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.PIPE, check=False)
        commanded = time.perf_counter()
        answer = conslaw.find(path)
        called = time.perf_counter()
        for law in answer.laws + answer.other_laws:
            law.expression
        rounds.append((commanded - start, called - commanded, time.perf_counter() - called))
    return {
        "command": statistics.median(command for command, _, _ in rounds),
        "extra": statistics.median(call - command for command, call, _ in rounds),
        "formulas": statistics.median(formulas for _, _, formulas in rounds),
    }


if __name__ == "__main__":
    os.environ["CONSLAW_PROGRAM"] = sys.argv[1]
    print(json.dumps([measure(path) for path in sys.argv[2:]]))
