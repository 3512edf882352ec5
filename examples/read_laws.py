"""Prints a model's conservation laws, from conslaw's JSON: python3 read_laws.py MODEL [OPTION ...]"""

import json
import subprocess
import sys
from fractions import Fraction

run = subprocess.run(["conslaw", "find", *sys.argv[1:], "--format", "json"], stdout=subprocess.PIPE)
if not run.stdout:  # conslaw has said why. At a time limit there is still an answer, with "limit" set.
    sys.exit(run.returncode)
answer = json.loads(run.stdout)

for law in answer["laws"]:
    total = "unknown" if law["total"] is None else float(Fraction(law["total"]))
    print(f"{law['kind']}: {law['expression']} = {total}")
for law in answer["otherLaws"]:
    print(f"{law['kind']}: {law['expression']} = {law['total'] or 'unknown'}")
print("exhaustive up to degree:", answer["exhaustiveUpTo"])
