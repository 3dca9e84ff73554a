import shutil
import sys

import pytest

from explore.inputs import load_model, read_study

SOURCE = """\
from tests.support.kettle import Kettle

class Urn(Kettle):
    maker = {!r}
"""


@pytest.fixture(autouse=True)
def forget_imports(monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path])
    yield
    sys.modules.pop("urn", None)


def test_a_model_in_the_working_directory(tmp_path, monkeypatch):
    (tmp_path / "urn.py").write_text(SOURCE.format("here"), encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    assert load_model("urn:Urn").maker == "here"


def test_a_model_beside_its_study_is_stored_with_it(study, study_file, beside, tmp_path):
    beside("urn.py", SOURCE.format("first"))
    study("model=urn:Urn").write(tmp_path / "run")
    shutil.rmtree(study_file.parent)
    assert read_study(tmp_path / "run" / "study.toml").problem.model.maker == "first"


def test_two_studies_may_use_one_module_name(study, beside, tmp_path):
    (tmp_path / "urn.py").write_text(SOURCE.format("first"), encoding="utf-8")
    beside("urn.py", SOURCE.format("second"))
    assert load_model("urn:Urn", beside=tmp_path).maker == "first"
    assert study("model=urn:Urn").problem.model.maker == "second"


@pytest.mark.parametrize(
    ("name", "source", "message"),
    [
        ("absent:Urn", "", "Put absent.py beside the study"),
        ("urn.py:Urn", "", "without its folder or .py"),
        ("urn:Urm", SOURCE.format(""), "Write 'Urn'"),
        ("urn:Urn", "class Urn: ...", "Derive it from objectives.Model"),
        ("urn:Urn", "from objectives import Model\nclass Urn(Model): ...", "not a whole model"),
        ("urn:Urn", "import absent", "importing urn failed with ModuleNotFoundError"),
    ],
)
def test_models_that_cannot_be_loaded(refusal, beside, name, source, message):
    beside("urn.py", source)
    assert message in refusal(f"model={name}")
