"""Install the last commit in new environments, and use it there. This needs a network.

python .ci/installs.py [wheel] [git] [lowest]
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from pathlib import Path

from uv import find_uv_bin

ROOT = Path(__file__).resolve().parents[1]

# Between them, these reach every library that the source imports.
_TESTS_AT_LOWEST = (
    "tests/explore",
    "tests/objectives/boilers/test_trough.py",
    "tests/objectives/physics",
    "tests/objectives/transient",
    "tests/validation/test_solar_year.py",
)
# The nearest to Windows that another system gets: no UTF-8, in files or in a pipe.
_CODE_PAGE = {
    "LC_ALL": "C",
    "PYTHONCOERCECLOCALE": "0",
    "PYTHONUTF8": "0",
    "PYTHONIOENCODING": "cp1252",
}
_CRLF_CHECKOUT = {
    "GIT_CONFIG_COUNT": "1",
    "GIT_CONFIG_KEY_0": "core.autocrlf",
    "GIT_CONFIG_VALUE_0": "true",
}


def wheel(scratch: Path) -> None:
    """On the newest Python, with the newest libraries."""
    clone, python = _clone(scratch), _environment(scratch, "3.13")
    for stray in ("results/a-1/run.json", "studies/results/a-1/study.toml"):
        (clone / stray).parent.mkdir(parents=True)
        (clone / stray).touch()
    _run(find_uv_bin(), "build", "--quiet", "--python", python, "--out-dir", scratch, clone)
    (built,) = scratch.glob("*.whl")
    _check_contents(built, clone)
    _install(python, built)
    _use(python, scratch)


def git(scratch: Path) -> None:
    """With pip, and the line ends that Git checks out on Windows."""
    python = _environment(scratch, "3.12")
    _install(python, "pip")
    pip = (python, "-m", "pip", "install", "--quiet", "--no-compile")
    _run(*pip, f"git+{ROOT.as_uri()}", **_CRLF_CHECKOUT)
    _use(python, scratch)


def lowest(scratch: Path) -> None:
    """On the oldest Python, with each dependency at its lower bound."""
    clone, python = _clone(scratch), _environment(scratch, "3.11")
    project = tomllib.loads((clone / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    # Not uv's "lowest-direct", which would pass over a bound that cannot be installed.
    pins = [bound.replace(">=", "==") for bound in (*project["dependencies"], *extras["cluster"])]
    _install(python, "--editable", clone, *pins, *extras["dev"])
    pytest = (python, "-m", "pytest", "--quiet", "--tb=short", "--disable-warnings")
    _run(*pytest, *_TESTS_AT_LOWEST, folder=clone)


def _check_contents(built: Path, clone: Path) -> None:
    def tracked(*patterns: str) -> list[str]:
        command = ["git", "ls-files", *patterns]
        return subprocess.check_output(command, cwd=clone, encoding="utf-8").splitlines()

    examples = (f"explore/_shipped/{name}" for name in tracked("studies", "results/*.ipynb"))
    expected = {*tracked("explore", "objectives"), *examples}
    with zipfile.ZipFile(built) as archive:
        held = {name for name in archive.namelist() if ".dist-info/" not in name}
    if held != expected:
        sys.exit(f"The wheel lacks {sorted(expected - held)}, and adds {sorted(held - expected)}")
    print(f"The wheel holds its {len(held)} files and no others.")


def _use(python: Path, scratch: Path) -> None:
    """As a new user would, in an empty folder."""
    folder = scratch / "my boilers"
    folder.mkdir()
    for command in (
        "run firetube-solar",
        "report firetube-solar-1 --out report.html",
        "procure firetube-solar-1 --out pack",
        "init examples",
    ):
        _run(python.with_name("explore"), *command.split(), folder=folder, **_CODE_PAGE)
    for pattern in ("report.html", "pack/*.pdf", "pack/*.xlsx", "pack/*.dxf", "examples/*.ipynb"):
        if not any(folder.glob(pattern)):
            sys.exit(f"The commands wrote no {pattern}")


def _clone(scratch: Path) -> Path:
    _run("git", "clone", "--quiet", ROOT, scratch / "clone")
    return scratch / "clone"


def _environment(scratch: Path, version: str) -> Path:
    _run(find_uv_bin(), "venv", "--quiet", "--no-project", "--python", version, scratch / "venv")
    return scratch / "venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def _install(python: Path, *requirements: str | Path) -> None:
    _run(find_uv_bin(), "pip", "install", "--quiet", "--python", python, *requirements)


def _run(*command: str | Path, folder: Path | None = None, **settings: str) -> None:
    print("$", *command, flush=True)
    if status := subprocess.call(command, cwd=folder, env=os.environ | settings):
        sys.exit(status)


if __name__ == "__main__":
    checks = {check.__name__: check for check in (wheel, git, lowest)}
    if not set(sys.argv[1:]) <= set(checks):
        sys.exit(__doc__)
    for name in sys.argv[1:] or checks:
        with tempfile.TemporaryDirectory() as scratch:
            os.environ["BOILER_EXPLORE_CACHE"] = str(Path(scratch, "cache"))
            checks[name](Path(scratch))
        print(f"Passed: {name}")
