"""Run the command in this process."""

import json
from dataclasses import dataclass
from pathlib import Path

from typer.testing import CliRunner

from explore.cli.app import app

KETTLE_STUDY = """\
model = "tests.support.kettle:Kettle"
duty = { steam = "2 t/h", pressure = "4 barg" }
baseline = { efficiency = "60 % LHV" }
search = { evaluations = 300 }
"""


@dataclass(frozen=True)
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def explore(*arguments):
    """An error that would reach the user as a traceback is raised."""
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    return Outcome(result.exit_code, result.stdout, result.stderr)


def refusal(*arguments):
    """The one line with which a command refuses bad input."""
    outcome = explore(*arguments)
    assert (outcome.status, outcome.out) == (2, "")
    (message,) = [line for line in outcome.err.splitlines() if line.startswith("Error")]
    return message


def write_kettle_study():
    Path("kettle.toml").write_text(KETTLE_STUDY, encoding="utf-8")
