#!/usr/bin/env python3
"""Runs ppib conform on client.py, sound and with each fault of faults.json, and prints a table. From the project's root."""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent


def conform(fault, as_printed):
    chosen = {"FAULT": fault, "AS_PRINTED": "1" if as_printed else None, "OMP_NUM_THREADS": "1"}
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(
            ["bin/ppib", "conform", "--json", "--inner-tolerance", "1e-10", "--save", f"{folder}/failure.jsonl"]
            + ["--as-printed"] * as_printed + ["--", sys.executable, HERE / "client.py"],
            env={**os.environ, **{name: value for name, value in chosen.items() if value}},
            stdout=subprocess.PIPE)
    return json.loads(done.stdout)


print("| client | faults | caught | placed in the right term | blamed wrongly | called `inexact` | not placed |")
print("| --- | --- | --- | --- | --- | --- | --- |")
for as_printed in (False, True):
    assert conform(None, as_printed)["conforms"], "the sound client fails"
    faults = [f for f in json.loads((HERE / "faults.json").read_text()) if f["asPrinted"] or not as_printed]
    caught = wrong = inexact = 0
    unplaced = []
    for fault in faults:
        report = conform(fault["name"], as_printed)
        caught += not report["conforms"]
        wrong += any([suspect["block"], suspect["term"]] not in fault["places"] for suspect in report["suspects"])
        inexact += any(cause["id"] == "inexact" for cause in report["diagnoses"])
        unplaced += [] if report["suspects"] else [f"`{fault['name']}`"]
    name = "as printed" if as_printed else "with a floor and Q"
    placed = len(faults) - wrong - len(unplaced)
    print(f"| {name} | {len(faults)} | {caught} | {placed} | {wrong} | {inexact} | {', '.join(unplaced)} |")
