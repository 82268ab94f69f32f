"""Keys of the times when a line carries something else: defrost, and a heat pump's heating."""

from functools import partial
from typing import Annotated, Any, Self, TypeVar

from pydantic import ValidationInfo, model_validator

from tablegen.input import fields as f
from tablegen.input import quantities as q
from tablegen.lines.cycle import Vessel
from tablegen.spec import saturation_keys as saturated

GRADIENT_LIMIT = f.measured(
    (q.TEMPERATURE_GRADIENT, 1e-6, 10), (q.PRESSURE_GRADIENT, 1e-3, 1e6), (q.VELOCITY, 1e-3, 500)
)


class Defrost(f.Keys):
    """Hot gas that thaws a coil."""

    flow: Annotated[float, f.number(0.1, 20)]
    """The flow of hot gas, as a multiple of the coil's refrigerating flow, like `3`. It has no default, so ask the
    coil's maker."""
    condensing: Annotated[float, saturated.ONE]
    """The gas's saturation temperature at the coil, like `21 °C`, or its pressure."""
    limit: Annotated[tuple[q.Quantity, ...] | None, f.many(GRADIENT_LIMIT)] = None
    """The limit for the defrost columns of a capacity table. Default: that of the discharge line."""


class Heating(f.Keys):
    """A heat pump's other mode."""

    evaporating: Annotated[float, saturated.ONE]
    """The evaporating temperature in the outdoor coil, like `-7 °C`."""
    condensing: Annotated[float, saturated.ONE]
    """The condensing temperature in the indoor coil, like `45 °C`."""
    load: f.Load | None = None
    """The heat that the outdoor coil absorbs. A liquid line takes its own `load` by default, and a table takes each
    cell's load."""
    output: f.Load | None = None
    """The heat that is delivered indoors, in place of `load`."""

    @model_validator(mode="after")
    def _one_load(self) -> Self:
        if self.load and self.output:
            raise ValueError("has both `load` and `output`; keep one of the two")
        return self


Mode = TypeVar("Mode", Defrost, Heating)


def resolved(block: Mode, info: ValidationInfo) -> Mode:
    """Return the block with any evaporating or condensing pressure converted to its saturation temperature."""
    vessels: dict[str, Vessel] = {"evaporating": "evaporator", "condensing": "condenser"}
    found: dict[str, Any] = {}
    for key in (key for key in vessels if key in type(block).model_fields):
        convert = partial(saturated.as_temperatures, vessels[key], keys=info.data)
        (found[key],) = f.each([(key, getattr(block, key))], convert)
    return block.model_copy(update=found)
