"""The loadings that test data stand for. The data say nothing of any other (5.6.1.4(a))."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from pydantic import Field, model_validator

from hullplug.criteria import Case, Check, Parameters, X, at_least, at_most
from hullplug_ses.findings import as_clause, if_data_suffice, require, worst
from hullplug_ses.terms import OutOfRangeError, terms
from hullplug_ses.units import Size, Weight

LOADING_CHECKS = {"tested-weight": "Weight within that tested", "tested-kg": "KG within that tested"}
_ROUNDING = 1e-3  # of the weight: a condition that is this close under the only one tested is that one


class TestedLoading(Parameters):
    test_weight: Weight | None = Field(None, description="The greatest full-scale weight that the data stand for.")
    test_least_weight: Weight | None = Field(None, description="The least. By default they stand for test_weight only.")
    test_kg: Size | None = Field(None, description="The greatest KG that they stand for, above the base line.")
    test_lcg: tuple[X, X] | None = Field(
        None, description="The least and greatest x of G that they stand for, in ship axes."
    )

    @model_validator(mode="after")
    def _ranges_rise(self) -> Self:
        if self.test_weight and (self.test_least_weight or 0.0) > self.test_weight:
            raise ValueError("test_least_weight is more than test_weight. Swap them.")
        if self.test_lcg and self.test_lcg[0] > self.test_lcg[1]:
            raise ValueError("test_lcg must rise. Put the least x first.")
        return self


def _weight(case: Case, tested: TestedLoading) -> Check:
    greatest = require(tested.test_weight, "test_weight")
    if tested.test_least_weight is None and case.displacement < greatest * (1 - _ROUNDING):
        raise OutOfRangeError(
            f"The data stand for {greatest:.4g} t, and she weighs {case.displacement:.4g} t. "
            "If they cover lighter loadings too, give test_least_weight.",
            terms(test_weight=greatest, displacement=case.displacement),
        )
    if tested.test_least_weight and case.displacement < tested.test_least_weight:
        return at_least("", case.displacement, tested.test_least_weight, "t")
    return at_most("", case.displacement, greatest, "t")


def _lcg(case: Case, aft: float, forward: float) -> Check:
    """As a distance, which does not depend on where x is measured from."""
    inside = [at_least("", case.cog[0] - aft, 0.0, "m"), at_least("", forward - case.cog[0], 0.0, "m")]
    note = f"G is at x = {case.cog[0]:.3f} m; tested from {aft:.3f} to {forward:.3f} m."
    return replace(worst(inside), note=note, working=terms(lcg=case.cog[0], test_lcg_aft=aft, test_lcg_forward=forward))


def as_tested(case: Case, tested: TestedLoading) -> Iterator[Check]:
    clause = "5.6.1.4(a)"
    yield as_clause("tested-weight", clause, if_data_suffice(lambda: _weight(case, tested)))
    kg = as_clause(
        "tested-kg", clause, if_data_suffice(lambda: at_most("", case.kg, require(tested.test_kg, "test_kg"), "m"))
    )
    if (span := tested.test_lcg) is None:
        yield replace(kg, reservation="Her LCG is not held against that of the tests. Give test_lcg.")
        return
    yield kg
    yield replace(
        as_clause("tested-lcg", clause, if_data_suffice(lambda: _lcg(case, *span))), title="LCG inside that tested, by"
    )
