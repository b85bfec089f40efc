"""A batch in the terminal: progress on standard error, then the summary."""

import contextlib
import functools
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn, TimeRemainingColumn

from hullplug import units
from hullplug.batch.cluster import run_on_cluster
from hullplug.batch.job import Record, Settings, is_in_part
from hullplug.batch.local import run_locally
from hullplug.batch.run import JUNIT, SUMMARIES, Batch, Runner
from hullplug.batch.worker import Limits
from hullplug.cli.messages import printable
from hullplug.cli.options import Format, Units, result_options
from hullplug.cli.output import deliver, destinations
from hullplug.errors import InputError
from hullplug.files import MEGABYTE


def run_batch(import_options: Mapping[str, Any], check: Mapping[str, Any], given: Mapping[str, Any]) -> None:
    """`check` are the arguments of each `Ship.check`, and `given` the command's others."""
    runner = _runner(given)
    batch = Batch(given["models"], given["out"], _settings(import_options, check, given), given["fresh"])
    _conduct(batch, runner, given["output"], given["format"], bool(given["strict"]))


def _settings(import_options: Mapping[str, Any], check: Mapping[str, Any], given: Mapping[str, Any]) -> Settings:
    suffixes = (f".{name.strip().lstrip('.').lower()}" for name in [*(given["report"] or ["html"]), "json"])
    imperial = None if given["units"] is None else given["units"] is Units.IMPERIAL
    plugins = tuple(given["plugin"] or ())
    reports, results = tuple(dict.fromkeys(suffixes)), result_options(dict(given))
    return Settings(given["template"], plugins, import_options, check, reports, imperial, results)


def _runner(given: Mapping[str, Any]) -> Runner:
    memory = given["memory"] and _above_zero("--memory", given["memory"], "MB") * MEGABYTE
    limits = Limits(_above_zero("--timeout", given["timeout"], "s"), memory or None)
    if not given["scheduler"]:
        return functools.partial(run_locally, limits=limits, workers=given["workers"])
    if given["workers"]:
        raise InputError("--jobs: with --scheduler, the cluster decides how many there are. Leave one of them out.")
    return functools.partial(run_on_cluster, limits=limits, address=given["scheduler"])


def _above_zero(flag: str, text: str, unit: str) -> float:
    if (value := units.named(flag, text, unit)) <= 0:
        raise InputError(f"{flag}: {text} is not above zero. Give the most that one model may take.")
    return value


def _conduct(batch: Batch, runner: Runner, output: Sequence[Path] | None, format: Format, strict: bool) -> None:
    targets = destinations(batch.plugins, output, batch.inputs)
    total = len(batch.jobs)
    if kept := total - len(batch.waiting):
        print(f"Kept from an earlier run, and unchanged: {kept} of {total}.", file=sys.stderr)
    try:
        with _progress(kept, total) as tell:
            batch.run(runner, tell)
    except KeyboardInterrupt:
        print("Stopped. Run the same command again to do the rest.", file=sys.stderr)
        raise SystemExit(130) from None
    finally:
        document = batch.write_summary(strict)
        print(f"Wrote {', '.join(SUMMARIES)}, {JUNIT} and the reports in {batch.folder}", file=sys.stderr)
    own = [warning for warning in document.warnings if warning not in batch.plugins.warnings]
    deliver(replace(document, warnings=own), batch.plugins, targets, format, strict=strict)


@contextlib.contextmanager
def _progress(done: int, total: int) -> Iterator[Callable[[Path, Record], None]]:
    """A bar in a terminal, and a line for each model in a log."""
    console = Console(stderr=True)
    columns = (BarColumn(), MofNCompleteColumn(), "models", TimeElapsedColumn(), "left:", TimeRemainingColumn())
    bar = Progress(*columns, console=console, transient=True, refresh_per_second=4)
    task = bar.add_task("", total=total, completed=done)

    def tell(path: Path, record: Record) -> None:
        bar.advance(task)
        verdict = "pass, in part" if is_in_part(record) else record["verdict"]
        if verdict != "pass" or not console.is_terminal:
            line = f"[{bar.tasks[0].completed:.0f}/{total}] {verdict}: {path}"
            print(printable(line), file=sys.stderr, flush=True)

    with bar if console.is_terminal else contextlib.nullcontext():
        yield tell
