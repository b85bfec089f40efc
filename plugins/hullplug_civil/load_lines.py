"""The load line that applies, by season and density: Load Line Convention, article 12 and regulations 40 and 45."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hullplug import Waterplane
from hullplug.criteria import Case, Length, MissingDataError, Parameters

CONVENTION = "Load Line Convention (1966, with the Protocol of 1988)"
SALT, FRESH = 1.025, 1.0
_NORTH_ATLANTIC, _SHORT_SHIP = 0.05, 100.0  # m more freeboard, up to this length: regulation 40(6)
_Draft = Annotated[Length, Field(gt=0)]
_RISING = (  # each from the lowest line to the highest
    ("winter_north_atlantic_draft", "winter_draft", "summer_draft", "tropical_draft", "tropical_fresh_draft"),
    ("summer_draft", "fresh_draft", "tropical_fresh_draft"),
    ("timber_winter_draft", "timber_summer_draft", "timber_tropical_draft"),
    ("timber_summer_draft", "timber_fresh_draft"),
)


class LoadLines(Parameters):
    summer_draft: _Draft | None = Field(None, description="At the summer load line. The other lines follow from it.")
    season: Literal["summer", "winter", "tropical", "winter-north-atlantic"] = Field(
        "summer", description="Of the zone that she is in. A condition may give its own."
    )
    timber: bool = Field(False, description="Whether she has a timber deck cargo, and so loads to her timber lines.")
    drafts: Literal["extreme", "moulded"] = Field(
        "extreme", description="Whether load lines and least drafts are from the keel's underside or the base line."
    )
    keel_thickness: Annotated[Length, Field(ge=0)] | None = Field(
        None, description="From the base line down to the keel's underside. By default the hull's `shell_thickness`."
    )
    winter_draft: _Draft | None = Field(None, description="By default 1/48 of the moulded summer draft less.")
    tropical_draft: _Draft | None = Field(None, description="By default 1/48 of it more.")
    winter_north_atlantic_draft: _Draft | None = Field(
        None, description="By default the winter draft, less 50 mm if she is not over 100 m long."
    )
    fresh_draft: _Draft | None = Field(None, description="In summer. By default Δ/40T cm more than in salt water.")
    tropical_fresh_draft: _Draft | None = Field(None, description="By default with the same allowance as in summer.")
    timber_summer_draft: _Draft | None = Field(None, description="Needed with `timber`.")
    timber_winter_draft: _Draft | None = Field(None, description="By default 1/36 of its moulded draft less.")
    timber_tropical_draft: _Draft | None = Field(None, description="By default 1/48 of it more.")
    timber_fresh_draft: _Draft | None = Field(None, description="In summer. By default Δ/40T cm more.")
    length: _Draft | None = Field(None, description="The Convention's, for the North Atlantic. By default her LBP.")

    @model_validator(mode="after")
    def _lines_are_in_order(self) -> Self:
        for keys in _RISING:
            given = [(key, draft) for key in keys if (draft := getattr(self, key)) is not None]
            for (lower, low), (higher, high) in pairwise(given):
                if low > high:
                    raise ValueError(f"{lower} is deeper than {higher}. Give each as a draft, and not as a freeboard.")
        if self.keel_thickness is not None and self.drafts == "moulded":
            raise ValueError("keel_thickness is for extreme drafts, and these are moulded. Remove one of the two.")
        return self

    @property
    def asks_for_load_line(self) -> bool:
        has_line = any(getattr(self, key) is not None for keys in _RISING for key in keys)
        return has_line or self.timber or "season" in self.model_fields_set

    def keel(self, case: Case) -> float:
        """How far under the base line these drafts are measured from."""
        if self.drafts == "moulded":
            return 0.0
        return case.shell_thickness if self.keel_thickness is None else self.keel_thickness


@dataclass(frozen=True)
class Line:
    """A draft, as the user measures them. `clause` is the paragraph that derived it, if it was not given."""

    draft: float
    clause: str = ""


def _summer(given: LoadLines, timber: bool) -> float:
    if (draft := given.timber_summer_draft if timber else given.summer_draft) is None:
        raise MissingDataError(f"Her summer load line is not known. Give {'timber_' * timber}summer_draft.")
    return draft


def _seasonal(case: Case, given: LoadLines, season: str, timber: bool) -> Line:
    if season == "winter-north-atlantic":  # the timber line is at the same level: 45(3)
        if given.winter_north_atlantic_draft is not None:
            return Line(given.winter_north_atlantic_draft)
        is_short = (given.length or case.length) <= _SHORT_SHIP + 1e-6
        return Line(_seasonal(case, given, "winter", False).draft - _NORTH_ATLANTIC * is_short, "40(6)")
    if (draft := getattr(given, f"{'timber_' * timber}{season}_draft")) is not None:
        return Line(draft)
    summer = _summer(given, timber)
    moulded = summer - given.keel(case)
    if season == "tropical":
        return Line(summer + moulded / 48, "45(4)" if timber else "40(3)")
    return Line(summer - moulded / 36, "45(2)") if timber else Line(summer - moulded / 48, "40(5)")


def salt_water_line(case: Case, given: LoadLines) -> Line:
    return _seasonal(case, given, given.season, given.timber)


def fresh_water_allowance(case: Case, given: LoadLines) -> Line:
    """Δ/40T in cm, which is V/40A in m, at the summer line; or with no hull, 1/48 of the summer draft."""
    if given.season == "tropical" and not given.timber and given.tropical_fresh_draft is not None:
        return Line(max(given.tropical_fresh_draft - salt_water_line(case, given).draft, 0.0))
    summer = _summer(given, given.timber)
    if (fresh := given.timber_fresh_draft if given.timber else given.fresh_draft) is not None:
        return Line(fresh - summer)
    moulded = summer - given.keel(case)
    try:
        cut = case.hull.cut(Waterplane(case.baseline + moulded))
    except MissingDataError:
        return Line(moulded / 48, "40(8)")
    if not cut.area:
        raise MissingDataError(f"She has no waterplane at the summer draft of {summer:.3f} m. Check it and its unit.")
    return Line(cut.volume / (40 * cut.area), "40(7)")


def share_of_allowance(density: float) -> float:
    """In proportion between salt water and fresh, by article 12(2); and no more beyond either."""
    return min(max((SALT - density) / (SALT - FRESH), 0.0), 1.0)
