"""The commands gathered under one name."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

import explore
from explore.cli.commands import (
    check,
    compare,
    init,
    models,
    pick,
    plot,
    procure,
    report,
    resume,
    risk,
    run,
    show,
    simulate,
)


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        from explore.cli.failures import plain_failures

        with plain_failures():
            return super().invoke(ctx)


app = typer.Typer(
    cls=_Commands,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="To begin: explore run firetube-solar",
)
for command in (
    init.init,
    models.models,
    run.run,
    resume.resume,
    show.show,
    check.check,
    simulate.simulate,
    compare.compare,
    pick.pick,
    risk.risk,
    plot.plot,
    report.report,
    procure.procure,
):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"boiler-explore {explore.__version__}")
        raise typer.Exit


@app.callback()
def _explore(
    version: Annotated[
        bool,
        typer.Option(
            "--version", help="Print the version.", callback=_print_version, is_eager=True
        ),
    ] = False,
) -> None:
    """Choose a steam boiler design: efficiency, cost, safety margin and payback."""


def main(arguments: Sequence[str] | None = None) -> None:
    # On Windows, Typer would take "design.passes=[2,3]" for a pattern of file names.
    app(arguments, prog_name="explore", windows_expand_args=False)
