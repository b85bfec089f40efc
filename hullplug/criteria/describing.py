"""A set's parameters in words, from the same schema that checks them."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from hullplug.quantities import Unit

_KINDS = {bool: "true or false", int: "whole number", float: "number", str: "text", Path: "file"}
_BOUNDS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}
_PRINTED = str.maketrans({"*": "·", "^": "", "2": "²", "3": "³", "4": "⁴"})


@dataclass(frozen=True)
class Parameter:
    key: str  # dotted within a table, as in `arm.moment`
    takes: str
    unit: str
    default: str  # as a ship file would write it; or "required", or "optional"
    description: str


def described(schema: type[BaseModel], within: str = "", above: Sequence[type] = ()) -> Iterator[Parameter]:
    """Each key, followed by those of any table that it holds. A table that is met again is not described again."""
    if not schema.__pydantic_complete__:
        schema.model_rebuild(raise_errors=False)
    seen = [*above, schema]
    for name, field in schema.model_fields.items():
        key, parts = within + (field.alias or name), list(_parts(field))
        marks = [part for part in parts if isinstance(part, Unit)]
        unit = ", ".join(
            dict.fromkeys(mark.name.translate(_PRINTED).replace("deg", "°") for mark in marks if mark.name)
        )
        bounds = dict.fromkeys(
            f"{sign} {limit:g}"
            for part in parts
            for bound, sign in _BOUNDS.items()
            if isinstance(limit := getattr(part, bound, None), int | float)
        )
        takes = f"{_takes(field.annotation)} {', '.join(bounds)}".strip()
        notes = [part.description for part in parts if isinstance(part, FieldInfo) and part.description]
        yield Parameter(key, takes, unit, _default(field), " ".join("".join(notes[:1]).split()))
        is_named = any(_is_a(get_origin(part), Mapping) for part in parts)
        for part in parts:
            if _is_a(part, BaseModel) and part not in seen:
                seen.append(part)
                yield from described(part, f"{key}.NAME." if is_named else f"{key}.", seen)


def _is_a(annotation: Any, kind: type) -> bool:
    return isinstance(annotation, type) and not get_args(annotation) and issubclass(annotation, kind)


def _parts(annotation: Any) -> Iterator[Any]:
    """Every type and every mark in an annotation, at any depth."""
    yield annotation
    inner = [annotation.annotation, *annotation.metadata] if isinstance(annotation, FieldInfo) else get_args(annotation)
    for part in inner:
        yield from _parts(part)


def _takes(annotation: Any) -> str:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _takes(arguments[0])
    if origin in (Union, UnionType):
        return " or ".join(dict.fromkeys(_takes(argument) for argument in arguments if argument is not NoneType))
    if origin is Literal or _is_a(annotation, Enum):
        return ", ".join(map(_written, arguments or annotation))
    if origin is tuple and Ellipsis not in arguments:
        return f"[{', '.join(map(_takes, arguments))}]"
    if _is_a(origin, Mapping):
        return f"name = {_takes(arguments[1])}, ..." if arguments else "table"
    if origin is not None and arguments:
        return f"[{_takes(arguments[0])}, ...]"
    return "table" if _is_a(annotation, BaseModel) else _KINDS.get(annotation, "value")


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    value = field.get_default(call_default_factory=True, validated_data={})
    is_empty = isinstance(value, list | tuple | dict | str) and not value
    return "optional" if value is None or is_empty or isinstance(value, BaseModel) else _written(value)


def _written(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_written, value))}]"
    if isinstance(value, float):
        return f"{value:.6g}"
    return json.dumps(value.value if isinstance(value, Enum) else value, ensure_ascii=False, default=str)
