"""Which chapters a booklet is to have, and the writing of each."""

import inspect
import os
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from hullplug import Chapter
from hullplug.criteria import Verdict
from hullplug.errors import HullplugError, InputError, suggestion
from hullplug.plugin.choosing import Criteria, choice_of
from hullplug.plugin.export import check_destination, export
from hullplug.plugin.input_files import input_files
from hullplug.plugin.registry import is_own
from hullplug.report import Document
from hullplug.report.compose import with_ship_details, with_tables
from hullplug.report.findings import Findings
from hullplug.ship import File, Names, Ship
from hullplug.subjects.booklet.document import Omission, booklet_document
from hullplug.subjects.booklet.record import record_document
from hullplug.tables.plugin_accounts import accounts_of, watching


def report(ship: Ship, output: File | Iterable[File], *, only: Names, without: Names, criteria: Criteria) -> Document:
    """`Ship.report`."""
    model, plugins = ship.model, ship.plugins.load()
    offered = sorted(plugins.chapters.all(), key=lambda entry: entry[1].place)
    chapters = {_key(chapter.name): (plugin, chapter) for plugin, chapter in offered}
    chosen = (_chapter_keys(only, chapters) or set(chapters)) - _chapter_keys(without, chapters)
    criteria = criteria if criteria is None or isinstance(criteria, str | Mapping) else list(criteria)
    choice = choice_of(ship, criteria)
    rules = choice.every
    paths = [Path(path) for path in ([output] if isinstance(output, str | os.PathLike) else output)]
    for path in paths:
        check_destination(plugins, path, [*input_files(model), *input_files(model, rules)])
    used = dict.fromkeys(load.model for loading in ship.condition_loadings() for load in loading.tanks)
    surfaces = [each for _, each in plugins.free_surface_models.all() if each.name in used]
    made_from = record_document(model, choice, surfaces, plugins.versions)  # hashed before the long work
    judged = {each.name: choice.for_loading(model, each) for each in ship.condition_loadings()}
    record = Findings(replace(made_from, reservations=choice.left_out(judged) if rules and judged else ()))

    sections: dict[str, Findings | Omission] = {}
    for name, (plugin, chapter) in chapters.items():
        is_chosen, unasked = name in chosen, Omission(chapter.title, "asked", "It was not asked for.")
        sections[name] = _write_chapter(ship, criteria, chapter, plugin) if is_chosen else unasked
    document = booklet_document(model, sections | {"record": record}, plugins.warnings)
    of_rules = {(each.place, each.rows): each for rule in rules for each in accounts_of(rule.read, rule.files)}
    document = with_tables(document, [*of_rules.values()])
    unjudged = [name for name, (_, each) in chapters.items() if name not in chosen and _judges(ship, criteria, each)]
    if document.verdict and unjudged:
        note = f"The verdict is only on what is here. Checks were left out with: {', '.join(unjudged)}."
        document = replace(document, warnings=[note, *document.warnings], reservations=[note, *document.reservations])
    if document.verdict and plugins.has_failures:
        note = "A plugin failed to load, and any chapter in which it judges her is missing."
        document = replace(document, reservations=[*document.reservations, note])
    for path in paths:
        export(document, plugins, path)
    return document


def _key(name: str) -> str:
    return name.strip().casefold().replace("_", "-")


def _chapter_keys(names: Names, known: Collection[str]) -> set[str]:
    found = {_key(part) for name in ([names] if isinstance(names, str) else names) for part in name.split(",")}
    if unknown := sorted(found.difference(known)):
        raise InputError(f'A booklet has no section "{unknown[0]}". {suggestion(unknown[0], known)}')
    return found


def _call(function: Callable[..., Any], ship: Ship, criteria: Criteria) -> Any:
    takes_criteria = "criteria" in inspect.signature(function).parameters
    return function(ship, criteria=criteria) if takes_criteria else function(ship)


def _judges(ship: Ship, criteria: Criteria, chapter: Chapter) -> bool:
    """If it cannot say, it may."""
    try:
        return chapter.judges is not None and bool(_call(chapter.judges, ship, criteria))
    except (Exception, SystemExit):
        return True


def _write_chapter(ship: Ship, criteria: Criteria, chapter: Chapter, plugin: str) -> Findings | Omission:
    try:
        ship.plugins.chapters[chapter.name]  # which is an error if two plugins offer it
        with watching() as read:
            made = _call(chapter.write, ship, criteria)
        if isinstance(made, str):
            return Omission(chapter.title, "failed" if _judges(ship, criteria, chapter) else "lacking", made)
        if isinstance(made, Findings):
            return made
        document = with_tables(with_ship_details(ship.model, made), accounts_of(read))
        if not document.verdict and _judges(ship, criteria, chapter):
            return Omission(chapter.title, "failed", "It is to judge her, and gave no verdict.")
        if not is_own(plugin):
            document = replace(document, title=chapter.title)
        return Findings(document, [cast(Verdict, document.verdict)] if document.verdict else [])
    except HullplugError as error:
        return Omission(chapter.title, "failed", str(error))
    except (Exception, SystemExit) as error:
        if is_own(plugin):
            raise
        reason = f"The plugin {ship.plugins.label(plugin)} raised {type(error).__name__}: {error}"
        return Omission(chapter.title, "failed", reason)
