"""A HullCase that also knows what limits in service are held against."""

from dataclasses import replace

from hullplug.criteria.hull_case import HullCase
from hullplug.floating.cached_attribute import cached_attribute
from hullplug.floating.equilibrium import Afloat


class ServiceCase(HullCase):
    def to(self, side: int) -> "ServiceCase":
        other = ServiceCase(self.model, self.afloat, side, self.remarks)
        other._heavier, other._moulded = self._heavier, self._moulded
        return other

    @property
    def perpendiculars(self) -> tuple[float, float]:
        return self.model.hull.ap, self.model.hull.fp

    @property
    def shell_thickness(self) -> float:
        return self.model.hull.shell.thickness

    @property
    def usual_water_density(self) -> float:
        return self.model.water_density

    @cached_attribute
    def free_surface_correction(self) -> float:
        loading = self.afloat.loading
        if not (loading.liquids or loading.moment):
            return 0.0
        whole = replace(loading.weights[0], mass=loading.displacement, cog=loading.cog)
        frozen = replace(loading, weights=(whole,), liquids=(), moment=None, tanks=())
        return Afloat(self.model.hull, frozen).gm - self.afloat.gm
