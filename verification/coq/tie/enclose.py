"""Prints Coq's enclosures of both sides of each inequality, at each step of the sample traces.

Usage: enclose.py BUILD TRACE...   where BUILD holds the compiled library. This script only copies numbers.
"""

import json
import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

PLACES = 18
FIRST_STEP = {
    "DualUpdate": 1, "XOptimality": 1, "ZOptimality": 1, "StepInequality": 2, "LagrangianDescent": 1,
    "LyapunovDescent": 2, "DualBound": 1, "LyapunovLowerBound": 2, "VanishingDifferences": 2,
    "KktX": 1, "KktZ": 1, "KktFeasibility": 1, "SubgradientBound": 1,
}
RATES = ["LinearBound", "SublinearBound", "KktConstant"]


def coq_list(items) -> str:
    return "[" + "; ".join(items) + "]"


def sample(header: dict, iterates: list[dict]) -> str:
    """Returns the trace as a term of Enclosure.sample."""
    joint = header["joint"]
    q = header.get("q", [1] * len(joint[0]))
    errors = header.get("errors", {"scale": 0, "power": 1})
    scalars = [header[key] for key in ("beta", "rho", "tau", "gamma", "floor", "d")]
    rows = [scalars + [errors["scale"], errors["power"], header["constraintNorm"], max(q)], q]
    rows.append([p for secret in joint for letter in secret for p in letter])
    rows += [iterate[block] for iterate in iterates for block in ("x", "z", "lambda")]
    digits = coq_list(coq_list(str(round(value * 10**PLACES)) for value in row) for row in rows)
    return f"Build_sample {len(joint)} {len(joint[0])} {len(joint[0][0])} {len(iterates[0]['x'])} {digits}%Z"


def main(build: Path, traces: list[Path]) -> None:
    script = ["From Coq Require Import List Floats.", "From Ppib Require Import Enclosure.", "Import ListNotations.",
              "Set Printing Depth 100000."]
    labels = []
    for index, trace in enumerate(traces):
        header, *iterates = (json.loads(line, parse_float=Decimal) for line in trace.read_text().splitlines())
        wanted = [(name, k) for k in range(1, len(iterates)) for name, first in FIRST_STEP.items() if k >= first]
        script += [
            f"Definition trace{index} := {sample(header, iterates)}.",
            f"Eval vm_compute in enclose_sides trace{index} {coq_list(f'({name}, {k}%nat)' for name, k in wanted)}.",
            f"Eval vm_compute in map (enclose_rate trace{index}) (seq 0 {len(RATES)}).",
        ]
        labels += [(trace.stem, name, k, side) for name, k in wanted for side in ("left", "right")]
        labels += [(trace.stem, name, 0, "value") for name in RATES]
    (build / "Samples.v").write_text("\n".join(script) + "\n")
    output = subprocess.run(["coqc", "-w", "-ambiguous-paths", "-Q", ".", "Ppib", "Samples.v"],
                            cwd=build, check=True, stdout=subprocess.PIPE, text=True).stdout
    number = r"\s+\(?(-?\d[\d.e+-]*)\)?(?:%float)?"
    bounds = re.findall("Ibnd" + number * 2, output)
    if len(bounds) != len(labels):
        sys.exit(f"Coq gave {len(bounds)} finite enclosures, and {len(labels)} were wanted")
    print("# Written by verification/coq/check --update: trace, inequality, step, side, lower and upper bound.")
    for label, bound in zip(labels, bounds):
        print(*label, *bound, sep="\t")


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])
