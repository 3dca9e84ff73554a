"""Putting the template, the scripts and plotly.js into one file."""

from __future__ import annotations

import base64
import hashlib
from importlib import metadata, resources
from pathlib import Path

import jinja2
from plotly.offline import get_plotlyjs

from explore.decide.run_set import Runs, RunSet
from explore.errors import InputError
from explore.plots.page.content import content
from explore.store.atomic import replacing

_SCRIPTS = ("designs.js", "charts.js", "page.js")


def report(runs: Runs, out: str | Path) -> Path:
    """Write one HTML file that shows the fronts of ``runs``, works offline and can be mailed."""
    path = Path(out)
    if path.suffix.lower() not in (".html", ".htm"):
        fix = "Give a name that ends in .html"
        raise InputError("a report is an HTML file", fix, file=path)
    page = _page(RunSet.of(runs))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as draft:
            draft.write_text(page, encoding="utf-8", newline="\n")
    except OSError as error:
        cause = f"the report cannot be written ({error.strerror})"
        raise InputError(cause, "Choose another name or folder", file=path) from error
    return path


def _page(runs: RunSet) -> str:
    variables = content(runs)
    scripts = [get_plotlyjs(), *map(_source, _SCRIPTS)] if variables["data"] else []
    templates = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return templates.from_string(_source("page.html.jinja")).render(
        variables,
        style=_source("page.css"),
        scripts=scripts,
        policy=_policy(scripts),
        version=metadata.version("boiler-explore"),
    )


def _policy(scripts: list[str]) -> str:
    """Allows no request and no script but ours. Plotly builds its WebGL commands with eval."""
    allowed = " ".join(["'unsafe-eval'", *map(_fingerprint, scripts)])
    return (
        f"default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; "
        "base-uri 'none'; form-action 'none'"
    )


def _fingerprint(script: str) -> str:
    as_parsed = script.replace("\r\n", "\n")
    return f"'sha256-{base64.b64encode(hashlib.sha256(as_parsed.encode()).digest()).decode()}'"


def _source(name: str) -> str:
    return resources.files(__package__).joinpath(name).read_text(encoding="utf-8")
