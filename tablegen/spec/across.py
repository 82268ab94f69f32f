"""The key `across`: one or two keys of a table whose values stand side by side. Each combination is a case."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from math import prod
from typing import Any, get_args, get_origin

from tablegen import limits
from tablegen.errors import InputError, quoted, suggestion
from tablegen.input import fields as f
from tablegen.input import quantities as q
from tablegen.input.key_names import key_name, respelled
from tablegen.input.sweeps import sweep
from tablegen.input.yaml_text import Place
from tablegen.spec.layers import OF_MERGED_BLOCKS, overlay
from tablegen.units import FOOT, HOUR, INCH, KWH, PERCENT, PLAIN, SI, Unit, Units, twin

MAXIMUM_KEYS = 2


@dataclass(frozen=True)
class Axis:
    """A key that can stand under `across`."""

    name: str
    label: str  # the key of its heading among the labels
    dimension: q.Dimension | None = None  # none for a plain number or a name
    within: tuple[str, ...] = ()  # the blocks that hold it
    key: str = ""  # in the innermost of them, if that differs from `name`

    @property
    def path(self) -> tuple[str, ...]:
        return *self.within, self.key or self.name

    @property
    def is_economic(self) -> bool:
        return self.within[:1] == ECONOMICS

    def value(self, keys: f.Keys) -> Any:
        """Its value in a table's keys: a number in SI units, or the refrigerant's name."""
        found: Any = keys
        for name in self.path:
            found = getattr(found, name)
        return found.name if self.name == "refrigerant" else found.value if isinstance(found, q.Quantity) else found

    def unit(self, units: Units, currency: str = "") -> Unit | None:
        """The unit of its heading and of its CSV column. A name has none."""
        if self.dimension is None:
            return None if self.name == "refrigerant" else PLAIN
        own = OWN_UNITS.get(self.dimension)
        unit = own(units) if own else twin(self.dimension.shown, units)
        if not self.dimension.is_price:
            return unit
        in_data = None if units is units.system else self.unit(units.system, currency)
        return replace(unit, symbol=currency + unit.symbol, replaces=in_data)


def _price_per(unit: Unit) -> Unit:
    return Unit(f"/{unit.symbol}", f"per_{unit.suffix}", 1 / unit.factor)


OWN_UNITS: dict[q.Dimension, Callable[[Units], Unit]] = {
    q.RUNNING_TIME: lambda _: Unit("h", "h", HOUR),
    q.LIFE: lambda _: Unit("years", "years"),
    q.SHARE: lambda _: PERCENT,
    q.ENERGY_PRICE: lambda _: Unit("/kWh", "per_kwh", 1 / KWH),
    q.MASS_PRICE: lambda units: _price_per(units.mass),
    q.LENGTH_PRICE: lambda units: _price_per(units.length),
    q.VOLUME_PRICE: lambda units: _price_per(units.volume),
    q.DIAMETER_PRICE: lambda units: (
        Unit("/mm/m", "per_mm_per_m", 1e3) if units.system is SI else Unit("/in/ft", "per_in_per_ft", 1 / INCH / FOOT)
    ),
}
ECONOMICS, PIPE_COST = ("economics",), ("economics", "pipe_cost")
AXES = {
    axis.name: axis
    for axis in (
        Axis("refrigerant", "head.refrigerant"),
        Axis("condensing", "head.condensing", q.TEMPERATURE),
        Axis("superheat", "basis.superheat", q.DIFFERENCE),
        Axis("subcooling", "basis.subcooling", q.DIFFERENCE),
        Axis("return_gas", "basis.return_gas", q.TEMPERATURE),
        Axis("liquid_temperature", "head.liquid", q.TEMPERATURE),
        Axis("discharge_superheat", "basis.discharge_superheat", q.DIFFERENCE),
        Axis("intermediate", "head.intermediate", q.TEMPERATURE),
        Axis("circulation", "basis.circulation"),
        Axis("margin", "basis.margin"),
        Axis("roughness", "basis.roughness", q.THICKNESS),
        Axis("length", "head.equivalent_length", q.LENGTH),
        Axis("range", "basis.range", q.DIFFERENCE),
        Axis("ambient", "basis.ambient", q.TEMPERATURE),
        Axis("humidity", "basis.humidity", q.SHARE),
        Axis("wind", "basis.wind", q.WIND),
        Axis("emittance", "basis.emittance"),
        Axis("insulation_cost", "basis.insulation_cost", q.VOLUME_PRICE),
        Axis("cold_hours", "basis.cold_hours", q.RUNNING_TIME),
        Axis("electricity", "basis.electricity", q.ENERGY_PRICE, ECONOMICS),
        Axis("hours", "basis.hours", q.RUNNING_TIME, ECONOMICS),
        Axis("life", "basis.life", q.LIFE, ECONOMICS),
        Axis("interest", "basis.interest", q.SHARE, ECONOMICS),
        Axis("inflation", "basis.inflation", q.SHARE, ECONOMICS),
        Axis("capital_recovery", "basis.capital_recovery", None, ECONOMICS),
        Axis("maintenance", "basis.maintenance", q.SHARE, ECONOMICS),
        Axis("salvage", "basis.salvage", q.SHARE, ECONOMICS),
        Axis("per_mass", "head.pipe_price", q.MASS_PRICE, PIPE_COST),
        Axis("per_diameter", "head.pipe_price", q.DIAMETER_PRICE, PIPE_COST),
        Axis("power_law_price", "head.pipe_price", q.LENGTH_PRICE, (*PIPE_COST, "power_law"), "price"),
        Axis("charge_price", "head.charge_price", q.MASS_PRICE, (*ECONOMICS, "charge"), "price"),
    )
}
# A temperature may also be given as a range, or as its pressure.
SWEEPS: dict[q.Dimension | None, f.Read] = {
    q.TEMPERATURE: sweep((q.TEMPERATURE, 1, 1000), (q.PRESSURE, 100, 1e8)),
    q.DIFFERENCE: sweep((q.DIFFERENCE, 0, 300)),
}


@dataclass(frozen=True)
class Across:
    """The cases of a table, each with the keys that it would have alone. The last axis changes fastest."""

    axes: tuple[Axis, ...]
    cases: tuple[Any, ...]

    def shown(self) -> dict[str, list[Any]]:
        """The values of each axis, as the manifest holds them."""
        return {
            axis.name: [
                axis.dimension.show(value) if axis.dimension else value
                for value in dict.fromkeys(map(axis.value, self.cases))
            ]
            for axis in self.axes
        }


def _schema() -> dict[str, Any]:
    values = {"type": ["array", "string", "object"], "items": {"type": ["string", "number"]}}
    return {"type": "object", "properties": dict.fromkeys(AXES, values), "maxProperties": MAXIMUM_KEYS}


ACROSS = f.Read(lambda value, _: value, Across.shown, _schema)


def _takes_a_list(annotation: Any) -> bool:
    return get_origin(annotation) is tuple or any(map(_takes_a_list, get_args(annotation)))


def _refusal(axis: Axis, model: Any) -> str:
    """Why this kind of table cannot have the axis; empty if it can."""
    field = model.model_fields.get(axis.path[0])
    if field is None or axis.name in model.not_across or (axis.is_economic and not model.has_prices):
        return "has no effect on this kind of table"
    if _takes_a_list(field.annotation) and axis.name != "refrigerant":
        return "already takes a list in this kind of table, so give its values there"
    return ""


def axes_of(model: type[f.Keys]) -> dict[str, Axis]:
    """The keys that a kind of table can take under `across`."""
    return {name: axis for name, axis in AXES.items() if not _refusal(axis, model)}


def _axis(written: str, model: type[f.Keys]) -> Axis:
    name, allowed = key_name(written, AXES), axes_of(model)
    if name in allowed:
        return allowed[name]
    others = f"it can go across {', '.join(allowed)}" if allowed else "it cannot go across any key"
    if name in AXES:
        raise ValueError(f"{_refusal(AXES[name], model)}; {others}")
    if key_name(written, model.names()) == "evaporating":
        raise ValueError("is already a column of this table; give its values under `evaporating`")
    if key_name(written, model.names()) in ("pipe", "lines", "sizes"):
        raise ValueError("takes a list by itself, so move it out of `across`")
    raise ValueError(f"cannot stand under `across`; {suggestion(written, allowed, others)}")


def _values(axis: Axis, written: Any, context: f.Context) -> list[Any]:
    """Each as text, to be read like the key's own value."""
    if reader := SWEEPS.get(axis.dimension):
        places = written if isinstance(written, list) else []
        return [
            f.part_of(
                places[index] if places else written,
                f"{each.dimension.shown.from_si(each.value):.15g} {each.dimension.shown.symbol}",
            )
            for index, each in enumerate(reader.parse(written, context))
        ]
    values = written if isinstance(written, list) else f.in_words(written, f.Read(_never), context)
    if not isinstance(values, list) or not values:
        raise ValueError("needs a list of values, in brackets and with commas between them")
    return values


def _never(*_: Any) -> None:
    raise ValueError


def _with_value(keys: Mapping[str, Any], path: tuple[str, ...], value: Any) -> dict[str, Any]:
    """The keys with one value set. Whatever that value replaces is set aside, like `load_profile` by `hours`."""
    name, *inner = path
    if not inner:
        return overlay(keys, {name: value})
    block = respelled(keys.get(name), OF_MERGED_BLOCKS)
    if name == "pipe_cost":  # it takes only one way of pricing
        block = {key: each for key, each in block.items() if key in (inner[0], "density")}
    return {**keys, name: _with_value(block, tuple(inner), value)}


def _written_at(keys: Mapping[str, Any], path: tuple[str, ...]) -> Any:
    found: Any = keys
    for name in path:
        found = respelled(found, (name,)).get(name)
    return found


def refuse_lists(model: type[f.Keys], keys: Mapping[str, Any]) -> None:
    """Raises ValueError for each key that takes one value and has a list, if `across` would take that list."""
    listed = [
        axis
        for axis in axes_of(model).values()
        if axis.name != "refrigerant" and isinstance(_written_at(keys, axis.path), list)
    ]
    message = "takes one value, not a list; to print several side by side, write `across: {{{}: [...]}}`"
    if listed:
        f.fail((axis.path, ValueError(message.format(axis.name))) for axis in listed)


def with_refrigerants_combined(keys: Mapping[str, Any]) -> dict[str, Any]:
    """For a kind that has `combine`, which already sets several refrigerants side by side in its own way."""
    across = respelled(keys.get("across"), AXES)
    if "refrigerant" not in across or len(across) > MAXIMUM_KEYS:
        return dict(keys)
    combined = {key: value for key, value in keys.items() if key != "across"}
    combined |= {"refrigerant": across.pop("refrigerant"), "combine": "true"}
    return combined | ({"across": across} if across else {})


class Cases:
    """The cases that one table's `across` asks for, still as text."""

    def __init__(self, written: Any, model: type[f.Keys], context: f.Context) -> None:
        if not isinstance(written, Mapping) or not 0 < len(written) <= MAXIMUM_KEYS:
            raise ValueError("needs one or two keys, each with a list, like `{refrigerant: [R-32, R-454B]}`")
        self._names = list(written)
        self.axes: tuple[Axis, ...] = tuple(f.each([(name, name) for name in written], lambda n: _axis(n, model)))
        if len({axis.label for axis in self.axes}) < len(self.axes) or _are_rivals(self.axes):
            raise ValueError("has two keys that stand for the same thing; keep one of the two")
        self._values = f.each(
            [(name, (axis, written[name])) for name, axis in zip(written, self.axes, strict=True)],
            lambda each: _values(each[0], each[1], context),
        )
        if (count := prod(map(len, self._values))) > limits.ACROSS_CASES:
            raise ValueError(f"gives {count:,} cases, and the limit is {limits.ACROSS_CASES}; give fewer values")
        self._model, self._context = model, context

    def warn_of_replaced_keys(self, entry: Mapping[str, Any], with_defaults: Mapping[str, Any]) -> None:
        """A value under `defaults` is replaced silently, but one in the table itself may be a slip."""
        for axis in self.axes:
            if (own := _written_at(entry, axis.path)) is not None:
                self._context.warn(f"has no effect, since `across` gives {quoted(axis.name)}; remove it", own)
        profile = _written_at(with_defaults, ("economics", "load_profile"))
        if profile and AXES["hours"] in self.axes and "min_load" not in with_defaults:
            hours = self._values[self.axes.index(AXES["hours"])][0]
            self._context.warn(
                "replaces `load_profile`, so the minimum load becomes 100 %; give the table a `min_load`", hours
            )

    def _combinations(self, keys: Mapping[str, Any]) -> Iterator[tuple[tuple[int, ...], dict[str, Any]]]:
        for positions in product(*(range(len(values)) for values in self._values)):
            case = dict(keys)
            for axis, values, position in zip(self.axes, self._values, positions, strict=True):
                case = _with_value(case, axis.path, values[position])
            yield positions, case

    def _place(self, place: Place, positions: tuple[int, ...]) -> Place:
        """An error in an axis's key belongs to the value that was written under `across`."""
        for name, axis, position in zip(self._names, self.axes, positions, strict=True):
            if place[: len(axis.path)] == axis.path:
                return "across", name, position
        return place

    def _with_its_case(self, place: Place, error: Exception, cases: list[tuple[int, ...]]) -> Exception:
        """An error in another key that only some cases have names the first of them."""
        is_of_every_case = len(cases) == prod(map(len, self._values))
        if is_of_every_case or place[:1] == ("across",) or isinstance(error, f.AlreadyReported | InputError):
            return error
        values = (f"{axis.name} {each[at]}" for axis, each, at in zip(self.axes, self._values, cases[0], strict=True))
        return ValueError(f"with {' and '.join(values)} from `across`, {error}")

    def read(self, keys: Mapping[str, Any]) -> Any:
        """The table: the keys of its first case, which hold all the cases under `across`."""
        cases: dict[tuple[Any, ...], f.Keys] = {}
        faults: dict[tuple[Place, str], tuple[Exception, list[tuple[int, ...]]]] = {}  # each with its cases
        for positions, written in self._combinations(keys):
            try:
                refuse_lists(self._model, written)
                case = self._model.model_validate(written, context=self._context)
                if cases.setdefault(tuple(axis.value(case) for axis in self.axes), case) is not case:
                    f.fail([(("across",), ValueError("has the same value twice; remove one"))])
            except ValueError as error:
                for place, each in f.faults_of(error):
                    faults.setdefault((self._place(place, positions), str(each)), (each, []))[1].append(positions)
        if faults:
            f.fail((place, self._with_its_case(place, *found)) for (place, _), found in faults.items())
        first = next(iter(cases.values()))
        return first.model_copy(update={"across": Across(self.axes, tuple(cases.values()))})


def _are_rivals(axes: tuple[Axis, ...]) -> bool:
    names = {axis.name for axis in axes}
    if names == {"subcooling", "liquid_temperature"}:
        return True
    return "capital_recovery" in names and bool(names & {"life", "interest", "inflation"})
