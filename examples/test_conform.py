"""Algorithm 1 under pytest, with a test for each claim of the paper:

    python3 -m pytest examples/test_conform.py

Copy it beside your program, and set PPIB, CLIENT and FLAGS.
"""
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

HERE = Path(__file__).resolve().parent
PPIB = HERE.parent / "bin" / "ppib"
CLIENT = HERE / "client.py"
FLAGS = []  # Such as ["--as-printed", "--inner-tolerance", "1e-9"].

CLAIMS = """domain dual-update x-optimality z-optimality error-summability step-inequality lagrangian-descent
lyapunov-descent dual-bound lyapunov-lower-bound vanishing-differences kkt subgradient-bound convergence-rate""".split()


def conform(client, folder):
    """Returns the JUnit test case of each claim."""
    report = folder / "conform.xml"
    command = [PPIB, "conform", "--fail-fast", "--junit", report, *FLAGS, "--", sys.executable, client]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode in (0, 1) and report.exists(), done.stderr
    return {case.get("name"): case for case in ElementTree.parse(report).iter("testcase")}


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    return conform(CLIENT, tmp_path_factory.mktemp("conform"))


@pytest.mark.parametrize("claim", CLAIMS)
def test_claim(cases, claim):
    failure, skipped = cases[claim].find("failure"), cases[claim].find("skipped")
    if failure is not None:
        pytest.fail(failure.get("message"), pytrace=False)
    if skipped is not None:
        pytest.skip(skipped.get("message"))


def test_a_mutant_is_killed(tmp_path):
    """What a mutation tool does, once. Leave this out of your copy."""
    mutant = tmp_path / "mutant.py"
    mutant.write_text(CLIENT.read_text().replace("(beta - 1) * np.log(v)", "(beta + 1) * np.log(v)"))
    assert conform(mutant, tmp_path)["x-optimality"].find("failure") is not None
