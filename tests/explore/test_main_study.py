"""The shipped main study, end to end on both optimisers."""

import moocore
import pandas as pd
import pytest

import explore


@pytest.mark.parametrize(("engine", "evaluations"), [("nsga2", 600), ("optuna-nsga2", 300)])
def test_the_front_is_feasible_non_dominated_and_repeatable(tmp_path, engine, evaluations):
    first, second = (
        explore.run(
            "firetube-solar",
            engine=engine,
            evaluations=evaluations,
            polish=False,
            out=tmp_path / name,
        )
        for name in "ab"
    )
    front, problem = first.front, first.study.problem
    assert len(front) > 5
    assert problem.evaluate(front).feasible.all()
    assert moocore.is_nondominated(problem.scores(front)).all()
    pd.testing.assert_frame_equal(front, second.front)
