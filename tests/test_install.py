"""What an install needs. `.ci/installs.py` makes real ones, which takes a network and minutes."""

import ast
import re
import sys
import tomllib

import pytest

from explore.cli.app import app
from tests.support.cli import explore
from tests.support.manual import ROOT

PACKAGES = {"explore", "objectives"}
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
RUNTIME = PROJECT["dependencies"]
CLUSTER = PROJECT["optional-dependencies"]["cluster"]


def module_names(requirements):
    """Each of our dependencies is imported under its own name."""
    return {re.match(r"[\w-]+", line)[0].lower().replace("-", "_") for line in requirements}


@pytest.fixture(scope="module")
def source():
    """Every node of the syntax trees, with its file."""
    paths = (path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
    return [(path, node) for path in paths for node in ast.walk(ast.parse(path.read_bytes()))]


def imported_by(node):
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    return [node.module] if isinstance(node, ast.ImportFrom) and not node.level else []


def leaves_encoding_to_the_system(node):
    """Ruff's rule for this misses a path whose type it cannot see, such as `folder / name`."""
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)):
        return False
    method, mode = node.func.attr, ast.unparse(node.args[0]) if node.args else "'r'"
    text_mode = re.fullmatch(r"'[rwxat+]+'", mode)
    opens_text = method == "write_text" or (method in ("open", "read_text") and text_mode)
    return opens_text and "encoding" not in (keyword.arg for keyword in node.keywords)


def test_the_source_imports_what_is_declared_and_nothing_else(source):
    imported = {name.partition(".")[0] for _, node in source for name in imported_by(node)}
    libraries = {name.lower() for name in imported - PACKAGES - sys.stdlib_module_names}
    assert libraries == module_names(RUNTIME + CLUSTER)


def test_every_dependency_has_a_lower_bound_and_no_upper():
    assert [line for line in RUNTIME + CLUSTER if not re.fullmatch(r"[\w-]+>=[\d.]+", line)] == []


def test_no_oracle_is_a_dependency():
    """A comparison with a library that the models use would prove nothing."""
    assert not module_names(RUNTIME) & {"cantera", "ht", "iapws", "nrel_pysam", "tespy"}


def test_no_file_is_opened_in_the_code_page_of_the_system(source):
    assert [(path, n.lineno) for path, n in source if leaves_encoding_to_the_system(n)] == []


@pytest.mark.parametrize("command", [info.callback.__name__ for info in app.registered_commands])
def test_help_can_be_piped_in_any_code_page(command):
    """Typer prints it, and has no stand-in for a letter that the code page lacks."""
    outcome = explore(command, "--help")
    assert outcome.status == 0
    assert outcome.out.isascii()
