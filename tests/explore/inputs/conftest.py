import pytest

from explore.errors import InputError
from explore.inputs import read_study

BAREST = """\
model = "tests.support.kettle:Kettle"

[duty]
steam = "2 t/h"
pressure = "4 barg"
"""


@pytest.fixture
def study_file(tmp_path):
    path = tmp_path / "plant" / "kettle.toml"
    path.parent.mkdir()
    path.write_text(BAREST, encoding="utf-8")
    return path


@pytest.fixture
def study(study_file):
    """Reads the barest study with ``--set`` changes."""
    return lambda *changes: read_study(study_file, changes)


@pytest.fixture
def scenario(study):
    return lambda *changes: study(*changes).problem.scenario


@pytest.fixture
def refusal(study):
    """The message for changes that must be refused."""

    def message(*changes):
        with pytest.raises(InputError) as raised:
            study(*changes)
        assert raised.value.file is not None
        return str(raised.value)

    return message


@pytest.fixture
def beside(study_file):
    """Writes a file beside the study."""

    def write(name, text, encoding="utf-8"):
        (study_file.parent / name).write_bytes(text.encode(encoding))
        return name

    return write
