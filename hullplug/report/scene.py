"""The ship afloat as a 3D scene, with her tanks, what is flooded, and her pose at each heel."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from hullplug.errors import NoEquilibriumError
from hullplug.floating.equilibrium import Afloat, State
from hullplug.geometry.bezier import Floats
from hullplug.report.document import Mesh, Pose, Scene, Spot
from hullplug.report.drawings import FLOODED, HULL_COLOUR, NamedBody, NamedPoint, colours_of, faceted

HEELS = tuple(np.arange(-90, 91, 2.5).tolist())
_HULL_TRIANGLES, _SPACE_TRIANGLES = 12_000, 1_000


def scene(
    title: str,
    afloat: Afloat,
    bodies: Sequence[NamedBody] = (),
    points: Sequence[NamedPoint] = (),
    heels: Iterable[float] = HEELS,
) -> Scene:
    """The hull of `afloat`, at rest and at each heel that she can be balanced at.

    Whatever `afloat` has flooded is shown so, whether or not it is among the `bodies`.
    """
    hull = afloat.hull
    named, lost = {item.body for item in bodies}, [body for body, _ in afloat.flooded]
    bodies = [item._replace(kind=FLOODED) if item.body in lost else item for item in bodies]
    bodies += [NamedBody(FLOODED, body, FLOODED) for body in lost if body not in named]
    bodies = [item for item in bodies if not item.body.is_empty]
    colours = colours_of(bodies, points)
    skin = hull.body.patches[hull.outside]
    meshes = [Mesh("Hull", *faceted(skin, _HULL_TRIANGLES), HULL_COLOUR, "Hull", 0.3 if bodies else 1.0)]
    meshes += [Mesh(name, *faceted(body.patches, _SPACE_TRIANGLES), colours[kind], kind) for name, body, kind in bodies]
    rest = afloat.equilibrium
    states = {rest.heel: rest}
    for heel in heels:
        with suppress(NoEquilibriumError):
            if abs(heel - rest.heel) > 0.01:
                states[heel] = afloat.at(heel)
    poses = [_pose(states[heel], hull.body.bounds.mean(axis=0)) for heel in sorted(states)]
    spots = [Spot(name, tuple(position), colours[kind], kind) for name, position, kind in points]
    return Scene(title, meshes, poses, sorted(states).index(rest.heel), spots)


def _pose(state: State, middle: Floats) -> Pose:
    """She rolls about her middle, which stays over the origin."""
    frame = state.waterplane.frame
    shift = [*-(frame[:2] @ middle), -state.waterplane.level]
    return Pose(state.heel, state.trim, state.gz, np.column_stack([frame, shift]))
