"""`hullplug batch`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from hullplug.arguments import parts_of
from hullplug.cli.app import app
from hullplug.cli.options import common_options_without, import_options, with_options
from hullplug.cli.parameters import annotations_of, arguments_of, shared_options
from hullplug.frames import is_frame

_FOR_CHECK = shared_options("displacement", "cog", "condition", "criteria", "water_density")


def batch(
    models: Annotated[list[str], typer.Argument(metavar="MODEL...", help="Ship files, CAD files, folders and globs.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the reports and the summary.")],
    template: Annotated[
        Path | None, typer.Option(metavar="SHIP.toml", help="The ship file to use with each bare CAD file.")
    ] = None,
    report: Annotated[
        list[str] | None,
        typer.Option(
            metavar="EXT", help="The format of each model's report, besides JSON: html by default; repeatable."
        ),
    ] = None,
    workers: Annotated[
        int | None, typer.Option("--jobs", "-j", metavar="N", min=1, max=1024, help="By default, one for each core.")
    ] = None,
    timeout: Annotated[str, typer.Option(metavar="SECONDS", help="The time allowed for one model.")] = "600",
    memory: Annotated[
        str | None,
        typer.Option(metavar="MB", help="The memory allowed for one model, such as 4GB. By default a worker's share."),
    ] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    fresh: Annotated[bool, typer.Option("--fresh", help="Run every model, even those that are finished.")] = False,
) -> None:
    """Check many models on all cores, and compare them. Run it again to resume."""


def _run(**arguments: Any) -> None:
    from hullplug.cli.batch_run import run_batch

    at_frame = {"cog": parts_of(arguments["cog"])} if is_frame(arguments["cog"]) else {}  # each ship has her own
    others = arguments_of(_FOR_CHECK, arguments | dict.fromkeys(at_frame))
    check = dict.fromkeys(annotations_of(_FOR_CHECK)) | others | at_frame
    run_batch(import_options(arguments), check, arguments)


with_options(_run, batch, 0, **annotations_of(_FOR_CHECK), **common_options_without("models", "cross_check"))
app.command()(_run)
