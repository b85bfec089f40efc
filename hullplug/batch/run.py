"""A whole batch: find the models, keep what is finished, run the rest, and write the summary."""

import contextlib
from collections.abc import Callable, Generator, Sequence
from pathlib import Path

from hullplug.batch.finding import find_models
from hullplug.batch.job import Job, Outcome, Record, Settings
from hullplug.batch.junit import junit
from hullplug.batch.ledger import Ledger
from hullplug.batch.summary import summary_document
from hullplug.cad.options import ImportOptions
from hullplug.errors import InputError
from hullplug.files import write_atomically
from hullplug.model.frame_section import read_frames
from hullplug.model.shipfile import ship_keys
from hullplug.model.toml_file import read_toml
from hullplug.plugin.export import check_destination, export
from hullplug.plugin.registry import Registry
from hullplug.report import Document

SUMMARIES = ("summary.json", "summary.csv", "summary.html")
JUNIT = "junit.xml"

Runner = Callable[[Sequence[Job]], Generator[tuple[Job, Outcome]]]


class Batch:
    """Making one refuses whatever would go wrong for every model, and finds out what is left to do."""

    def __init__(self, models: Sequence[str], folder: Path, settings: Settings, fresh: bool = False) -> None:
        self.plugins = Registry(settings.plugins)
        _check(settings, self.plugins)
        self.folder, self._ledger = folder, Ledger(folder, self.plugins.fingerprint())
        own = [self._ledger.reports, *(folder / name for name in (*SUMMARIES, JUNIT))]
        paths, self.warnings = find_models(models, settings.template, own, self.plugins)
        self.jobs = [Job(path, settings) for path in paths]
        self._ledger.make_folders()
        self.inputs = list({path: None for job in self.jobs for path in job.files()})
        for name in SUMMARIES:
            check_destination(self.plugins, folder / name, self.inputs)
        self._fingerprints = {job.path: self._ledger.fingerprint(job) for job in self.jobs}
        self._records: dict[Path, Record] = {}
        for job in () if fresh else self.jobs:
            if record := self._ledger.finished(job, self._fingerprints[job.path]):
                self._records[job.path] = record | {"reused": True}

    @property
    def waiting(self) -> list[Job]:
        return [job for job in self.jobs if job.path not in self._records]

    def run(self, runner: Runner, tell: Callable[[Path, Record], None]) -> None:
        for name in (*SUMMARIES, JUNIT):  # or a run that is killed would leave the last one's verdicts
            with contextlib.suppress(OSError):  # one that is locked is reported when it is written
                (self.folder / name).unlink()
        with contextlib.closing(runner(self.waiting)) as finishing:
            for job, outcome in finishing:
                try:
                    record = self._ledger.enter(job, self._fingerprints[job.path], outcome)
                except InputError as error:  # its report is open in another program, say
                    record = Outcome.error(str(error)).record
                self._records[job.path] = record
                tell(job.path, record)

    def write_summary(self, strict: bool = False) -> Document:
        """Models that have not been run are errors in it, so that a batch cut short never reads as a pass."""
        unfinished = Outcome.error("the batch was stopped before this model was done. Run it again.").record
        blank: Record = {"verdict": None, "ship": None, "error": None, "reused": False, "reports": []}
        records = [{"path": _text(job.path), **blank, **self._records.get(job.path, unfinished)} for job in self.jobs]
        for record in records:
            record["error"] = record["error"] and _text(record["error"])
        document = summary_document(records, [*self.plugins.warnings, *self.warnings])
        with contextlib.ExitStack() as writing:  # each is written, even if another is open in a spreadsheet
            writing.callback(write_atomically, self.folder / JUNIT, junit(records, strict))
            for name in SUMMARIES:
                writing.callback(export, document, self.plugins, self.folder / name)
        return document


def _text(name: Path | str) -> str:
    """A file's name need not be valid Unicode."""
    return str(name).encode(errors="replace").decode()


def _check(settings: Settings, plugins: Registry) -> None:
    ImportOptions(**settings.import_options)
    asked = settings.check
    if (asked.get("displacement") is None) != (asked.get("cog") is None) or (
        asked.get("cog") and asked.get("condition")
    ):
        raise InputError("give either both --displacement and --cog, or the name of a ship file's --condition.")
    names = asked.get("criteria") or ()
    if settings.template:
        data = read_toml(settings.template).data
        frames = read_frames(data, settings.template, lambda: (0.0, 0.0)).frames  # each hull has its own ends
        spec = ship_keys(settings.template, data, plugins, True, frames)[0]
        names = names or spec.criteria
    for name in names:
        try:
            plugins.criteria[name]
        except InputError as error:
            place = "--criteria" if asked.get("criteria") else settings.template
            raise InputError(" ".join([f"{place}: {error}", *plugins.warnings])) from None
    for suffix in settings.reports:
        plugins.exporter_for(Path(f"report{suffix}"))
