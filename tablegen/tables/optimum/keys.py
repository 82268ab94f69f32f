"""The keys of an optimum table."""

from typing import Annotated

from pydantic import Field, ValidationInfo, field_validator

from tablegen.input import fields as f
from tablegen.input import quantities as q
from tablegen.lines.cycle import Line
from tablegen.lines.service import SERVICES
from tablegen.physics.economics import ListedCost
from tablegen.physics.pipes import Pipe, Size
from tablegen.spec.economics import Economics
from tablegen.spec.other_modes import GRADIENT_LIMIT
from tablegen.tables.common.design import DesignTable
from tablegen.units import FOOT, SI


class Keys(DesignTable):
    """The load at which each size costs least, and the loads over which it is the cheapest that passes."""

    economics: Economics = Field({}, validate_default=True)
    """Prices and running time that override those of the book. Together they must give every price."""
    compare: Annotated[q.Quantity | None, GRADIENT_LIMIT] = None
    """A limit to compare with, like `0.5 psi/100 ft`. It adds tables of the optimum against that limit, and of the
    savings."""
    length: Annotated[float | None, f.quantity(q.LENGTH, 0.01, 1e5)] = None
    """The equivalent length for which the sizes to use are chosen. Default: 30 m or 100 ft."""

    has_prices = True

    @property
    def line_length(self) -> float:
        return self.length or (30.0 if self.units.system is SI else 100 * FOOT)

    @field_validator("economics")
    @classmethod
    def _complete(cls, economics: Economics, info: ValidationInfo) -> Economics:
        pipes = info.data.get("pipe", ())
        economics.check_complete(pipes, f.context_of(info))
        if isinstance(economics.economy().pipe_cost, ListedCost):
            for pipe in map(economics.priced, pipes):
                unpriced = {size.label for size in pipe.sizes if size.price is None}
                if lacking := [
                    size.label for size in info.data.get("sizes", {}).get(pipe.name, ()) if size.label in unpriced
                ]:
                    raise ValueError(
                        f"has no price for {pipe.name} {', '.join(lacking)}; add it, or leave the size out"
                    )
        return economics

    @field_validator("lines")
    @classmethod
    def _runs_all_year(cls, lines: tuple[Line, ...]) -> tuple[Line, ...]:
        for line in (line for line in lines if SERVICES[line].is_intermittent or SERVICES[line].needs_heating):
            raise ValueError(f"a {line} line does not carry one flow for the plant's hours; use `kind: capacity`")
        return lines

    @field_validator("compare")
    @classmethod
    def _no_saturation_above_critical(cls, limit: q.Quantity, info: ValidationInfo) -> q.Quantity:
        services = [SERVICES[line] for line in info.data.get("lines", ())]
        unsaturated = any(
            each.is_pumped or (info.data.get("gas_cooler") and each.is_at_the_high_pressure) for each in services
        )
        if unsaturated and limit.dimension is q.TEMPERATURE_GRADIENT:
            raise ValueError(
                "a drop in saturation temperature does not apply to pumped or supercritical fluid; "
                "give a pressure gradient"
            )
        return limit

    def pipes(self) -> tuple[Pipe, ...]:
        return tuple(map(self.economics.priced, super().pipes()))

    def rows(self) -> list[tuple[Pipe, Size]]:
        listed = isinstance(self.economics.economy().pipe_cost, ListedCost)
        return [(pipe, size) for pipe, size in super().rows() if size.price is not None or not listed]
