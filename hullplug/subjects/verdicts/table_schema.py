"""The keys of a file of GZ tables: a ship file with no hull."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullplug.model.own_criteria import CriteriaKey
from hullplug.quantities import Angle, Area, Density, Length, Mass, Number, OneOrMore, Section, Word
from hullplug.tables.layout import FileLayout

MAX_HEELS = 4000
MAX_LAYERS = 2000

_Size = Annotated[Length, Field(gt=0)]
_Heel = Annotated[Angle, Field(ge=0, le=180)]


class Layer(Section):
    """A part of the sail area. Heights are above the water."""

    name: str = ""
    area: Annotated[Area, Field(ge=0)]
    height: Annotated[Length, Field(ge=0)] | None = None  # of its centroid
    bottom: Annotated[Length, Field(ge=0)] | None = None
    top: _Size | None = None

    @model_validator(mode="after")
    def _is_placed(self) -> Self:
        if (self.bottom is None) != (self.top is None) or (self.height is None) == (self.top is None):
            raise ValueError("give either the height of its centroid above the water, or its bottom and top.")
        if self.top is not None and self.top <= (self.bottom or 0.0):
            raise ValueError("its top is not above its bottom. Swap them.")
        return self


class Underwater(Section):
    area: Annotated[Area, Field(gt=0)]
    depth: _Size  # of its centroid below the water


def _file_name(*keys: str) -> BeforeValidator:
    """Lets each of these keys hold a file's name or layout, and moves it to KEY_file."""

    def names_file(item: Any) -> bool:
        return isinstance(item, str) or (isinstance(item, dict) and "file" in item)

    def moved(data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {f"{key}_file" if key in keys and names_file(item) else key: item for key, item in data.items()}

    return BeforeValidator(moved)


class ParticularsSection(Section):
    length: _Size | None = None
    waterline_length: _Size | None = None
    breadth: _Size | None = None
    waterline_breadth: _Size | None = None
    depth: _Size | None = None
    draft: _Size | None = None
    block_coefficient: Annotated[Number, Field(gt=0, le=1)] | None = None
    water_density: Annotated[Density, Field(gt=0, lt=20)] | None = None
    downflooding_angle: _Heel | None = None
    deck_edge_angle: _Heel | None = None
    sail_area: Annotated[OneOrMore[Layer], Field(min_length=1, max_length=MAX_LAYERS)] | None = None
    sail_area_file: FileLayout | None = None
    underwater_area: Underwater | None = None


class TableSection(ParticularsSection):
    name: str = Field(min_length=1)
    displacement: Annotated[Mass, Field(gt=0)]
    kg: Length | None = None
    gm: Length | None = None
    free_surface_correction: Annotated[Length, Field(ge=0)] | None = None
    criteria: CriteriaKey | None = None
    heel: Annotated[list[Angle], Field(max_length=MAX_HEELS)] | None = None
    gz: list[Length] | None = None
    gz_file: FileLayout | None = None
    gz_column: str | None = None

    @model_validator(mode="after")
    def _has_a_table(self) -> Self:
        if self.gz_file is not None:
            if self.heel is not None or self.gz is not None:
                raise ValueError("the heels and arms come from its file. Remove the list.")
        elif self.heel is None or self.gz is None or self.gz_column is not None:
            raise ValueError('give heel = [...] and gz = [...]; or gz = "FILE", with gz_column if it has several.')
        elif len(self.heel) != len(self.gz):
            raise ValueError(f"it has {len(self.heel)} heels and {len(self.gz)} arms. Give an arm for each heel.")
        return self


class TableFile(Section):
    format: Literal[1] = 1
    name: str | None = None
    units: Annotated[Literal["metric", "imperial"], Word] = "metric"
    water_density: Annotated[Density, Field(gt=0, lt=20)] | None = None
    particulars: Annotated[ParticularsSection, _file_name("sail_area")] = Field(default_factory=ParticularsSection)
    condition: list[Annotated[TableSection, _file_name("gz", "sail_area")]] = Field(min_length=1)
    criteria: dict[str, dict[str, Any]] = Field(default_factory=dict)
