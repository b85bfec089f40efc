"""From the parameters of a command's function to options, and from what is typed to its arguments."""

import inspect
import sys
import types
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Annotated, Any, Union, get_args, get_origin

import typer

from hullplug import units
from hullplug.arguments import Measured, named_x, number_list, parts_of, trim_list, typed_trim, with_x, x_list
from hullplug.plugin.offerings import Option

POINT = tuple[float, float, float]
Reader = Callable[[Any, Measured | None], Any]  # of what is typed, for her hull
# Those that mean the same in every command that has them.
SHARED: dict[str, tuple[Any, Option]] = {
    "displacement": (float, Option("The ship's whole weight, in t.", "t", metavar="T")),
    "cog": (POINT, Option("Her centre of gravity, in m.", "m")),
    "condition": (str, Option("A condition in the ship file.", metavar="NAME")),
    "water_density": (float, Option("In t/m³. By default the ship file's, or 1.025.", "t/m^3", metavar="RHO")),
    "criteria": (list[str], Option("A criteria set; may be repeated. By default, the ship file's.", metavar="NAME")),
    "jobs": (int, Option("Damage cases at once. By default, one for each core.", metavar="N")),
}
_METAVARS = {list[float]: "LIST", POINT: "X,Y,Z", int: "N", Path: "FILE", str: "TEXT", list[str]: "TEXT"}


@dataclass(frozen=True)
class CommandOption:
    """One parameter: as typer is to ask for it, and how its text is read, if typer does not do that."""

    parameter: inspect.Parameter
    read: Reader | None = None


def options_of(function: Callable[..., Any]) -> list[CommandOption]:
    """Of all its parameters but the first, which is the ship."""
    namespace = getattr(inspect.unwrap(function), "__globals__", {})
    return [_option_of(each, namespace) for each in list(inspect.signature(function).parameters.values())[1:]]


def shared_options(*names: str) -> list[CommandOption]:
    """Those of SHARED, for a tool that is not a function of one ship."""
    return [_option_of(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None), {}) for name in names]


def annotations_of(options: list[CommandOption]) -> dict[str, Any]:
    return {each.parameter.name: each.parameter.annotation for each in options}


def arguments_of(
    options: list[CommandOption], typed: Mapping[str, Any], hull: Measured | None = None
) -> dict[str, Any]:
    """A number that was not typed is left to the function's own default."""
    found = {each.parameter.name: (each.read, typed[each.parameter.name]) for each in options}
    return {
        name: read(text, hull) if read else text for name, (read, text) in found.items() if not (read and text is None)
    }


def _option_of(parameter: inspect.Parameter, namespace: dict[str, Any]) -> CommandOption:
    name, annotation = parameter.name, parameter.annotation
    parameter = parameter.replace(kind=parameter.KEYWORD_ONLY)
    if isinstance(annotation, str):
        annotation = eval(annotation, namespace)
    kind, marks = _unwrapped(annotation)
    option = next((mark for mark in marks if isinstance(mark, Option)), None)
    if option is None and name in SHARED and not _unit_among(marks):
        kind, option = SHARED[name]
    if kind is parameter.empty:
        kind = str if parameter.default in (None, parameter.empty) else type(parameter.default)
    option = option or Option("")
    flag, unit = option.flag or f"--{name.replace('_', '-')}", option.unit or _unit_among(marks)
    is_repeated = option.repeated and kind in (list[float], list[POINT])
    kind = get_args(kind)[0] if is_repeated else kind
    read = _reader(kind, flag, unit)
    if read and unit == "deg" and name in ("trim", "trims", "fixed_trim"):
        read = _trim_reader(kind, flag) or read
    elif read and (option.is_x or _is_x(marks)):
        read = _x_reader(kind, flag, is_point=option.metavar.startswith("X,Y")) or read
    is_choice = inspect.isclass(kind) and issubclass(kind, Enum)
    if not (read or is_choice or kind in (bool, list[Path]) or kind in _METAVARS):
        raise TypeError(f"its parameter {name} is of the type {kind}, which is not one that can be an option")
    flags = [flag, *{"--jobs": ["-j"], "--output": ["-o"]}.get(flag, [])]
    flags = [f"{flag}/--no-{flag[2:]}"] if parameter.default is True else flags
    metavar = option.metavar or _METAVARS.get(kind) or (unit.upper() or "NUMBER" if kind is float else None)
    is_required = parameter.default is parameter.empty
    shown = bool(not is_required and parameter.default and not read)
    asked = typer.Option(*flags, help=option.help, metavar=metavar, case_sensitive=False, show_default=shown)
    default = None if read and not is_required else parameter.default
    given = list[str] if is_repeated else str if read else kind
    annotation = Annotated[given | None if default is None else given, asked]
    parameter = parameter.replace(annotation=annotation, default=default)
    return CommandOption(parameter, _for_each(read) if read and is_repeated else read)


def _unwrapped(annotation: Any) -> tuple[Any, list[Any]]:
    """The type without None, and all that it is annotated with."""
    if get_origin(annotation) is Annotated:
        kind, marks = _unwrapped(get_args(annotation)[0])
        return kind, [*get_args(annotation)[1:], *marks]
    others = [each for each in get_args(annotation) if each is not type(None)]
    if get_origin(annotation) in (Union, types.UnionType) and len(others) == 1:
        return _unwrapped(others[0])
    if get_origin(annotation) in (list, Sequence, tuple):  # as of Lengths
        inner = [_unwrapped(each) for each in others]
        if len({_unit_among(marks) for _, marks in inner}) > 1:
            raise TypeError("the three numbers of a point must have one unit")
        container: Any = tuple if get_origin(annotation) is tuple else list
        return container[tuple(kind for kind, _ in inner)], inner[0][1]
    return annotation, []


def _unit_among(marks: list[Any]) -> str:
    """Of a type such as Length. If its module has not been imported, there is none."""
    quantities = sys.modules.get("hullplug.quantities")
    return next((mark.name for mark in marks if quantities and isinstance(mark, quantities.Unit)), "")


def _is_x(marks: list[Any]) -> bool:
    quantities = sys.modules.get("hullplug.quantities")
    return any(quantities and isinstance(mark, quantities.Along) for mark in marks)


def _for_each(read: Reader) -> Reader:
    return lambda texts, hull: [read(text, hull) for text in texts]


def _reader(kind: Any, flag: str, unit: str) -> Reader | None:
    if kind is float:
        return lambda text, _: units.named(flag, text, unit)
    if kind == list[float]:
        return lambda text, _: number_list(flag, text, unit)
    if kind == POINT and unit in ("", "m"):
        return lambda text, hull: units.named_point(flag, with_x(flag, parts_of(text), hull))
    return (lambda text, _: units.named_point(flag, parts_of(text), unit)) if kind == POINT else None


def _trim_reader(kind: Any, flag: str) -> Reader | None:
    if kind is float:
        return lambda text, hull: typed_trim(flag, text, hull)
    return (lambda text, hull: trim_list(flag, text, hull)) if kind == list[float] else None


def _x_reader(kind: Any, flag: str, is_point: bool) -> Reader | None:
    if kind is float:
        return lambda text, hull: named_x(flag, text, hull)
    if kind == list[float] and is_point:
        return lambda text, hull: [units.named(flag, part, "m") for part in with_x(flag, parts_of(text), hull)]
    return (lambda text, hull: x_list(flag, text, hull)) if kind == list[float] else None
