"""From a user's arguments to floodable length, limiting drafts and V-lines."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from hullplug import units
from hullplug.arguments import Numbers, listed, listed_x, trim_angle, trim_angles
from hullplug.criteria.damage_sets import DamageSet
from hullplug.criteria.judge import Rule, judged_together
from hullplug.errors import InputError
from hullplug.floating.at_draft import floating_at
from hullplug.floating.loading import Loading
from hullplug.geometry.bezier import Floats
from hullplug.model.damage import Damage
from hullplug.model.extents import Extent
from hullplug.model.model import Model
from hullplug.model.subdivision import SAME, Subdivision
from hullplug.plugin.choosing import Criteria, rules_if_any, rules_of
from hullplug.plugin.notebook import shown_as
from hullplug.ship import Ship
from hullplug.subjects.limiting_kg.inputs import MAX_TRIM
from hullplug.subjects.subdivision.drafts_document import limiting_drafts_document, v_lines_document
from hullplug.subjects.subdivision.floodable_document import floodable_document
from hullplug.subjects.subdivision.floodable_length import FloodableLength, floodable_length_curves
from hullplug.subjects.subdivision.limiting_drafts import LimitingDrafts, find_limiting_drafts, loaded_to
from hullplug.subjects.subdivision.required_damages import required_damages, shell_to_shell
from hullplug.subjects.subdivision.v_lines import VLines, find_v_lines

MAX_POINTS = 2000
MAX_TRIMS = 200


@shown_as(floodable_document)
def floodable_length(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    *,
    condition: str | None,
    draft: float | None,
    trim: float | None,
    kg: float | None,
    permeability: float | Iterable[float],
    stations: Numbers,
    factor: float | None,
    bulkheads: Numbers,
    compartments: int,
    water_density: float | None,
) -> FloodableLength:
    """`Ship.floodable_length`."""
    model = ship.model
    if draft is None:
        if trim is not None or kg is not None:
            raise InputError("--trim and --kg go with --draft. A condition or --cog sets both itself.")
        loading = ship.loading(displacement, cog, condition=condition, water_density=water_density)
    elif displacement is not None or cog is not None or condition is not None:
        raise InputError("Give --draft, or --condition, or --displacement and --cog; but only one of the three.")
    else:
        loading = _loading_at_draft(ship, draft, trim or 0.0, draft if kg is None else kg, water_density)
    shares = list(dict.fromkeys(listed("permeability", permeability, "dimensionless")))
    factor = None if factor is None else units.named("factor", factor, "dimensionless")
    for name, value in (*(("permeability", share) for share in shares), ("factor", factor)):
        if value is not None and not 0 < value <= 1:
            raise InputError(f"{name}: {value:g} is not above 0 and at most 1. Write it as 0.85, or as 85%.")
    places, given = listed_x("station", stations, ship.model.hull), listed_x("bulkheads", bulkheads, ship.model.hull)
    stern, bow = model.hull.body.bounds[:, 0].tolist()
    for name, x in (*(("station", x) for x in places), *(("bulkheads", x) for x in given)):
        if not stern - SAME <= x <= bow + SAME:
            raise InputError(f"{name}: x = {x:g} m is beyond the hull, which runs from {stern:.6g} to {bow:.6g} m.")
    if bulkheads is None and model.spaces:
        given = list(Subdivision.of(model).bulkheads)
    inner = sorted({x for x in given if stern + SAME < x < bow - SAME})
    if (max(len(places), 21) + len(inner)) * len(shares) > MAX_POINTS:
        raise InputError(f"This is more than {MAX_POINTS:,} points, which is the limit. Take a larger step.")
    found = floodable_length_curves(
        model.hull, loading, _margin_line(model), shares, places, factor, inner, _compartment_count(compartments)
    )
    return replace(found, reservations=model.reservations)


@shown_as(limiting_drafts_document)
def limiting_drafts(
    ship: Ship,
    *,
    condition: str | None,
    kg: float | None,
    criteria: Criteria,
    damage_length: float | None,
    compartments: int | None,
    one_sided: bool,
    trims: Numbers,
    water_density: float | None,
) -> LimitingDrafts:
    """`Ship.limiting_drafts`."""
    loading, rule = (
        _tanks_and_kg(ship, condition, kg, water_density),
        _damage_set(ship, condition, criteria, damage_length, compartments),
    )
    damages = _damages(ship, loading, rule, damage_length, compartments, one_sided)
    trims = trim_angles(trims, ship.model.hull, MAX_TRIM)
    if len(trims) > MAX_TRIMS:
        raise InputError(f"trim: this is more than {MAX_TRIMS} trims, which is the limit. Take a larger step.")
    found = find_limiting_drafts(ship.model, loading, damages, trims or None)
    warnings = [*found.warnings, *_coverage_warnings(ship.model, damages)]
    if not one_sided and any(damage.box for damage in damages):
        warnings.append(
            "Each group floods from side to side. Flooding on one side heels her, and may govern: try a damage set "
            "with --one-sided."
        )
    return replace(found, warnings=tuple(warnings))


@shown_as(v_lines_document)
def v_lines(
    ship: Ship,
    *,
    condition: str | None,
    kg: float | None,
    criteria: Criteria,
    damage_length: float | None,
    compartments: int | None,
    draft: float | None,
    trim: float | None,
    heel: float | None,
    roll_angle: float | None,
    wave_allowance: float | None,
    water_density: float | None,
) -> VLines:
    """`Ship.v_lines`."""
    model, base = ship.model, _tanks_and_kg(ship, condition, kg, water_density)
    rule = _damage_set(
        ship, condition, criteria, damage_length, compartments, for_figures=None in (heel, roll_angle, wave_allowance)
    )
    heel = _allowance(rule, "heel", "v_line_heel", heel, "deg")
    roll_angle = _allowance(rule, "roll-angle", "roll_angle", roll_angle, "deg")
    wave_allowance = _allowance(rule, "wave-allowance", "wave_allowance", wave_allowance, "m")
    if heel + roll_angle > 80:
        raise InputError(f"The heel and the roll angle come to {heel + roll_angle:g}°, and the limit is 80°.")
    damages = _damages(ship, base, rule, damage_length, compartments, False)
    warnings = _coverage_warnings(model, damages)
    if draft is None:
        limits = find_limiting_drafts(
            model, base, damages, None if trim is None else trim_angles(trim, model.hull, MAX_TRIM)
        )
        if limits.deepest is None or limits.deepest.draft is None:
            raise InputError(
                f'{model.place}: she has no limiting draft, since "{limits.rows[0].governing}" wets the margin line '
                "however light she is. Check her KG and her bulkheads, or give --draft."
            )
        start, warnings = (limits.deepest.draft, limits.deepest.trim), [*limits.warnings, *warnings]
    else:
        start = units.named("draft", draft, "m"), trim_angle(trim or 0.0, MAX_TRIM, hull=model.hull)
        _loading_at_draft(ship, *start, 0.0, water_density)
    if (loading := loaded_to(model, base, *start)) is None:
        raise InputError(f"draft: at {start[0]:g} m she displaces less than her tanks hold. Give a deeper one.")
    found = find_v_lines(model, loading, damages, start, (heel, roll_angle, wave_allowance))
    return replace(found, warnings=(*found.warnings, *warnings))


def _loading_at_draft(ship: Ship, draft: float, trim: float, kg: float, water_density: float | None) -> Loading:
    draft, kg = units.named("draft", draft, "m"), units.named("kg", kg, "m")
    trim = trim_angle(trim, MAX_TRIM, hull=ship.model.hull)
    if (loading := floating_at(ship.model.hull, draft, trim, kg, ship.density(water_density))) is None:
        raise InputError(f"draft: at {draft:g} m she has no waterplane. Give one between her keel and her deck.")
    return loading


def _tanks_and_kg(ship: Ship, condition: str | None, kg: float | None, water_density: float | None) -> Loading:
    model, line = ship.model, _margin_line(ship.model)
    if not model.spaces:
        raise InputError(
            f"{model.place}: she has no compartments to flood. Add each to a ship file as a [[compartment]]."
        )
    if (kg is not None and condition is not None) or (kg is None and not model.conditions):
        raise InputError(f"{model.place}: give either a ship file's --condition, for her tanks and KG, or else --kg.")
    if kg is None:
        return ship.loading(condition=condition, water_density=water_density)
    middle = float(line[:, 2].min() + model.hull.body.bounds[0, 2]) / 2
    return replace(_loading_at_draft(ship, middle, 0.0, kg, water_density), name="Empty tanks")


def _damage_set(
    ship: Ship,
    condition: str | None,
    criteria: Criteria,
    length: float | None,
    compartments: int | None,
    for_figures: bool = False,
) -> Rule | None:
    """The set that is named; or else the ship file's damage set, if its extent or its figures are needed."""
    if criteria:
        rules = rules_of(ship, criteria, condition)
    elif rules_if_any(ship) and ((length is None and compartments is None) or for_figures):
        rules = judged_together(
            [rule for rule in rules_of(ship, None, condition) if isinstance(rule.criteria, DamageSet)]
        )
    else:
        return None
    if len(rules) > 1:
        names = ", ".join(rule.criteria.name for rule in rules)
        raise InputError(f"{ship.model.place}: one damage set is needed. Choose it with --criteria: {names}.")
    return rules[0] if rules else None


def _damages(
    ship: Ship, loading: Loading, rule: Rule | None, length: float | None, compartments: int | None, one_sided: bool
) -> list[Damage]:
    model, is_given = ship.model, length is not None or compartments is not None
    if one_sided and (is_given or rule is None):
        raise InputError("--one-sided tries a damage set's own cases. Give --criteria, and no extent besides.")
    if is_given:
        extent = Extent(
            length=None if length is None else units.named("damage length", length, "m"),
            compartments=None if compartments is None else _compartment_count(compartments),
        )
        found = shell_to_shell(Subdivision.of(model), [extent])
    else:
        found = list(model.damages) if rule is None else required_damages(model, loading, rule, one_sided)
    if not found:
        raise InputError(
            f"{model.place}: no damage is chosen. Pass --damage-length, --compartments or --criteria, or add a "
            "[[damage]]."
        )
    return found


def _allowance(rule: Rule | None, flag: str, key: str, given: float | None, unit: str) -> float:
    value = getattr(rule.parameters, key, None) if given is None and rule else given
    if value is None:
        raise InputError(f"V-lines need --{flag}, since no damage set gives {key}. Add it; 0 leaves it out.")
    if (value := units.named(flag, value, unit)) < 0:
        raise InputError(f"{flag}: {value:g} is below zero. It is taken to both sides, so give its size.")
    return value


def _coverage_warnings(model: Model, damages: Sequence[Damage]) -> list[str]:
    opened = {space for damage in damages for space in damage.spaces}
    if (share := sum(space.body.volume for space in opened) / model.hull.body.volume) > 0.95:
        return []
    return [
        f"These damages reach only {100 * share:.0f} % of the hull, and the result holds for them alone. For damage "
        "anywhere, pass --damage-length or --compartments, with every compartment in the ship file."
    ]


def _margin_line(model: Model) -> Floats:
    if not len(line := model.topside.margin_line):
        raise InputError(f"{model.place}: no deck was found on the hull. Give margin_line under [deck] in a ship file.")
    return line


def _compartment_count(compartments: int) -> int:
    if not isinstance(compartments, int) or compartments < 1:
        raise InputError(f"compartments: {compartments} is not a count. Give 1 or more.")
    return compartments
