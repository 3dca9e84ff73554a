"""The report as a file, and in headless Chromium."""

import json
import math
import os
import shutil
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect, sync_playwright

import explore
from explore.plots.page.columns import column
from objectives import units
from objectives.declare import Quantity
from tests.support import cli

TITLE = "<script>document.title = 'ran'</script><!-- Ñandú"
MARKUP = "<b>d</b>&lt;"
SECOND = "b&amp;c"
FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
    "--enable-unsafe-swiftshader",  # WebGL with no graphics card
]
NO_WEBGL = "HTMLCanvasElement.prototype.getContext = () => null"


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """Two small fronts, of which the second never pays back, and a run with no front."""
    folder = tmp_path_factory.mktemp("runs")
    study = folder / "kettle.toml"
    study.write_text(f"title = {json.dumps(TITLE)}\n{cli.KETTLE_STUDY}", encoding="utf-8")
    overrides = {
        "first": [],
        SECOND: ["baseline.efficiency=99 % LHV", "duty.steam=1 t/h"],
        "none": ["limits.efficiency.min=99.99 %"],
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("explore.running._draw", lambda _, path: path.touch())
        for name, changes in overrides.items():
            explore.run(study, evaluations=40, polish=False, out=folder / name, overrides=changes)
    manifest = folder / "first" / "run.json"
    stored = json.loads(manifest.read_bytes())
    stored["quantities"]["safety_margin"]["unit"]["symbol"] = MARKUP
    stored["quantities"]["safety_margin"]["meaning"] = TITLE  # goes into the embedded JSON
    manifest.write_text(json.dumps(stored), encoding="utf-8")
    return [explore.load(folder / name) for name in overrides]


@pytest.fixture(scope="module")
def designs(runs):
    return pd.concat([run.front for run in runs[:2]], ignore_index=True)


@pytest.fixture(scope="module")
def file(runs):
    return explore.report(runs, runs[0].path.parent / "report.html")


@pytest.fixture(scope="module")
def browser():
    named = os.environ.get("EXPLORE_TEST_CHROMIUM")
    found = shutil.which(named or "chromium") or (not named and shutil.which("chromium-browser"))
    if not found:
        stop = pytest.fail if named else pytest.skip
        stop(f"{named or 'chromium'} was not found; give its path in EXPLORE_TEST_CHROMIUM")
    expect.set_options(timeout=30_000)  # WebGL in software is slow on a busy machine
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=FLAGS)


@contextmanager
def opened(browser, file, script=""):
    """A page which must make no request, and raise or log no error, while it is used."""
    page = browser.new_page(viewport={"width": 1300, "height": 1000})
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", errors.append)
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.add_init_script(script)
    page.goto(file.as_uri())
    yield page
    page.close()
    assert (requests, errors) == ([file.as_uri()], [])


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def pixel(page, x, y):
    """Where the scatter plot draws a pair of values."""
    page.evaluate("byId('scatter').scrollIntoView({ block: 'center' })")
    box = page.locator("#scatter .nsewdrag").bounding_box()
    ranges = page.evaluate("['xaxis', 'yaxis'].map(a => byId('scatter').layout[a].range)")
    return (
        np.interp(x, ranges[0], [box["x"], box["x"] + box["width"]]),
        np.interp(y, ranges[1], [box["y"] + box["height"], box["y"]]),
    )


def listed(page):
    """The IDs on every page of the table."""
    ids = page.locator("#rows th").all_inner_texts()
    while page.is_enabled("#next"):
        page.dispatch_event("#next", "click")
        ids += page.locator("#rows th").all_inner_texts()
    return [text.removesuffix(" ★") for text in ids]


def assert_table_holds(page, wanted, of):
    assert 0 < len(wanted) < len(of)
    expect(page.locator("#count")).to_have_text(f"{len(wanted)} of {len(of)} designs")
    assert sorted(listed(page)) == sorted(wanted["design_id"])


def middle_of_widest_gap(values):
    levels = np.unique(values)
    widest = np.diff(levels).argmax()
    return levels[widest : widest + 2].mean()


def test_brushes_link_both_plots_and_the_table(browser, file, designs):
    cost, efficiency = designs["fabrication_cost"], 100 * designs["efficiency"]
    most = middle_of_widest_gap(cost)
    with opened(browser, file) as page:
        left, top = pixel(page, cost.min(), efficiency.max())
        right, bottom = pixel(page, most, efficiency.min())
        drag(page, (right, bottom + 5), (left - 5, top - 5))
        assert_table_holds(page, designs[cost < most], of=designs)
        dimensions = page.evaluate("byId('parallel').data[0].dimensions")
        brushes = {one["name"]: one.get("constraintrange") for one in dimensions}
        assert np.max(brushes["fabrication_cost"]) == pytest.approx(most, rel=0.01)

        page.dispatch_event("#clear", "click")
        payback = page.locator("#parallel .y-axis", has_text="Payback")
        page.evaluate("byId('parallel').scrollIntoView({ block: 'center' })")
        box = payback.locator(".axis-brush .background").bounding_box()
        assert payback.get_by_text("never").bounding_box()["y"] < box["y"] + 20
        across = box["x"] + box["width"] / 2
        drag(page, (across, box["y"] + 20), (across, box["y"] - 10))
        never = designs[np.isinf(designs["payback"])]
        assert_table_holds(page, never, of=designs)
        expect(page.locator("#brushes")).to_have_text("Payback (years): never ×")
        greyed = page.evaluate("byId('scatter').data[0].x.length")
        assert greyed == len(designs) - len(never)

        labels = page.locator("#parallel").text_content().replace("\u200b", "")
        assert MARKUP in labels
        assert SECOND in labels
        assert page.evaluate(
            """() => {
                const { width, height } = document.querySelector("#parallel .gl-canvas-focus");
                const copy = new OffscreenCanvas(width, height).getContext("2d");
                copy.drawImage(document.querySelector("#parallel .gl-canvas-focus"), 0, 0);
                return copy.getImageData(0, 0, width, height).data.some(Boolean);
            }"""
        )


def test_clicks_sorting_and_users_text_work_without_webgl(browser, file, runs, designs):
    with opened(browser, file, NO_WEBGL) as page:
        assert page.is_visible("#no-webgl")
        assert page.title() == page.inner_text("h1") == TITLE
        assert page.inner_text("#design-id") == runs[0].knee["design_id"]
        assert page.is_visible("#design-knee")

        dearest = designs.loc[designs["fabrication_cost"].idxmax()]
        page.mouse.move(*pixel(page, dearest["fabrication_cost"], 100 * dearest["efficiency"]))
        expect(page.locator("#scatter .hovertext")).to_contain_text(dearest["design_id"])
        page.mouse.down()
        page.mouse.up()
        expect(page.locator("#design-id")).to_have_text(dearest["design_id"])
        assert f"{dearest['fabrication_cost']:,.0f} USD" in page.inner_text("#design")

        page.get_by_role("button", name="Payback").click()
        assert listed(page) == list(designs.sort_values("payback", kind="stable")["design_id"])
        page.locator("#rows tr").last.click()
        last = runs[1].front["design_id"].iloc[-1]
        command = f'explore procure "{runs[1].path.as_posix()}" --design {last} --out pack-{last}'
        assert page.inner_text("#command") == command
        assert "never" in page.inner_text("#objective-figures")

        page.select_option("#x", "safety_margin")
        page.select_option("#y", "run")
        labels = page.locator("#scatter").text_content().replace("\u200b", "")
        assert MARKUP in labels
        assert SECOND in labels


def test_the_page_forbids_requests_and_warns(file):
    text = file.read_text(encoding="utf-8")
    assert "default-src &#39;none&#39;" in text[: text.index("<title>")]
    assert "The duties differ (duty.steam)" in text
    assert "none: no feasible design" in text


def test_an_empty_front_gives_a_page_that_names_the_limit(runs, tmp_path):
    outcome = cli.explore("report", runs[2].path, "--out", tmp_path / "new" / "page.html")
    text = (tmp_path / "new" / "page.html").read_text(encoding="utf-8")
    assert outcome.status == 0
    assert "Efficiency" in text[text.index("Limit broken") :]
    assert "preliminary sizing" in text
    assert "<script" not in text


def test_a_bad_destination_is_refused(runs, tmp_path):
    manifest, folder = Path(runs[2].path, "run.json"), tmp_path / "folder.html"
    folder.mkdir()
    assert "ends in .html" in cli.refusal("report", runs[2].path, "--out", manifest)
    assert "cannot be written" in cli.refusal("report", runs[2].path, "--out", folder)


def test_never_sorts_after_numbers_and_missing_values_have_their_own_place():
    values = pd.Series([math.inf, 12.5, math.nan, 2.0, 12.5])
    found = column(Quantity("payback", units.YEARS, ""), values, "USD", "objective")
    assert found["texts"] == ["2.00", "12.50", "never", "n/a"]
    assert found["ranks"] == [2, 1, 3, 0, 1]
    short, long, never, missing = found["axis"]["places"]
    assert missing < short < long < never
    assert found["axis"]["labels"][-2:] == ["never", "n/a"]
