"""``explore models``"""

from __future__ import annotations

from typing import Annotated

import typer


def models(
    name: Annotated[
        str | None,
        typer.Argument(metavar="[NAME]", help="A shipped model, or your own as module:Class."),
    ] = None,
) -> None:
    """List the models, or one model's inputs and outputs."""
    from explore.cli.views.models import print_model, print_models
    from explore.inputs import load_model
    from objectives.boilers import MODELS

    if name is None:
        print_models({shipped: load_model(shipped) for shipped in MODELS})
    else:
        print_model(name, load_model(name))
