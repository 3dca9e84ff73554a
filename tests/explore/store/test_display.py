from xml.etree import ElementTree

import pytest

import explore
from tests.support.cli import write_kettle_study

TITLE = "<script>alert('$1 & $2')</script>"


@pytest.fixture
def shown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("explore.running._draw", lambda _, path: path.touch())
    write_kettle_study()

    def run_and_display(overrides):
        run = explore.run("kettle.toml", evaluations=60, out="R&D", overrides=overrides)
        page = ElementTree.fromstring(run._repr_html_())
        rows = {row[0].text: [cell.text for cell in row[1:]] for row in page.iter("tr")}
        return run, page, rows

    return run_and_display


def test_the_knee_and_extremes_have_units_and_text_stays_text(shown):
    run, page, rows = shown({"title": TITLE})
    assert page.find("h4").text == TITLE
    assert rows["Design"][0] == run.knee["design_id"]
    assert set(rows["Design"][1:]) >= set(run.extremes["design_id"]) - {run.knee["design_id"]}
    assert rows["Fabrication cost"][0] == f"{run.knee['fabrication_cost']:,.0f} USD"
    assert [note.text for note in page.iter("li")] == list(run.notes)


def test_an_empty_front_shows_the_limits_that_were_broken(shown):
    run, page, rows = shown({"limits.water_volume": {"min": "100 m3"}})
    assert "none is feasible" in page.find("p").text
    reason, count = next(iter(run.broken_limits.items()))
    assert rows[reason] == [f"{count:,}"]
