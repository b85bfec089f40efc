"""One ship file from FreeCAD's panel and the text under More. All that is in that text is used, or refused."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hullplug.errors import InputError
from hullplug.model.model import Model
from hullplug.model.toml_file import read_toml
from hullplug.subjects.verdicts.assessment import Assessment

_LISTS = ("tank", "compartment", "condition")  # which the panel begins, and More continues
_AS_DRAWN = "the panel's numbers and its waterplane are in FreeCAD's axes. Move, turn or scale her there"
_NOT_FOR_HULL = {
    "file": "the hull is the solids that are marked. Import that file, and mark it",
    **dict.fromkeys(("length_unit", "scale", "up", "bow", "origin"), _AS_DRAWN),
}


@dataclass(frozen=True)
class PanelShip:
    ship_file: Path
    criteria: Sequence[str]  # those that are ticked or have a section under More; none if conditions choose their own
    warnings: Sequence[str]


def write_ship(request: Path) -> PanelShip:
    """`request` is the workbench's JSON: `ship` has a ship file's keys, `more` the text, and `criteria` the ticks."""
    asked = json.loads(request.read_bytes())
    own, more = asked["ship"], _read(asked["more"], request.parent / "More" / "More.toml")
    _require_mergeable(more)
    keys = more | own | {"hull": more.get("hull", {}) | own["hull"]}
    keys |= {key: [*own[key], *more.get(key, ())] for key in _LISTS}
    if not keys["condition"]:
        raise InputError("The ship has no mass. Enter it under Condition, with its centre of gravity.")
    criteria = [*asked["criteria"], *more.get("criteria", ())]
    if any(isinstance(each, dict) and "criteria" in each for each in keys["condition"]):
        written = {name.strip().casefold() for name in more.get("criteria", ())}
        ticked: dict[str, Any] = {name: {} for name in asked["criteria"] if name.casefold() not in written}
        keys["criteria"], criteria = ticked | more.get("criteria", {}), []
    elif not criteria:
        raise InputError("No criteria are chosen. Tick one or more.")
    ship_file = request.parent / f"{asked['name']}.toml"
    ship_file.write_text("".join(f"{_toml(key)} = {_toml(value)}\n" for key, value in keys.items()), encoding="utf-8")
    return PanelShip(ship_file, criteria, _remarks(more) if own["condition"] else [])


def require_damages_judged(model: Model, assessment: Assessment) -> None:
    sweeps = [each for condition in assessment.conditions for each in condition.damage]
    tried = {row.name for each in sweeps for row in each.cases}
    unused = [damage.name for damage in model.damages if damage.name not in tried]
    # Where she sinks intact, or a set lacks its data, no case is tried, and the result says why.
    is_stopped = not any(each.gz for each in assessment.conditions)
    is_stopped |= any(each.criteria and each.criteria.verdict == "not-evaluated" and not each.cases for each in sweeps)
    if unused and not is_stopped:
        raise InputError(
            f'More, damage "{unused[0]}": none of the chosen criteria judges it. '
            "Tick a damage set that takes listed cases, or take the [[damage]] out."
        )


def _read(text: str, path: Path) -> dict[str, Any]:
    """As a file of its own, so that a message has the line's number in the panel."""
    if not text.strip():
        return {}
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, encoding="utf-8")
    try:
        return read_toml(path)[0]
    except InputError as error:
        raise InputError(str(error).replace(str(path), "More")) from None


def _require_mergeable(more: Mapping[str, Any]) -> None:
    for key in ("hull", "criteria"):
        if not isinstance(more.get(key, {}), dict):
            raise InputError(f"More, {key}: this must be a section. Write its heading in [single brackets].")
    for key in _LISTS:
        if not isinstance(more.get(key, []), list):
            raise InputError(f"More, {key}: each one begins with [[{key}]], in double brackets, and has its name.")
    for key, reason in _NOT_FOR_HULL.items():
        if key in more.get("hull", {}):
            raise InputError(f"More, hull, {key}: {reason}, and take this key out.")
    if "water_density" in more:
        raise InputError("More, water_density: enter it as Water under Condition, or give it in a [[condition]].")


def _remarks(more: Mapping[str, Any]) -> list[str]:
    """What More does to the panel's own condition that its fields do not show."""
    remarks = {
        "lightship": "The [lightship] under More is added to the mass under Condition. See that it is not in both.",
        "tank": "Each [[tank]] under More is empty in the panel's condition. Fill it in a [[condition]] there.",
    }
    return [text for key, text in remarks.items() if key in more]


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_toml(key)} = {_toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, str | bool):  # JSON's are also TOML's, but for one character
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return str(value)
