"""Writes python.md from the public API itself: `python -m docs.make_python`."""

import inspect
from pathlib import Path

import hullplug
from hullplug.files import write_atomically
from tests.promises import api

PAGE = Path(__file__).with_name("python.md")
_START = """# Python

<!-- Written by make_python.py from the code. Change that, and run it again. -->

```python
import hullplug

ship = hullplug.load("ship.toml")
curve = ship.gz_curve(condition="Departure")
print(curve.gm, curve.equilibrium.heel, curve.curve.area(0, 30), curve.warnings)
```

Units are m, t, degrees, m·rad and t/m³, and any number may be a text with its unit. Bad input raises `InputError`.
Read `ship.warnings`, and a result's `warnings` where it has them: nothing prints them. `help()` says more of each name.

## Building and changing a ship

```python
keys = {  # those of a ship file; a shape may stand for any file
    "hull": {"file": "hull.step"},
    "tank": [{"name": "FO", "box": [40, 60, 0, 10, 0, 2], "mirror": True, "density": 0.9}],
    "condition": [{"name": "Departure", "weights": [{"mass": 9000, "cog": [50, 0, 6]}], "tanks": {"FO *": 0.98}}],
}
ship = hullplug.load(keys)
print(ship.tanks["FO P"].capacity, list(ship.conditions))
trial = ship.with_condition({"name": "Trial", "from": "Departure", "tanks": {"FO P": 0.5}})
print(trial.gz_curve(condition="Trial").equilibrium.heel)
trial.save("trial.toml")
```

`with_condition` gives a new ship and leaves the first as she was. Its bare numbers are in the ship file's units.
`save` keeps the comments of a file that she was read from, rewrites the names of her files for the new folder, and puts
any shapes beside it as BREP. It refuses to replace her own file if that has changed since. In a notebook, the ship and
each result show as their report.

**The names on this page are the whole API, and keep working in later releases.** Any other is internal, even with
no underscore."""


def _call(name: str, function: object) -> str:
    words = []
    for parameter in api.parameters(function):
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        words.append("**" * (parameter.kind is parameter.VAR_KEYWORD) + parameter.name)
    return f"{name}({', '.join(words)})"


def _member(kind: type, name: str, gives: list[type]) -> str:
    value = getattr(kind, name, None)
    shown = f"`{_call(name, value) if callable(value) and not inspect.isclass(value) else name}`"
    return shown + (f" → {' or '.join(dict.fromkeys(each.__name__ for each in gives))}" if gives else "")


def page() -> str:
    parts = [_START, "## Modules"]
    for module in api.MODULES:
        items = [(name, item) for home, name, item in api.exported() if home == module]
        names = [_call(name, item) if inspect.isfunction(item) else name for name, item in items]
        parts.append(f"`{module}`: {', '.join(f'`{name}`' for name in names)}.")
    ship = api.members(hullplug.Ship)
    parts += ["## Ship", "[Commands](commands.md) leads to each method's page."]
    parts.append("\n".join(f"- {_member(hullplug.Ship, name, gives)}" for name, gives in ship.items()))
    parts += ["## Other classes", "Those with arguments are yours to make. The rest are only given to you."]
    rows = ["| Class | Members |", "|---|---|"]
    for name, kind in api.classes().items():
        if (found := api.members(kind)) and kind is not hullplug.Ship:
            title = _call(name, kind) if api.is_made_by_users(kind) else name
            made = [each.name for each in api.parameters(kind)] if api.is_made_by_users(kind) else []
            listed = [_member(kind, member, gives) for member, gives in found.items() if member not in made]
            rows.append(f"| `{title}` | {', '.join(listed)} |")
    return "\n\n".join([*parts, "\n".join(rows)]) + "\n"


if __name__ == "__main__":
    write_atomically(PAGE, page().encode())
