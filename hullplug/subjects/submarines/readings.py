"""The keys of the readings file of a trim dive."""

from pydantic import Field

from hullplug.model.weights import Weights
from hullplug.quantities import LiquidDensity
from hullplug.subjects.inclining.readings import ReadingsFile


class TrimDiveFile(ReadingsFile):
    water_density: LiquidDensity
    weights: Weights = Field(default_factory=list)
    lightship: Weights = Field(default_factory=list)
