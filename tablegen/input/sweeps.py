"""Several values of one quantity: a list, or a range in keys or in words."""

import math
import re
from collections.abc import Mapping
from typing import Annotated, Any

from tablegen import limits
from tablegen.errors import quoted
from tablegen.input import fields as f
from tablegen.input import quantities as q
from tablegen.input.numbers import NUMBER, fold, tidy

RANGE = re.compile(
    r"(?:from )?(?P<from>.+?)(?: (?:to|through|thru) | ?(?:\.\.\.?|…) ?)(?P<to>.+?)"
    r"(?:,? (?:(?:with|at|in(?= steps| incr)|(?<!\d )in) )?"  # else `in` is inches
    r"(?:steps?(?: of)?|by|every|increments? of) (?P<step>.+)"
    r"|,? (?:in|at) (?P<stride>.+\D) (?:steps|increments))?",
    re.IGNORECASE,
)
_DEGREES, _PASCALS = f.measured((q.DIFFERENCE, 1e-3, 1000)), f.measured((q.DROP, 1.0, 1e8))
STEP_OF = dict.fromkeys((q.TEMPERATURE, q.DIFFERENCE), _DEGREES) | dict.fromkeys(
    (q.PRESSURE, q.SET_PRESSURE, q.DROP), _PASCALS
)


def range_in_words(value: Any) -> dict[str, str] | None:
    """Split text like `-40 to 10 °C step 5` into `from`, `to` and any `step`; None if it is not a range."""
    found = RANGE.fullmatch(tidy(value)) if isinstance(value, str) else None
    if not found:
        return None
    parts = {"from": found["from"], "to": found["to"], "step": found["step"] or found["stride"]}
    return {key: f.part_of(value, text) for key, text in parts.items() if text}


def _unit(value: Any) -> str:
    text = tidy(f.single(value))
    number = q.FRACTION.match(text) or re.match(NUMBER, text)
    return text[number.end() :].strip() if number else text


def _with_unit(value: Any, unit: str) -> Any:
    return value if _unit(value) or not unit else f.part_of(value, f"{value} {unit}")


def _last_unit_for_all(values: list[Any]) -> list[Any]:
    """Give every value the unit of the last, if only that has one, as in `-10, 0, 10 °C`."""
    if not values or not all(isinstance(each, str) for each in values) or any(map(_unit, values[:-1])):
        return values
    return [_with_unit(each, _unit(values[-1])) for each in values]


def _range(
    given: Mapping[str, Any], item: f.Read, units: tuple[str, ...], context: f.Context
) -> tuple[q.Quantity, ...]:
    if set(given) != {"from", "to", "step"}:
        raise ValueError("a range takes exactly the keys from, to and step; give all three")
    if not (unit := _unit(given["to"]) or _unit(given["from"])):
        shown = (f"`{given['from']} to {given['to']} {each} step {given['step']}`" for each in units)
        raise ValueError(f"this range has no unit; write {' or '.join(shown)}")
    first, last = f.each(
        [(key, given[key]) for key in ("from", "to")], lambda end: item.parse(_with_unit(end, unit), context)
    )
    if first.dimension is not last.dimension:
        raise ValueError("starts and ends with different kinds of quantity; give both ends as the same kind")
    if not _unit(given["step"]) and _unit(given["from"]) not in ("", unit):
        raise ValueError("its ends are in different units; give the step a unit too")
    step = _with_unit(given["step"], unit)
    # A step of `5 psig` is one of 5 psi.
    step = f.part_of(step, re.sub(r"(?i)(psi|bar|pa|hg|cm2) ?\(?(a|abs|g|gauge|vac|vacuum)\)?$", r"\1", step))
    reader = STEP_OF.get(first.dimension) or f.measured((first.dimension, 1e-6, 1e9))
    (stride,) = f.each([("step", step)], lambda each: reader.parse(each, context).value)
    count = math.floor(abs(last.value - first.value) / stride + 1e-6) + 1
    if count > limits.SWEEP_VALUES:
        raise ValueError(f"gives {count:,} values, and the limit is {limits.SWEEP_VALUES:,}; take a larger step")
    stride = math.copysign(stride, last.value - first.value)
    return tuple(q.Quantity(first.value + index * stride, first.dimension) for index in range(count))


def sweep(*options: tuple[q.Dimension, float, float]) -> f.Read:
    """Return a reader of one quantity, a list or a range, which gives a tuple of `Quantity`.

    Each option is an accepted dimension with its minimum and maximum in SI.
    """
    item, units = f.measured(*options), options[0][0].examples
    listed = f.many(item)

    def parse(value: Any, context: f.Context) -> tuple[q.Quantity, ...]:
        if in_words := range_in_words(value):
            if "step" not in in_words:
                raise ValueError(f"{quoted(value)} does not say in what steps; add `step` and the step after it")
            return _range(in_words, item, units, context)
        if isinstance(value, Mapping):
            return _range({fold(key): entry for key, entry in value.items()}, item, units, context)
        if isinstance(value, str) and re.match(r"-?\d+,\d[05](?!\d)", value):
            context.warn(f"{quoted(value)} is one value with a decimal comma; for two, put a space after it", value)
        value = f.in_words(value, item, context)
        return tuple(listed.parse(_last_unit_for_all(value) if isinstance(value, list) else value, context))

    def schema() -> dict[str, Any]:
        keys = dict.fromkeys(("from", "to", "step"), item.schema())
        span = {"type": "object", "properties": keys, "required": list(keys), "additionalProperties": False}
        return {"anyOf": [item.schema(), {"type": "array", "items": {"type": ["string", "number"]}}, span]}

    return f.Read(parse, listed.show, schema)


def sweep_of(dimension: q.Dimension, least: float, most: float) -> f.Read:
    """Return a reader like `sweep` for one dimension, which gives plain SI values."""
    inner = sweep((dimension, least, most))
    return f.Read(
        lambda value, context: tuple(each.value for each in inner.parse(value, context)),
        lambda values: list(map(dimension.show, values)),
        inner.schema,
    )


Temperatures = Annotated[tuple[float, ...], sweep_of(q.TEMPERATURE, 1, 1000)]
Pressures = Annotated[tuple[float, ...], sweep_of(q.PRESSURE, 100, 1e8)]
