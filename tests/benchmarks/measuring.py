"""Fresh processes to measure in, and the tables that the results go into."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor, wait
from os import getpid

import psutil

_SAMPLE_S = 0.02


def fresh(function, *arguments):
    """The function's result from a new process, so that no cache in memory can help it."""
    return fresh_with_peak_mb(function, *arguments)[0]


def fresh_with_peak_mb(function, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        process = psutil.Process(pool.submit(getpid).result())
        call, peak = pool.submit(function, *arguments), 0
        while wait([call], _SAMPLE_S).not_done:
            peak = max(peak, process.memory_info().rss)
        return call.result(), peak / 1e6


def table(headings, rows):
    lines = [f"| {' | '.join(map(str, cells))} |" for cells in (headings, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(headings), *lines[1:]])


def verdict(is_met):
    return "met" if is_met else "**missed**"


def duration(seconds):
    if seconds >= 0.1:
        return f"{seconds:.3g} s" if seconds < 100 else f"{seconds:,.0f} s"
    return f"{seconds * 1e3:.3g} ms" if seconds >= 1e-3 else f"{seconds * 1e6:.3g} µs"


def times(ratio):
    return f"{ratio:,.0f} ×" if ratio >= 100 else f"{ratio:.3g} ×"


def percent(share, places=1):
    return f"{100 * share:.{places}f} %"


RACE = ("Work", "Ours", "Peer", "Peer's time", "Ratio", "Target", "Result")


def race(work, ours_s, peer, peer_s, target, peer_gave_up=False):
    """A row under ``RACE``. The time of a peer that gave up is only a lower bound."""
    ratio, over = peer_s / ours_s, "over " if peer_gave_up else ""
    figures = (over + duration(peer_s), over + times(ratio))
    return (work, duration(ours_s), peer, *figures, f"{target:,} ×", verdict(ratio >= target))
