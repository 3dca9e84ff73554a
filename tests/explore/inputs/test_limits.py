import pytest

from objectives import Limit


@pytest.mark.parametrize(
    ("change", "name", "limit"),
    [
        ("water_volume.max=3000 L", "water_volume", Limit(0.5, 3)),
        ("water_volume.min=1 m3", "water_volume", Limit(min=1)),
        ('water_volume={min="off", max="2 m3"}', "water_volume", Limit(max=2)),
        ("casing_loss_kw.max=1.5", "casing_loss", Limit(max=1500)),
        ("fabrication_cost.max=400000 USD", "fabrication_cost", Limit(max=4e5)),
        ("efficiency.min=80 % LHV", "efficiency", Limit(min=0.8)),
        ("diameter.max=40 in", "diameter", Limit(max=1.016)),
    ],
)
def test_a_limit_replaces_only_its_own_side(study, change, name, limit):
    read = study(f"limits.{change}").problem.limits[name]
    assert (read.min, read.max) == pytest.approx((limit.min, limit.max))


def test_a_limit_decides_what_is_feasible(study):
    def is_feasible(*changes):
        problem = study('design={diameter="600 mm"}', *changes).problem  # it holds 0.34 m³
        return problem.rate(problem.designs_at([[]])).to_columns()["feasible"][0]

    assert not is_feasible()
    assert is_feasible("limits.water_volume=off")
    assert is_feasible("limits.water_volume.min=300 L")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("water_volum.min=1 m3", "'water_volume"),
        ("water_volume=1 m3", "does not say min or max"),
        ("water_volume.maxi=1 m3", "Write 'max'"),
        ("water_volume.max=0.2 m3", "the min of 0.5 m3 is above the max of 0.2 m3"),
        ("water_volume.max=2", "limits.water_volume.max: 2 has no unit"),
        ("operating_pressure.max=8 bar", "gauge or absolute"),
        ("efficiency.min=80 % HHV", "is on LHV, not HHV"),
        ("fabrication_cost.max=400.000", "ambiguous"),
        ("fabrication_cost={max=400.000}", "ambiguous"),
    ],
)
def test_bad_limits(refusal, change, message):
    assert message in refusal(f"limits.{change}")


def test_a_thousands_point_in_a_file_is_not_read_as_a_decimal(study_file, refusal):
    limit = b"[limits]\nfabrication_cost = { max = 400.000 }"
    study_file.write_bytes(study_file.read_bytes() + limit)
    assert 'Write "400000" or "400"' in refusal()
