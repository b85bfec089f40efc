"""The trim dive: the load to submerge, from an inventory taken in submerged balance (PNA 1988, chapter II, 11)."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from hullplug.errors import InputError
from hullplug.floating.loading import Loading
from hullplug.model.conditions import LIGHTSHIP, Condition, Contents, Weight, centre_of
from hullplug.model.model import Model
from hullplug.model.spaces import Tank
from hullplug.model.wording import Quantity, worded
from hullplug.names import at, select
from hullplug.subjects.inclining.readings import contents_of, read_file
from hullplug.subjects.submarines.polygon import HEAVY_WATER, LIGHT_WATER, STANDARD_WATER
from hullplug.subjects.submarines.readings import TrimDiveFile
from hullplug.tables.account import Account

_AGREES = 0.01  # of her volume, and of her length


@dataclass(frozen=True)
class LoadToSubmerge:
    """`moment` is the load's, about midships and positive forward."""

    water_density: float
    displacement: float
    mass: float
    moment: float
    lcg: float


@dataclass(frozen=True, eq=False)
class TrimDive:
    """`volume` and `lcb` are what the dive shows; `model_volume` and `model_lcb` are the CAD model's."""

    name: str
    volume: float
    lcb: float
    model_volume: float
    model_lcb: float
    lightship: Weight
    at_dive: LoadToSubmerge
    rows: tuple[LoadToSubmerge, ...]  # in light, standard and heavy water
    warnings: tuple[str, ...]
    loading: Loading = field(repr=False)
    inputs: tuple[Path, ...] = field(repr=False)
    tables: tuple[Account, ...] = field(default=(), repr=False)


def read_trim_dive(model: Model, path: Path, main: Sequence[Tank]) -> TrimDive:
    """The main ballast tanks are full of the sea that she dived in, unless the readings say what they hold."""
    spec, read = read_file(TrimDiveFile, path, model)
    with at(f"{path}, weights"):
        inventory = read(spec.weights)
    with at(f"{path}, lightship"):
        given = [replace(weight, group=LIGHTSHIP) for weight in read(spec.lightship, "lightship")]
    if not inventory and not spec.tanks:
        raise InputError(f"{path}: too few readings: it lists nothing aboard. Add the inventory, as weights and tanks.")
    if listed := [weight.name for weight in inventory if weight.group == LIGHTSHIP]:
        raise InputError(f'{path}, weights: "{listed[0]}" would count twice. Give it as lightship = [...] instead.')
    light = given or [w for item in model.conditions[:1] for w in item.weights if w.group == LIGHTSHIP]
    if sum(weight.mass for weight in light) <= 0:
        raise InputError(f"{path}: the light ship is not known. Add lightship = [...], with her lead.")
    with at(f"{path}, tanks"):
        named = {tank for key in spec.tanks for tank in select("tank", model.tanks, key)}
    contents = {
        tank: Contents(tank, tank.capacity, spec.water_density, "sea water") for tank in main if tank not in named
    }
    contents |= {item.tank: item for item in contents_of(model, spec.tanks, inventory, str(path))}
    name = spec.name or path.stem
    loading = Loading.of(Condition(name, (*light, *inventory), spec.water_density, tuple(contents.values())))
    lightship = Weight("Lightship", sum(weight.mass for weight in light), centre_of(light))
    volume, lcb, hull = loading.displacement / spec.water_density, loading.cog[0], model.hull

    def load(density: float) -> LoadToSubmerge:
        mass = density * volume - lightship.mass
        moment = density * volume * (lcb - hull.midships) - lightship.mass * (lightship.cog[0] - hull.midships)
        return LoadToSubmerge(density, density * volume, mass, moment, hull.midships + moment / mass)

    if volume * min(LIGHT_WATER, spec.water_density) <= lightship.mass:
        raise InputError(f"{path}: what it lists leaves no load to submerge. Check the weights and their signs.")
    modelled, centre = hull.total_volume, (hull.submerged.centroid or loading.cog)[0]
    warnings = [*read.warnings, *(text for table in read.tables for text in table.warnings)]
    if abs(volume - modelled) > _AGREES * modelled or abs(lcb - centre) > _AGREES * hull.length:
        text = (
            "The dive gives {:.6g} at x = {:.3f}, and the model {:.6g} at {:.3f}. "
            "Check the inventory, the light ship, and that the model has all that displaces water."
        )
        sizes = Quantity(volume, "m³"), Quantity(lcb), Quantity(modelled, "m³"), Quantity(centre)
        warnings.append(worded(text, *sizes))
    rows = tuple(map(load, (LIGHT_WATER, STANDARD_WATER, HEAVY_WATER)))
    return TrimDive(
        name, volume, lcb, modelled, centre, lightship, load(spec.water_density), rows, tuple(warnings), loading,
        (path, *read.files), tuple(read.tables),
    )  # fmt: skip
