"""What a call of the Python package costs beyond the command with --json, in milliseconds of wall time."""

import statistics
import subprocess
import time
from collections.abc import Callable

import hartree
from hartree._program import program

WATER = "O 0 0 0; H 0 0.76 0.59; H 0 -0.76 0.59"
REPEATS = 101


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def compare(words: list[str], call: Callable[[], object]) -> None:
    def command() -> object:
        return subprocess.run([program(), *words, "--json"], capture_output=True, check=True)

    pairs = [(milliseconds(command), milliseconds(call)) for _ in range(REPEATS)]
    alone = statistics.median(first for first, _ in pairs)
    excess = statistics.median(second - first for first, second in pairs)
    print(f"{' '.join(words)}: the command takes {alone:.1f}, and the call {excess:.1f} more")


compare(["atom", "Fe"], lambda: hartree.atom("Fe"))
compare(["atom", "U", "--dirac"], lambda: hartree.atom("U", dirac=True))
compare(["terms", "Fe"], lambda: hartree.terms("Fe"))
compare(["mol", WATER, "--basis", "cc-pVDZ"], lambda: hartree.molecule(WATER, basis="cc-pVDZ"))
