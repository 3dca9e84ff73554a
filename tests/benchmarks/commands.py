"""How soon a command answers, from the start of its process to the end."""

import subprocess
import sys
import time
from statistics import median

from tests.benchmarks.measuring import RACE, race, table

_REPEATS = 5
_IMPORTS = ("-c", "import pandas, CoolProp")
_TARGETS = {("-m", "explore", "--help"): 10, ("-m", "explore", "check", "firetube"): 2}


def startup():
    """Commands against importing pandas and CoolProp: median of 5 turns, after one to warm up."""
    turns = [{one: _seconds(one) for one in (_IMPORTS, *_TARGETS)} for _ in range(_REPEATS + 1)]
    seconds = {one: median(turn[one] for turn in turns[1:]) for one in turns[0]}
    peer = (f"`{_IMPORTS[1]}`", seconds[_IMPORTS])
    rows = [race(f"`{' '.join(c[1:])}`", seconds[c], *peer, goal) for c, goal in _TARGETS.items()]
    return table(RACE, rows)


def _seconds(arguments):
    started = time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
    return time.perf_counter() - started
