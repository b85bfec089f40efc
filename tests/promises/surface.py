"""The public surface, as one line for each thing that a user's program may rely on.

`python -m tests.promises.surface` adds what is new to surface.txt and json.txt. Nothing is ever taken out of them.
"""

import contextlib
import inspect
import io
import json
import tempfile
from pathlib import Path

import typer

from hullplug.cli.app import program
from hullplug.cli.main import main
from hullplug.model.condition_tanks import TanksSection
from hullplug.model.contents import ContentsEntry
from hullplug.model.schema import ShipFile
from hullplug.plugin import hooks
from hullplug.plugin.registry import Registry
from hullplug.quantities import _models_in
from hullplug.subjects.inclining.readings import SurveyFile
from hullplug.subjects.submarines.readings import TrimDiveFile
from hullplug.subjects.verdicts.table_schema import TableFile
from hullplug.tables.layout import Layout
from tests.promises import api, outputs

SURFACE, JSON = Path(__file__).with_name("surface.txt"), Path(__file__).with_name("json.txt")
FILES = {"ship file": ShipFile, "tables file": TableFile, "survey file": SurveyFile, "trim dive file": TrimDiveFile}


def _arguments(name, function):
    for place, parameter in enumerate(api.parameters(function)):
        position = "" if parameter.kind in (parameter.KEYWORD_ONLY, parameter.VAR_KEYWORD) else f"{place}: "
        default = parameter.default
        shown = repr(default) if isinstance(default, str | int | float | None) else "..."
        yield f"{name}({position}{parameter.name}{'' if default is parameter.empty else f'={shown}'})"


def _python():
    for module, name, item in api.exported():
        yield f"{module}.{name}"
        if inspect.isfunction(item):
            yield from _arguments(f"{module}.{name}", item)
    for name, kind in api.classes().items():
        if api.is_made_by_users(kind):
            yield from _arguments(f"class {name}", kind)
        for member in api.members(kind):
            yield f"class {name}.{member}"
            if callable(value := getattr(kind, member, None)) and not inspect.isclass(value):
                yield from _arguments(f"class {name}.{member}", value)


def _keys(prefix, schema):
    if schema is TanksSection:  # whose two fields are not keys: tables and entries are written side by side
        for inner in (Layout, ContentsEntry):
            yield from _keys(prefix, inner)
        return
    for name, field in schema.model_fields.items():
        yield f"{prefix}.{field.alias or name}"
        for inner in _models_in(field.annotation):
            yield from _keys(f"{prefix}.{field.alias or name}", inner)


def printed(*arguments):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    with contextlib.suppress(SystemExit), contextlib.redirect_stdout(stream):
        main([str(argument) for argument in arguments])
    stream.seek(0)
    return stream.read()


def surface():
    lines = {
        *_python(),
        *(key for name, schema in FILES.items() for key in _keys(name, schema)),
        *(f"hook {name}" for name in vars(hooks) if name.startswith("hullplug_")),
    }
    for name, command in typer.main.get_command(program([])).commands.items():
        lines |= {f"command {name} {flag}" for each in command.params for flag in each.opts if flag.startswith("-")}
    registry = Registry()
    for _, criteria in registry.criteria.all():
        lines |= {
            f"criteria {criteria.name}",
            *_keys(f"criteria {criteria.name}", criteria.parameters),
            *(f"check {criteria.name} {id}" for id in criteria.checks),
        }
    lines |= {f"free surface {model.name}" for _, model in registry.free_surface_models.all()}
    return lines | {f"exporter {ending}" for _, exporter in registry.exporters.all() for ending in exporter.extensions}


def json_keys(name):
    with tempfile.TemporaryDirectory() as folder:
        data = json.loads(printed(*outputs.arguments(name, folder), "--format", "json"))
    return {f"{name}: {key}" for key in outputs.keys(data)}


def pinned(path):
    return set(path.read_text(encoding="utf-8").splitlines()) if path.exists() else set()


if __name__ == "__main__":
    for path, lines in ((SURFACE, surface()), (JSON, set().union(*map(json_keys, outputs.RUNS)))):
        path.write_text("\n".join(sorted(pinned(path) | lines)) + "\n", encoding="utf-8", newline="\n")
