"""`[frames]`: by one spacing, by zones, or by a table. It is read first, since any other x may refer to it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullplug import units
from hullplug.errors import InputError
from hullplug.frames import Frames, is_frame
from hullplug.model.frame_table import read_frame_table
from hullplug.model.toml_file import is_imperial
from hullplug.names import at
from hullplug.quantities import Length, Number, Section, Word, validated
from hullplug.tables.account import Account
from hullplug.tables.layout import Datum, FileLayout, Source

MAX_ZONES = 1_000
_WIDEST = 50.0  # m; a wider spacing is likely to be in millimetres

Ends = Callable[[], tuple[float, float]]  # the perpendiculars as they are found on the hull


def _bare(value: object) -> object:
    return units.FRAME_MARK.sub("", value, 1) if isinstance(value, str) else value


FrameNumber = Annotated[Number, BeforeValidator(_bare)]
Spacing = Annotated[Length, Field(ge=1e-4)]


class Zone(Section):
    """It begins where the one before it ends."""

    first: FrameNumber | None = Field(None, alias="from")
    to: FrameNumber | None = None
    spacing: Spacing


class FramesSection(Section):
    spacing: Spacing | None = None
    zones: list[Zone] = Field(default_factory=list, max_length=MAX_ZONES)
    table: FileLayout | None = None
    zero: Length | None = None  # the x of frame 0
    numbered_from: Annotated[Literal["stern", "bow"], Word] | None = None

    @model_validator(mode="after")
    def _is_given_once(self) -> Self:
        if sum(map(bool, (self.spacing, self.zones, self.table))) != 1:
            raise ValueError("give one of spacing, zones and table, such as spacing = 0.7.")
        if (widest := max([self.spacing or 0, *(zone.spacing for zone in self.zones)])) > _WIDEST:
            raise ValueError(f'{widest:g} m is too wide for a frame spacing. Give its unit, as in "700 mm".')
        return self


@dataclass
class ReadFrames:
    frames: Frames | None = None
    files: list[Path] = field(default_factory=list)
    tables: list[Account] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def read_frames(data: dict[str, Any], path: Path, ends: Ends) -> ReadFrames:
    """From all the keys of a ship file. `ends` is called only if a perpendicular is needed, and is not given."""
    if "frames" not in data:
        return ReadFrames()
    spec, imperial = validated(FramesSection, data["frames"], f"{path}, frames", is_imperial(data)), is_imperial(data)
    hull = _Perpendiculars(data["hull"] if isinstance(data.get("hull"), Mapping) else {}, path, imperial, cache(ends))
    if spec.table:
        source = Source.named_in(path, "table", spec.table, imperial, hull.datum)
        frames, account = read_frame_table(source, spec.zero, spec.numbered_from, hull.given)
        return ReadFrames(frames, [source.path], [account])
    key, way = ("fp", -1) if spec.numbered_from == "bow" else ("ap", 1)
    zero = hull.position(key) if spec.zero is None else Datum(spec.zero)
    with at(f"{path}, frames"):
        spaced = _by_zones(spec.zones) if spec.zones else Frames((0, 1), (0, spec.spacing or 0), (True, True))
        start = spaced.x(0) if spaced.has(0) else None
        if start is None:
            raise InputError("its zones must include frame 0, from which they are laid off. Extend the first or last.")
    frames = replace(spaced, xs=tuple(zero.position + way * (x - start) for x in spaced.xs))
    doubt = (
        f"[hull] has no {key}, so frame 0 is taken at her {'bow' if way < 0 else 'after end'}, x = "
        f"{zero.position:.3f} m. Give {key} in [hull], or zero in [frames]."
    )
    return ReadFrames(frames, doubts=[] if zero.is_given else [doubt])


def _by_zones(zones: Sequence[Zone]) -> Frames:
    """From an x of 0 at the first number."""
    joints = []
    for count, (before, after) in enumerate(pairwise(zones), 1):
        given = {number for number in (before.to, after.first) if number is not None}
        if len(given) != 1:
            raise InputError(f"zones {count} and {count + 1} must meet at one frame. End the first with to = that one.")
        joints.append(given.pop())
    first, last = zones[0].first, zones[-1].to
    known = [number for number in (first, *joints, last) if number is not None] or [0.0]
    numbers = [known[0] - 1 if first is None else first, *joints, known[-1] + 1 if last is None else last]
    xs = [0.0]
    for count, (zone, (low, high)) in enumerate(zip(zones, pairwise(numbers), strict=True), 1):
        if high <= low:
            raise InputError(f"zone {count} runs from frame {low:g} to {high:g}. Give the zones by rising numbers.")
        xs.append(xs[-1] + (high - low) * zone.spacing)
    return Frames(tuple(numbers), tuple(xs), (first is None, last is None))


@dataclass(frozen=True)
class _Perpendiculars:
    """As `[hull]` has them, before it is read."""

    keys: Mapping[str, Any]
    path: Path
    imperial: bool
    ends: Ends

    def given(self, key: str) -> float | None:
        """None also for one that is given as a frame."""
        if self.keys.get(key) is None or is_frame(self.keys[key]):
            return None
        with at(f"{self.path}, hull, {key}"):
            return units.convert(self.keys[key], "m", "ft" if self.imperial else None)

    def position(self, key: str) -> Datum:
        if is_frame(self.keys.get(key)):
            raise InputError(
                f"{self.path}, hull, {key}: it is a frame, and the frames are measured from it. "
                "Give its x, or give the x of frame 0 as zero in [frames]."
            )
        if (x := self.given(key)) is not None:
            return Datum(x)
        if _has_frame([self.keys.get(shaping) for shaping in ("box", "planes")]):
            raise InputError(
                f"{self.path}, hull: it is cut at a frame, and the frames are measured from its end. "
                f"Give {key}, or give the x of frame 0 as zero in [frames]."
            )
        aft, fore = self.ends()
        x = aft if key == "ap" else fore
        return Datum(x, is_given=abs(x) < 1e-3 * (fore - aft))

    def datum(self, name: str) -> Datum | None:
        if name == "midships":
            aft, fore = self.position("ap"), self.position("fp")
            return Datum((aft.position + fore.position) / 2, aft.is_given and fore.is_given)
        if name in ("AP", "FP"):
            return self.position(name.lower())
        return Datum(0.0) if name == "origin" else None


def without_frames(data: Mapping[str, Any]) -> dict[str, Any]:
    """The keys that decide where her hull ends, less any that has a frame in it."""

    def plain(table: object) -> object:
        is_table = isinstance(table, Mapping)
        return {key: value for key, value in table.items() if not _has_frame(value)} if is_table else table  # type: ignore[attr-defined]

    above = data.get("superstructure", [])
    solids = [each for each in (above if isinstance(above, list) else [above]) if isinstance(each, Mapping)]
    kept = {key: plain(data[key]) for key in ("format", "units", "hull") if key in data}
    return kept | {"superstructure": [plain(each) for each in solids if each.get("solid")]}


def _has_frame(value: object) -> bool:
    items = value.values() if isinstance(value, Mapping) else value if isinstance(value, list | tuple) else ()
    return is_frame(value) or any(map(_has_frame, items))
