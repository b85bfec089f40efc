"""Finding plugins. One that is broken costs a warning and its own offerings, and nothing else."""

import contextlib
import hashlib
import importlib.util
import pkgutil
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, Generic, Protocol, Self, TypeVar

import pluggy

from hullplug.code_hash import code_hash
from hullplug.errors import InputError, suggestion
from hullplug.files import MEGABYTE, check_readable
from hullplug.plugin import hooks, own_readers
from hullplug.plugin.faults import cause_of
from hullplug.plugin.offerings import Chapter, Command, Reader

if TYPE_CHECKING:
    from hullplug.cad.read.formats import Format
    from hullplug.criteria import CriteriaSet
    from hullplug.floating.free_surface import FreeSurfaceModel
    from hullplug.report import Exporter


class _Named(Protocol):
    @property
    def name(self) -> str: ...


Offering = TypeVar("Offering", bound=_Named)

_FILE_MODULE = "hullplug_plugin_"  # and its hash, for a plugin that is given as a file
_HOOKS = [name for name in vars(hooks) if name.startswith(f"{hooks.PROJECT}_")]


@dataclass(frozen=True)
class Catalogue(Generic[Offering]):
    """All the offerings of one kind, by name, each with the plugins that offer it."""

    kind: str
    entries: dict[str, list[tuple[str, Offering]]]

    def __getitem__(self, name: str) -> Offering:
        found = self.entries.get(name.strip().casefold())
        if not found:
            raise InputError(
                f'there is no {self.kind} "{name}". {suggestion(name, self.entries)} `hullplug plugins` lists them.'
            )
        if len(found) > 1:
            plugins = " and ".join(plugin for plugin, _ in found)
            raise InputError(f'the {self.kind} "{name}" is offered by both {plugins}. Remove or rename one.')
        return found[0][1]

    def all(self) -> list[tuple[str, Offering]]:
        """Each plugin's name with what it offers, in order of the offering's name."""
        return [entry for name in sorted(self.entries) for entry in self.entries[name]]


class Registry:
    """hullplug's subjects, the installed plugins, and any others: paths of Python files, or modules that have hooks.

    Where `installed` is the name of a hook, only those plugins are loaded whose first module mentions it.
    """

    def __init__(self, extra: Iterable[object] = (), installed: bool | str = True) -> None:
        self.warnings: list[str] = []
        self.has_failures = False  # whether any plugin, or a hook of one, has been left out
        self.versions: dict[str, str] = {}  # of each plugin's distribution, or the hash of its file
        self._extra, self._installed = list(extra), installed
        self._distributions: dict[str, str] = {}
        self._formats: dict[str, Format] = {}

    def label(self, plugin: str) -> str:
        """A plugin's name, with that of the distribution that would be uninstalled to be rid of it."""
        return f"{plugin} (from {self._distributions[plugin]})" if plugin in self._distributions else plugin

    def load(self) -> Self:
        """Load every plugin and call its hooks now, so that `warnings` and `versions` are complete."""
        _ = self.criteria, self.free_surface_models, self.exporters, self.commands, self.chapters, self.readers
        return self

    def fingerprint(self) -> str:
        """A hash of hullplug and its plugins. It covers their files, which an author edits under one version."""
        self.load()
        packages = {point.module.partition(".")[0] for point in entry_points(group=hooks.PROJECT)}
        code = [code_hash(package) for package in sorted({hooks.PROJECT, *packages})]
        return hashlib.sha256(repr((sorted(self.versions.items()), code)).encode()).hexdigest()

    @cached_property
    def _manager(self) -> pluggy.PluginManager:
        manager = pluggy.PluginManager(hooks.PROJECT)
        manager.add_hookspecs(hooks)
        for module in _own_plugins():
            manager.register(module, module.__name__)
        # pluggy's own loader would stop at the first plugin that fails.
        for point in sorted(
            entry_points(group=hooks.PROJECT) if self._installed else (), key=lambda point: point.value
        ):
            if isinstance(self._installed, str) and not _mentions(point, self._installed):
                continue
            if point.dist:
                self._distributions[point.value] = f"{point.dist.name} {point.dist.version}"
            with self.guard(point.value, "failed to load and was left out"):
                self._register(manager, point.load(), point.value, point.dist.version if point.dist else "")
        for plugin in self._extra:
            if isinstance(plugin, str | Path):
                self._register_file(manager, Path(plugin))
                continue
            name = getattr(plugin, "__name__", type(plugin).__name__)
            with self.guard(name, "failed to load and was left out"):
                self._register(manager, plugin, name, "")
        return manager

    @contextlib.contextmanager
    def guard(self, plugin: str, outcome: str) -> Iterator[None]:
        """Run a plugin's code. What it raises becomes a warning, and what it prints stays out of the JSON."""
        try:
            with contextlib.redirect_stdout(sys.stderr):
                yield
        except (Exception, SystemExit) as error:
            if is_own(plugin):
                raise
            self.has_failures = True
            home = f". It is from {self._distributions[plugin]}." if plugin in self._distributions else ""
            self.warnings.append(f"The plugin {plugin} {outcome}: {cause_of(error)}{home}")

    def _register_file(self, manager: pluggy.PluginManager, path: Path) -> None:
        check_readable(path, MEGABYTE)
        version = hashlib.sha256(path.read_bytes()).hexdigest()[:12]
        if version in self.versions.values():  # the same file, given twice
            return
        name = str(path) if path.name in self.versions else path.name
        with self.guard(name, "failed to load and was left out"):
            self._register(manager, plugin := _run_file(path, version), name, version)
            if not manager.get_hookcallers(plugin) and not _named_as_hooks(plugin):
                self.warnings.append(f"The plugin {name} offers nothing: it has none of {', '.join(_HOOKS)}.")

    def _register(self, manager: pluggy.PluginManager, plugin: object, name: str, version: str) -> None:
        if manager.is_registered(plugin):
            return
        try:
            manager.register(plugin, name)
        except pluggy.PluginValidationError:
            if manager.is_registered(plugin):  # some versions of pluggy leave it half in
                manager.unregister(plugin)
            raise
        self.versions[name] = version
        implemented = {caller.name for caller in manager.get_hookcallers(plugin) or ()}
        for hook in sorted(implemented | _named_as_hooks(plugin)):
            if hook not in _HOOKS:
                cause = f"has a hook {hook}, which hullplug never calls. {suggestion(hook, _HOOKS)}"
                self.warnings.append(f"The plugin {self.label(name)} {cause}")
            elif hook not in implemented:
                self.warnings.append(
                    f"The plugin {self.label(name)} has {hook} without @hullplug.hookimpl, so it is not called."
                )

    def _collect(self, hook: str, kind: str, type_: type[Offering]) -> Catalogue[Offering]:
        entries: dict[str, list[tuple[str, Any]]] = {}
        for implementation in getattr(self._manager.hook, hook).get_hookimpls():
            plugin = implementation.plugin_name
            with self.guard(plugin, f"failed in {hook}, which was left out"):
                result = implementation.function()
                offered = [result] if isinstance(result, type_) else list(result or ())
                if wrong := [item for item in offered if not isinstance(item, type_)]:
                    raise TypeError(f"it returned a {type(wrong[0]).__name__}, not a {type_.__name__}")
                for key, item in [(item.name.strip().casefold(), item) for item in offered]:
                    entries.setdefault(key, []).append((plugin, item))
        for name, found in entries.items():
            if type_ is Reader:  # found by its extensions, so it may share a name with one of hullplug's own
                continue
            if len(found) > 1 and (own := [entry for entry in found if is_own(entry[0])]):
                others = " and ".join(self.label(plugin) for plugin, _ in found if not is_own(plugin))
                self.warnings.append(f'The {kind} "{name}" of {others} was left out, since hullplug has its own.')
                entries[name] = own
            elif len(found) > 1:
                plugins = " and ".join(self.label(plugin) for plugin, _ in found)
                self.warnings.append(f'The {kind} "{name}" is offered twice, by {plugins}, so it cannot be used.')
        return Catalogue(kind, entries)

    @cached_property
    def criteria(self) -> Catalogue["CriteriaSet"]:
        from hullplug.criteria import CriteriaSet

        return self._collect("hullplug_criteria", "criteria set", CriteriaSet)

    @cached_property
    def free_surface_models(self) -> Catalogue["FreeSurfaceModel"]:
        from hullplug.floating.free_surface import FreeSurfaceModel

        return self._collect("hullplug_free_surface_models", "free-surface model", FreeSurfaceModel)

    @cached_property
    def exporters(self) -> Catalogue["Exporter"]:
        from hullplug.report import Exporter

        return self._collect("hullplug_exporters", "export format", Exporter)

    @cached_property
    def commands(self) -> Catalogue[Command]:
        return self._collect("hullplug_commands", "command", Command)

    @cached_property
    def chapters(self) -> Catalogue[Chapter]:
        return self._collect("hullplug_chapters", "chapter", Chapter)

    @cached_property
    def readers(self) -> Catalogue[Reader]:
        from hullplug.cad.read.formats import is_reserved

        readers = self._collect("hullplug_readers", "reader", Reader)
        for plugin, reader in readers.all():
            for extension in () if is_own(plugin) else reader.extensions:
                if is_reserved(Path(f"hull{extension}")) or extension.endswith(".toml"):
                    self.warnings.append(
                        f'The reader "{reader.name}" of {self.label(plugin)} is not used for "{extension}" files, '
                        "since hullplug reads those itself."
                    )
        return readers

    def readers_for(self, path: Path) -> list[tuple[str, Reader]]:
        """The plugins' readers that claim a file by its extension, each with its plugin."""
        from hullplug.cad.read.formats import is_reserved

        offered = [] if is_reserved(path) else [entry for entry in self.readers.all() if not is_own(entry[0])]
        return [entry for entry in offered if path.name.lower().endswith(tuple(entry[1].extensions))]

    def format_of(self, path: Path) -> "Format":
        """How to read a file. A plugin's reader comes first, but none is loaded for a reserved extension."""
        from hullplug.cad.read.formats import Format, kind_of
        from hullplug.cad.read.unreadable import no_reader

        found = self.readers_for(path)
        if not found and (kind := kind_of(path)):
            return next(Format(reader.read) for reader in own_readers.hullplug_readers() if reader.name == kind)
        if not found:
            advice = "A plugin may add the format: install it, or pass --plugin FILE.py."
            raise InputError(" ".join([no_reader(path), advice, *self.warnings]))
        if len(found) > 1:
            plugins = " and ".join(f'"{reader.name}" of {self.label(plugin)}' for plugin, reader in found)
            raise InputError(f"{path}: both {plugins} read such files. Remove one of the plugins.")
        from hullplug.plugin.readers import reader_code, run_reader

        plugin, reader = found[0]
        if (key := f"{plugin} {reader.name}") not in self._formats:
            module, version = self._manager.get_plugin(plugin), self.versions[plugin]
            code = reader_code(reader, module, version, getattr(module, "__name__", "") == _FILE_MODULE + version)
            self._formats[key] = Format(partial(run_reader, reader, self.label(plugin)), code)
        return self._formats[key]

    @cached_property
    def sections(self) -> dict[str, list[tuple[str, type]]]:
        """The tables of a ship file that commands own, by name, each with its plugins' labels and schemas."""
        found: dict[str, list[tuple[str, type]]] = {}
        for plugin, command in self.commands.all():
            if command.section is not None:
                found.setdefault(command.name, []).append((self.label(plugin), command.section))
        return found

    def exporter_for(self, path: Path) -> "Exporter":
        """The one exporter that writes files with this extension."""
        everything = [exporter for _, exporter in self.exporters.all()]
        found = [exporter for exporter in everything if path.suffix.lower() in exporter.extensions]
        if len(found) > 1:
            raise InputError(
                f'{path}: both {found[0].name} and {found[1].name} write "{path.suffix}". Remove one of the plugins.'
            )
        if not found:
            known = ", ".join(sorted(extension for exporter in everything for extension in exporter.extensions))
            raise InputError(f'{path}: no exporter writes "{path.suffix}" files. End the name with one of {known}.')
        return found[0]


def is_own(plugin: str) -> bool:
    """Whether it is part of hullplug itself, where a fault is no mere warning."""
    return plugin.startswith(f"{hooks.PROJECT}.")


def _own_plugins() -> Iterator[ModuleType]:
    """The readers, and each folder of `subjects`: found and not listed, so that one can be added or deleted alone."""
    yield own_readers
    subjects = importlib.import_module("hullplug.subjects")
    for module in pkgutil.iter_modules(subjects.__path__):
        yield importlib.import_module(f"{subjects.__name__}.{module.name}")


def _mentions(point: EntryPoint, hook: str) -> bool:
    """Without importing it, which may take long. If its text cannot be read, it may."""
    try:
        spec = importlib.util.find_spec(point.module)
        return spec is None or hook.encode() in Path(spec.origin or "").read_bytes()
    except (Exception, SystemExit):
        return True


def _named_as_hooks(plugin: object) -> set[str]:
    return {key for key in dir(plugin) if key.startswith(f"{hooks.PROJECT}_") and callable(getattr(plugin, key))}


def _run_file(path: Path, version: str) -> object:
    spec = importlib.util.spec_from_file_location(f"{_FILE_MODULE}{version}", path)
    if spec is None:
        raise ImportError("its name does not end in .py")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)  # pydantic and dataclasses look it up
    exec(compile(path.read_bytes(), path, "exec"), vars(module))  # not the loader, whose bytecode can be stale
    return module
