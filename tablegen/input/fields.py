"""The base of every block of keys, and the readers that turn text into values."""

import json
import logging
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any, NoReturn, Self

from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, model_validator
from pydantic_core import InitErrorDetails, core_schema

from tablegen import limits
from tablegen.errors import InputError, Problem, Written, misspelt, quoted, suggestion
from tablegen.input import quantities as q
from tablegen.input.files import CONTROL, within
from tablegen.input.key_names import OTHER_NAMES, key_name
from tablegen.input.numbers import fold, parse_number, tidy
from tablegen.input.readings import Reading
from tablegen.input.yaml_text import Document, Place
from tablegen.physics.pipes import Pipe
from tablegen.properties.refrigerant import Refrigerant
from tablegen.units import ATMOSPHERE

Fault = tuple[Place, Exception]


class AlreadyReported(ValueError):
    """A value rests on another, whose mistake has its own message."""


@dataclass
class Context:
    """What a file defines for its own use, and which other files it may read."""

    folder: Path
    allowed: Sequence[Path] = ()
    pipes: dict[str, Pipe | None] = field(default_factory=dict)  # None where the definition is faulty
    blends: dict[str, Refrigerant | None] = field(default_factory=dict)
    inputs: list[Path] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)  # of its lists
    warned: dict[str, Problem] = field(default_factory=dict)  # by their text
    serving: Mapping[str, Any] = field(default_factory=dict)  # the plant's evaporators, and the current line's
    trade_names: dict[str, str] = field(default_factory=dict)  # by refrigerant, as the current table writes them
    hidden: Sequence[str] = ()  # what the book hides, and so each of its tables
    extended: Sequence[Path] = ()  # files that the input extends; each names other files from its own folder
    unsaved: Mapping[Path, bytes] = field(default_factory=dict)

    @classmethod
    def of(cls, document: Document, allowed: Sequence[Path]) -> Self:
        """Return the context in which a spec or plant file is read."""
        own, *extended = document.files
        inputs = [own, *extended] if document.path else extended  # a mapping has no file of its own
        return cls(own.parent, allowed, inputs=inputs, extended=extended, unsaved=document.unsaved)

    def warn(self, doubt: str | Problem, about: object = None) -> None:
        """Record and log a warning, once for each text and place. `about` is the value whose place it names."""
        at = about.at if isinstance(about, Written) else Problem("", next(iter(self.inputs), None))
        problem = doubt if isinstance(doubt, Problem) else replace(at, message=doubt)
        if str(problem) not in self.warned:
            self.warned[str(problem)] = problem
            logging.getLogger("tablegen").warning("%s", problem)

    def file(self, name: Any) -> Path:
        """Return the path of a file that the input names, and record it. Raise ValueError if missing or not allowed."""
        holder = name.at.file if isinstance(name, Written) else None
        folder = Path(holder).parent if holder and holder in self.extended else self.folder
        self.inputs.append(path := within(single(name), folder, (self.folder, *self.allowed)))
        return path


def fail(faults: Iterable[Fault]) -> NoReturn:
    """Raise one pydantic ValidationError that holds all the given errors, each at its own place."""
    details = [
        InitErrorDetails(type="value_error", loc=place, input=None, ctx={"error": error}) for place, error in faults
    ]
    raise ValidationError.from_exception_data("keys", details)


def faults_of(error: ValueError, *prefix: str | int) -> list[Fault]:
    """Split an error into pairs of place and cause, with `prefix` put before each place."""
    if not isinstance(error, ValidationError):
        return [(prefix, error)]
    return [
        ((*prefix, *detail["loc"]), detail.get("ctx", {}).get("error") or ValueError(detail["msg"]))
        for detail in error.errors()
    ]


def each(items: Iterable[tuple[str | int | None, Any]], read: Callable[[Any], Any]) -> list[Any]:
    """Read every item, and report all that fail, each at its own place."""
    values, faults = [], []
    for place, item in items:
        try:
            values.append(read(item))
        except ValueError as error:
            faults += faults_of(error) if place is None else faults_of(error, place)
    if faults:
        fail(faults)
    return values


def problems_of(error: ValueError, locate: Callable[[Place, str], Problem]) -> list[Problem]:
    """Convert an error to the problems shown to the user, leaving out those that are already reported."""
    problems: list[Problem] = []
    for place, cause in faults_of(error):
        if isinstance(cause, InputError):
            problems += cause.problems
        elif not isinstance(cause, AlreadyReported):
            problems.append(locate(place, str(cause)))
    return problems


class Keys(BaseModel):
    """A block of keys in any letter case. Unknown, empty and missing ones are all reported together."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", arbitrary_types_allowed=True, use_attribute_docstrings=True, defer_build=True
    )

    @classmethod
    def names(cls) -> list[str]:
        """Return the keys that this block accepts, as they are written in a file."""
        return [details.alias or name for name, details in cls.model_fields.items()]

    @classmethod
    def suggestion_for(cls, key: str) -> str:
        """Return the advice for the error message about a key that this block does not accept."""
        return f"the keys here are {', '.join(cls.names())}"

    @model_validator(mode="wrap")
    @classmethod
    def _read_keys(cls, value: Any, handler: Callable[[Any], Self]) -> Self:
        names = cls.names()
        if not isinstance(value, Mapping):
            raise ValueError(f"needs `key: value` lines below it; its keys are {', '.join(names)}")
        given: dict[str, Any] = {}
        explained: set[str] = set()  # keys whose absence has its own message
        faults: list[Fault] = []
        for key, item in value.items():
            if (name := key_name(key, names)) not in names:
                everyday = [each for each in OTHER_NAMES if key_name(each, names) in names]
                is_of_another_block = any(name in keys for keys in OTHER_NAMES.values())
                meant = (
                    ""
                    if is_of_another_block
                    else key_name(misspelt(key, names) or misspelt(key, everyday) or "", names)
                )
                mend = f"did you mean `{meant}`?" if meant else cls.suggestion_for(name)
                faults.append(((key,), ValueError(f"is not a key here; {mend}")))
                explained.add(meant)
            elif name in given:
                faults.append(((key,), ValueError(f"gives `{name}` a second time; keep one of the two")))
            elif item is None:
                faults.append(((key,), ValueError("has no value; give it one, or remove the key")))
                explained.add(name)
            else:
                given[name] = item
        try:
            result = handler(given)
        except ValidationError as error:
            for detail, (place, cause) in zip(error.errors(), faults_of(error), strict=True):
                if place and place[0] in explained and place[0] not in given:
                    continue
                faults.append((place, cls._missing(str(place[0])) if detail["type"] == "missing" else cause))
        if faults:
            fail(faults)
        return result

    @classmethod
    def _missing(cls, key: str) -> ValueError:
        details = next(details for name, details in cls.model_fields.items() if (details.alias or name) == key)
        return ValueError(" ".join(f"is missing; add it. {details.description or ''}".split()))


@dataclass(frozen=True)
class Read:
    """How a field is read from text, written to the manifest, and described in the JSON Schema."""

    parse: Callable[[Any, Context], Any]
    show: Callable[[Any], Any] = lambda value: value
    schema: Callable[[], dict[str, Any]] = lambda: {"type": ["string", "number"]}

    def __get_pydantic_core_schema__(self, _source: Any, _handler: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(
            lambda value, info: self.parse(value, context_of(info)),
            serialization=core_schema.plain_serializer_function_ser_schema(
                lambda value: None if value is None else self.show(value)
            ),
        )


def context_of(info: ValidationInfo) -> Context:
    """Return the `Context` that was passed to pydantic's validation."""
    assert isinstance(info.context, Context)
    return info.context


def single(value: Any) -> str:
    """Return one value as text. Raise ValueError if it is missing, a list or a block of keys."""
    if value is None:
        raise ValueError("has no value; give it one, or remove it")
    if isinstance(value, list | tuple):
        raise ValueError("takes one value, not a list; keep one, or put quotes around text in brackets")
    if isinstance(value, Mapping):
        raise ValueError("takes one value, not keys; put quotes around text that holds `: ` or braces")
    return str(value)


def _text(value: Any, context: Context) -> str:
    if isinstance(value, Written) and value.comment:
        whole = json.dumps(value + value.comment, ensure_ascii=False)
        context.warn(f"ends at its `#`, which starts a comment; to keep the rest, write {whole}", value)
    text = " ".join(single(value).split())
    if len(text) > limits.TEXT_CHARACTERS:
        raise ValueError(f"is longer than the limit of {limits.TEXT_CHARACTERS:,} characters; shorten it")
    if CONTROL.search(text):
        raise ValueError("holds a control character; remove it")
    return text


def _title(value: Any, context: Context) -> str:
    if placeholder := re.search(r"\{\w+\}", text := _text(value, context)):
        advice = "only a table's title has a placeholder, which is `{refrigerant}`"
        context.warn(f"prints {quoted(placeholder[0])} as it stands, with its braces; {advice}", value)
    return text


def _bounded(value: float, text: Any, least: float, most: float, show: Callable[[float], str]) -> float:
    if not least - 1e-12 * abs(least) <= value <= most + 1e-12 * abs(most):
        raise ValueError(f"{quoted(text)} is out of range; use a value from {show(least)} to {show(most)}")
    return value


def far_outside(read: q.Quantity) -> str:
    """Return the warning text for a quantity that is far outside its usual range."""
    shown = (
        ""
        if tidy(read.written) == str(read)
        else f", which is {read.dimension.shown.from_si(read.value):.4g} {read.dimension.shown.symbol},"
    )
    return f"{quoted(read.written)}{shown} is far outside the usual range; check the number and its unit"


def usually(read: Read, dimension: q.Dimension, least: float, most: float) -> Read:
    """Return `read` with a warning for a magnitude outside `least` to `most`, in SI. Zero gives no warning."""

    def parse(value: Any, context: Context) -> Any:
        result = read.parse(value, context)
        found = result if isinstance(result, q.Quantity) else q.Quantity(result, dimension, written=str(value))
        if found.dimension is dimension and found.value and not least <= abs(found.value) <= most:
            context.warn(far_outside(found), value)
        return result

    return replace(read, parse=parse)


def measured(*options: tuple[q.Dimension, float, float]) -> Read:
    """Return a reader of a `Quantity`, for fields where the unit says what is meant.

    Each option is an accepted dimension with its minimum and maximum in SI.
    """

    def parse(value: Any, context: Context) -> q.Quantity:
        read = q.parse_quantity(part_of(value, single(value)), *(dimension for dimension, _, _ in options))
        least, most = next(bounds for dimension, *bounds in options if dimension is read.dimension)
        _bounded(read.value, value, least, most, read.dimension.show)
        if read.doubt:
            context.warn(read.doubt, value)
        elif not read.dimension.is_usual(read.value):
            context.warn(far_outside(read), value)
        if read.dimension is q.PRESSURE and re.search(r"(?i)(bar|pa)$", written := tidy(single(value))):
            context.warn(
                f"{quoted(written)} is taken as absolute; to be clear, write `{written}(a)` or `{written}(g)`", value
            )
        return read

    return Read(parse, str, lambda: {"type": "string"})


def quantity(dimension: q.Dimension, least: float, most: float) -> Read:
    """Return a reader that converts a quantity to its SI value, which must be from `least` to `most`."""
    inner = measured((dimension, least, most))
    return Read(lambda value, context: inner.parse(value, context).value, dimension.show, inner.schema)


def number(least: float, most: float) -> Read:
    """Return a reader of a plain number from `least` to `most`, which may be written as a percentage."""

    def parse(value: Any, _: Context) -> float:
        text = single(value)
        read = q.parse_quantity(text, q.SHARE).value if "%" in text else parse_number(text)
        if most <= 1 < read <= 100 * most and "%" not in text:
            raise ValueError(f"{quoted(value)} is more than 100 %; if it is a percentage, write `{text} %`")
        return _bounded(read, value, least, most, "{:g}".format)

    return Read(parse)


def whole(least: int, most: int) -> Read:
    """Return a reader of a whole number from `least` to `most`."""

    def parse(value: Any, context: Context) -> int:
        read = number(least, most).parse(value, context)
        if read != int(read):
            raise ValueError(f"{quoted(value)} is not a whole number; give a count")
        return int(read)

    return Read(parse)


def share(least: float, most: float) -> Read:
    """Return a reader of a percentage, as a fraction. Only zero may omit `%`, since 4 and 0.04 are both ordinary."""
    inner = quantity(q.SHARE, least, most)
    return Read(lambda value, context: inner.parse("0 %" if value in ("0", 0) else value, context), inner.show)


def choice(options: Iterable[str], synonyms: Mapping[str, str] | None = None) -> Read:
    """Return a reader that accepts one of `options` or a synonym, in any letter case, and gives the option's name."""
    names = list(options)
    known = {fold(name): name for name in names} | dict(synonyms or {})

    def parse(value: Any, _: Context) -> str:
        if (key := fold(tidy(single(value)))) not in known:
            raise ValueError(f"{quoted(value)} is not known; {suggestion(single(value), names)}")
        return known[key]

    return Read(parse, schema=lambda: {"enum": names})


def part_of(whole: Any, text: str) -> str:
    """Return `text` with the file position of `whole`, so that messages about it name the right line."""
    return Written.of(text, whole.at) if isinstance(whole, Written) else text


def in_words(value: Any, item: Read, context: Context) -> Any:
    """Split text like `suction, discharge and liquid` into a list, unless it is valid as one item."""
    if not isinstance(value, str) or item is TEXT or len(parts := re.split(r", +(?:and +)?| +and +", value)) < 2:
        return value
    try:
        item.parse(value, context)
    except ValueError:
        return [part_of(value, part) for part in parts]
    return value


def many(item: Read, unique: bool = True, empty: bool = False) -> Read:
    """Return a reader of one value or a list of them, which gives a tuple. `empty` allows an empty list."""

    def parse(value: Any, context: Context) -> tuple[Any, ...]:
        value = in_words(value, item, context)
        items = list(enumerate(value)) if isinstance(value, list | tuple) else [(None, value)]
        if not (items or empty) or len(items) > limits.SWEEP_VALUES:
            raise ValueError(f"needs from 1 to {limits.SWEEP_VALUES:,} values; it has {len(items):,}")
        values = each(items, lambda entry: item.parse(entry, context))
        shown = [str(item.show(entry)) for entry in values] if unique else []
        if repeated := [index for index, entry in enumerate(shown) if entry in shown[:index]]:
            fail(
                ((index,), ValueError(f"{quoted(value[index])} repeats an earlier value; remove it"))
                for index in repeated
            )
        return tuple(values)

    return Read(
        parse,
        lambda values: [item.show(value) for value in values],
        lambda: {"anyOf": [item.schema(), {"type": "array", "items": item.schema()}]},
    )


def block(model: type[Keys]) -> Read:
    """Return a reader of a block of keys, for use inside another reader."""
    return Read(
        lambda value, context: model.model_validate(value, context=context),
        lambda value: value.model_dump(by_alias=True, exclude_none=True),
        lambda: {"$model": model},
    )


def _switch(value: Any, context: Context) -> bool:
    answer = choice(("true", "false"), {"yes": "true", "on": "true", "no": "false", "off": "false"})
    return bool(answer.parse(value, context) == "true")


TEXT = Read(_text)
TITLE = Read(_title)
TEMPERATURE = quantity(q.TEMPERATURE, 1, 1000)
DIFFERENCE = quantity(q.DIFFERENCE, 0, 300)
PRESSURE = quantity(q.PRESSURE, 100, 1e8)
DESIGN_PRESSURE = quantity(q.DESIGN_PRESSURE, 100, 1e8)

Text = Annotated[str, TEXT]
Title = Annotated[str, TITLE]
Switch = Annotated[bool, Read(_switch, schema=lambda: {"type": "boolean"})]
Temperature = Annotated[float, TEMPERATURE]
Difference = Annotated[float, DIFFERENCE]
Pressure = Annotated[float, PRESSURE]
DesignPressure = Annotated[float, DESIGN_PRESSURE]
Density = Annotated[float, quantity(q.DENSITY, 100, 50_000)]
Roughness = Annotated[float, quantity(q.THICKNESS, 0, 0.005)]
Load = Annotated[float, quantity(q.POWER, 1, 1e9)]
Length = Annotated[float, quantity(q.LENGTH, 0, 1e5)]
RatedPressure = Annotated[float, quantity(q.RATING, ATMOSPHERE + 1e4, 1e8)]


def single_schema(title: str) -> dict[str, Any]:
    """Return the JSON Schema of one value, with the name by which a form calls it."""
    return {"type": ["string", "number"], "title": title}


def pairs_schema(title: str, name: str, value: str | dict[str, Any]) -> dict[str, Any]:
    """Return the JSON Schema of a mapping whose keys the user chooses. `name` and `value` head a form's columns."""
    values = single_schema(value) if isinstance(value, str) else value
    return {"type": "object", "title": title, "propertyNames": {"title": name}, "additionalProperties": values}
