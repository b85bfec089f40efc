"""MODEL, and the options that every command has: how her files are read, and how the answer is given."""

import inspect
from collections.abc import Callable, Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from hullplug.arguments import point
from hullplug.errors import InputError
from hullplug.files import matching


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"


class Units(StrEnum):
    METRIC = "metric"
    IMPERIAL = "imperial"


def _text(metavar: str, help: str) -> Any:
    return Annotated[str | None, typer.Option(metavar=metavar, help=help, show_default=False)]


Plugins = Annotated[
    list[Path] | None, typer.Option("--plugin", metavar="FILE.py", help="Also load this plugin; may be repeated.")
]
Outputs = Annotated[
    list[Path] | None,
    typer.Option(
        "--output", "-o", metavar="FILE", help="Also write this file, in the format of its extension; may be repeated."
    ),
]
Formats = Annotated[Format, typer.Option("--format", case_sensitive=False, help="What to print.")]
ShownUnits = Annotated[
    Units | None,
    typer.Option(
        "--units", case_sensitive=False, help="For tables and plots; JSON is always metric. By default the ship file's."
    ),
]
RESULT_OPTIONS: dict[str, Any] = {
    "forces": _text("t|kN", "The unit of shear, bending and reactions in tables and plots."),
    "positive": _text("WORDS", "What is shown as positive: any of aft,starboard,stern,hogging,weight. Not for input."),
    "x_from": _text("AP|FP|midships|FRAME", "Where the x that is shown is measured from. Not for input."),
}
CrossCheck = Annotated[
    bool | None,
    typer.Option("--cross-check", help="Cut each floating state again by OpenCascade's booleans.", show_default=False),
]
Strict = Annotated[
    bool | None, typer.Option("--strict", help="Exit with 1 if a pass is only one in part.", show_default=False)
]
Models = Annotated[
    list[Path],
    typer.Argument(
        metavar="MODEL",
        help="A ship file, a CAD file, or several CAD files that make one hull.",
        show_default=False,
        callback=lambda typed: [path for each in typed for path in matching(str(each)) or [each]],
    ),
]

IMPORT_OPTIONS: dict[str, Any] = {
    "length_unit": _text("UNIT", "What the file's numbers are in, whatever it says: m, mm, ft, in."),
    "scale": _text("FACTOR", "Full size over model size."),
    "up": _text("AXIS", "The file's axis that points up: z by default."),
    "bow": _text("AXIS", "The file's axis that points forward: x by default. Write --bow=-x."),
    "origin": _text("X,Y,Z", "The point, in m and after the four options above, that becomes 0,0,0."),
    "mirror": _text("auto|yes|no", "Whether the file holds half a hull, to be mirrored in y = 0."),
    "solids": Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Use only these solids; may be repeated, and may have * and ?."),
    ],
    "tolerance": _text("REL", "The relative error allowed in volume: 1e-6 by default."),
    "allow_holes": Annotated[
        bool | None, typer.Option("--allow-holes", help="Cap large holes, and do not refuse them.", show_default=False)
    ],
    "dry": Annotated[
        bool | None,
        typer.Option(
            "--dry/--no-dry",
            help="Whether an open hold or boat is dry up to its rim, or open to the sea.",
            show_default=False,
        ),
    ],
    "offsets": _text("KEYS", "How a table of offsets is laid out, as in the ship file: '{ spacing = 2.5 }'."),
}

COMMON_OPTIONS: dict[str, Any] = {
    "models": Models,
    "output": Outputs,
    "format": Formats,
    "units": ShownUnits,
    **RESULT_OPTIONS,
    "strict": Strict,
    "plugin": Plugins,
    "cross_check": CrossCheck,
    **IMPORT_OPTIONS,
}


def common_options_without(*names: str) -> dict[str, Any]:
    return {name: annotation for name, annotation in COMMON_OPTIONS.items() if name not in names}


def with_options(run: Callable[..., None], source: Callable[..., Any], skip: int, **added: Any) -> Callable[..., None]:
    """Give `run` the name, help and parameters of `source` (less its first `skip`), then the `added` ones."""
    keyword = inspect.Parameter.KEYWORD_ONLY
    own = [parameter.replace(kind=keyword) for parameter in list(inspect.signature(source).parameters.values())[skip:]]
    defaults = {"models": inspect.Parameter.empty, "format": Format.TABLE}
    more = [
        inspect.Parameter(name, keyword, default=defaults.get(name), annotation=kind) for name, kind in added.items()
    ]
    run.__name__, run.__doc__ = source.__name__, source.__doc__
    run.__signature__ = inspect.Signature([*own, *more])  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in (*own, *more)}
    return run


def import_options(arguments: dict[str, Any]) -> dict[str, Any]:
    """Take the import options that were given out of a command's arguments."""
    given = {name: arguments.pop(name) for name in IMPORT_OPTIONS}
    given["origin"] = None if given["origin"] is None else point("--origin", given["origin"])
    given["offsets"] = given["offsets"] and _keys("--offsets", given["offsets"])
    return {name: value for name, value in given.items() if value or (name == "dry" and value is not None)}


def result_options(arguments: dict[str, Any], own: Sequence[str] = ()) -> dict[str, Any]:
    """Take the keys of `[results]` that were given out of a command's arguments, but for those that are its `own`."""
    given = {name: value for name in RESULT_OPTIONS if name not in own and (value := arguments.pop(name))}
    return given | ({"positive": given["positive"].split(",")} if "positive" in given else {})


def _keys(option: str, text: str) -> dict[str, Any]:
    """An inline TOML table, with or without its braces."""
    import tomllib

    try:
        return tomllib.loads(f"keys = {text if text.lstrip().startswith('{') else '{' + text + '}'}")["keys"]
    except (tomllib.TOMLDecodeError, RecursionError):
        raise InputError(
            f"""{option}: write its keys as in a ship file: '{{ spacing = 2.5, sheet = "Lines" }}'."""
        ) from None
