from math import inf

import pytest

import explore
from tests.explore.decide.small_runs import stored
from tests.support import cli


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def run(folder):
    """Scaled: a (0, 1), b (0.2, 0.5), c (0.4, 0.3), d (0.41, 0.29), e (1, 0)."""
    return stored(
        "five",
        fabrication_cost=[100.0, 120.0, 140.0, 141.0, 200.0],
        efficiency=[0.80, 0.85, 0.87, 0.871, 0.90],
        operating_pressure_barg=[5.0, 6.0, 8.0, 9.0, 10.0],
        tube_schedule=["10", "40", "80", "80", "40"],
    )


def ids(runs, **wishes):
    return "".join(explore.pick(runs, **wishes)["design_id"])


def test_the_default_is_the_knee_as_a_front_row(run):
    assert explore.pick(run).iloc[0].to_dict() == run.knee.to_dict()
    assert ids(run) == "c"


@pytest.mark.parametrize(
    ("weights", "best"),
    [
        ({"efficiency": 1}, "e"),
        ({"efficiency": 0, "fabrication_cost": 0.1}, "a"),
        ({"efficiency": 3, "fabrication_cost": 3}, "c"),
        ("fabrication_cost=2, efficiency=1", "b"),  # b 0.33, c 0.41
        ("operating_pressure:max=1", "e"),
    ],
)
def test_weights(run, weights, best):
    assert ids(run, weights=weights) == best


@pytest.mark.parametrize(
    ("where", "best"),
    [
        ("fabrication_cost<=120 USD", "b"),
        ("fabrication_cost < 120", "a"),
        ("efficiency>=87,1 %", "d"),
        ("efficiency>0.871", "e"),
        ("operating_pressure<=100 psig", "b"),  # 6.9 barg
        ("operating_pressure<=6.5 bara", "a"),  # 5.5 barg
        ("operating_pressure_barg==9", "d"),
        ("tube_schedule==40", "b"),
        (["tube_schedule!=80", "efficiency>85 %"], "e"),
    ],
)
def test_conditions(run, where, best):
    assert ids(run, where=where) == best


def test_the_scale_is_set_before_the_conditions(run):
    # Scaled over a, b and c alone, b would be the knee.
    assert ids(run, where="fabrication_cost<=140") == "c"


def test_absolute_pressure_is_against_each_sites_air():
    high = stored(
        "high", payback=[1.0], operating_pressure_barg=[6.0], study={"site.altitude": "3600 m"}
    )
    low = stored("low", payback=[0.5], operating_pressure_barg=[6.0])
    assert list(explore.pick([low, high], where="operating_pressure<6.8 bara")["run"]) == ["high"]


def test_a_short_list_leaves_out_near_twins(run):
    assert ids(run, count=3) == "cae"
    assert ids(run, count=9) == "cbae"


def test_one_design():
    assert ids(stored("one", fabrication_cost=[1.0], payback=[inf]), count=3) == "a"
    assert "never pays back" in cli.explore("pick", "one").out
    assert cli.explore("pick", "one", "--json").json[0]["payback"] is None


def test_a_tie_goes_where_the_knee_goes():
    tied = stored("tied", fabrication_cost=[2.0, 1.0], efficiency=[0.9, 0.8])
    assert (
        ids(tied) == ids(tied, weights="efficiency=1,fabrication_cost=1") == tied.knee["design_id"]
    )


def test_never_paying_back_comes_last_unless_payback_has_no_weight():
    run = stored("r", fabrication_cost=[1.0, 2.0, 3.0], payback=[inf, 40.0, 30.0])
    assert ids(run) == run.knee["design_id"] == "b"
    assert ids(run, weights="payback=1") == "c"
    assert ids(run, weights="fabrication_cost=1") == "a"
    assert ids(run, weights="fabrication_cost=1", where="payback<never") == "b"
    assert "payback from 40.00 years to never" in " ".join(cli.explore("pick", "r").out.split())


def test_several_runs_make_one_front(run):
    other = stored("other", fabrication_cost=[110.0], efficiency=[0.89])
    assert list(explore.pick([run, other])["run"]) == ["other"]
    assert ids([run, other], where="tube_schedule!=10") == "c"


def test_the_step_up_is_given_in_figures(run):
    text = " ".join(cli.explore("pick", "five").out.split())
    assert "e buys efficiency +3 points; costs fabrication cost +60.00 USD" in text
    assert "b buys fabrication cost -20.00 USD; costs efficiency -2 points" in text


def test_conditions_that_exclude_everything_are_explained(run):
    wishes = ("--where", "fabrication_cost<=125 USD", "--where", "efficiency>=88 %")
    outcome = cli.explore("pick", "five", *wishes, "--json")
    assert (outcome.status, outcome.json) == (1, [])
    assert "excludes 3 of 5; of the 1 that meet the rest, the nearest is 200.00 USD" in outcome.err
    assert "excludes 4 of 5; of the 2 that meet the rest, the nearest is 85 %" in outcome.err


def test_an_empty_front(caplog):
    assert ids(stored("none", fabrication_cost=[], payback=[]), where="payback<3") == ""
    assert "No design is feasible" in caplog.text
    assert cli.explore("pick", "none").status == 1


@pytest.mark.parametrize(
    ("option", "value", "said"),
    [
        ("--where", "payback", "in quotes"),
        ("--where", "1<payback<3", "one comparison"),
        ("--where", "payback<print(1)", "not an amount"),
        ("--where", "eficiency>1 %", "Write 'efficiency'"),
        ("--where", "efficiency>85", "per cent sign"),
        ("--where", "operating_pressure<8 bar", "gauge or absolute"),
        ("--where", "fabrication_cost<5 PEN", "the study is in USD"),
        ("--where", "tube_schedule>10", "no order"),
        ("--weights", "efficiency=-1", "0 or more"),
        ("--weights", "efficiency=0,5", "decimal point"),
        ("--weights", "efficiency=0", "no weight is above 0"),
        ("--weights", "efficiency=1,efficiency=2", "twice"),
        ("--objectives", "operating_pressure", "which way"),
        ("--count", "0", "1 or more"),
    ],
)
def test_bad_wishes_are_refused(run, option, value, said):
    assert said in cli.refusal("pick", "five", option, value)
