from pathlib import Path

import numpy as np
import optuna
import pytest
from optuna.storages.journal import JournalFileBackend, JournalFileOpenLock, JournalStorage

import explore
from explore.store.journal import write_journal
from tests.support.cli import write_kettle_study

JOURNAL = "optuna-journal.log"


@pytest.fixture(autouse=True)
def workshop(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("explore.running._draw", lambda _, path: path.touch())
    write_kettle_study()


def opened(run):
    path = str(run.path / JOURNAL)
    storage = JournalStorage(JournalFileBackend(path, JournalFileOpenLock(path)))
    return optuna.load_study(study_name=run.name, storage=storage)


def ids(trials):
    return [trial.user_attrs["design_id"] for trial in trials]


@pytest.mark.parametrize("engine", ["optuna-nsga2", "optuna-tpe"])
def test_optuna_reads_the_designs_and_finds_the_same_front(engine):
    run = explore.run("kettle.toml", engine=engine, evaluations=50)
    study, columns = opened(run), [output.column for output in run.objectives]
    assert study.metric_names == columns
    assert ids(study.trials[:50]) == run.designs["design_id"][:50].tolist()
    assert {trial.user_attrs["phase"] for trial in study.trials[50:]} == {"polish"}
    for trial in study.trials:
        design = run.design(trial.user_attrs["design_id"])
        assert trial.params == design[list(run.swept)].to_dict()
        assert trial.values == design[columns].tolist()
        assert list(trial.constraints.values()) == [design["violation_size"]]
    best = {tuple(trial.values) for trial in study.best_trials}
    assert best == set(run.front[columns].itertuples(index=False, name=None))


def test_one_objective_that_never_pays_back():
    never = {"objectives": ["payback"], "baseline.efficiency": "99 % LHV"}
    run = explore.run("kettle.toml", engine="optuna-tpe", evaluations=20, overrides=never)
    assert {trial.value for trial in opened(run).trials} == {np.inf}


def test_a_design_without_an_objective_is_a_failed_trial():
    run = explore.run("kettle.toml", evaluations=20, polish=False)
    run.designs.loc[3, "payback"] = np.nan
    write_journal(run, np.full(20, "search"), run.path / JOURNAL)
    failed = opened(run).get_trials(states=[optuna.trial.TrialState.FAIL])
    assert [trial.number for trial in failed] == [3]


def test_other_engines_leave_no_journal():
    explore.run("kettle.toml", evaluations=20, polish=False)
    assert not list(Path().rglob(JOURNAL))
