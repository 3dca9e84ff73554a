"""A real Dask scheduler and workers, as processes on loopback."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager

import distributed

_ON_LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


class Cluster:
    """Its processes work in a folder of their own, so they see none of the study's files."""

    def __init__(self, folder):
        self._folder, self.processes = folder, []
        notice = folder / "scheduler.json"
        self.scheduler = self._start("dask_scheduler", "--port", "0", "--scheduler-file", notice)
        _wait_until(lambda: notice.exists() and notice.read_text().endswith("}"))
        self.address = json.loads(notice.read_text())["address"]

    def add_workers(self, count, python_path=None):
        options = (self.address, "--nthreads", "1", "--no-nanny")
        with distributed.Client(self.address, set_as_default=False) as client:
            wanted = len(client.nthreads()) + count
            workers = [self._start("dask_worker", *options, path=python_path) for _ in range(count)]
            _wait_until(lambda: len(client.nthreads()) == wanted)
        return workers

    def _start(self, program, *options, path=None):
        paths = filter(None, [path, os.environ.get("PYTHONPATH")])
        process = subprocess.Popen(
            [sys.executable, "-m", f"distributed.cli.{program}", *_ON_LOOPBACK, *map(str, options)],
            cwd=self._folder,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, paths))},
            stderr=subprocess.DEVNULL,
        )
        self.processes.append(process)
        return process


@contextmanager
def running_cluster(folder):
    folder.mkdir()
    cluster = Cluster(folder)
    try:
        yield cluster
    finally:
        for process in cluster.processes:
            process.kill()
            process.wait()


def _wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "the cluster did not start"
        time.sleep(0.05)
