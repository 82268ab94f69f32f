"""A manifest's keys and values, which are SI, as the reader of a book would name and measure them."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from tablegen.document.sentences import capitalised
from tablegen.document.words import Words
from tablegen.editions.causes import KeyPath
from tablegen.input import fields as f
from tablegen.spec.across import AXES
from tablegen.spec.print_units import UnitKeys
from tablegen.units import SI, Unit, Units, twin

SI_UNITS = {unit.symbol: unit for unit in reversed(vars(SI).values()) if isinstance(unit, Unit)}
# The keys below these are names that the author gave, or that a standard gives.
OF_NAMED_THINGS = ("models", "pipes", "blends", "labels", "sizes", "accessories", "charge_rates")


def units_of(table: Mapping[str, Any]) -> Units:
    """Return the units in which a table of a manifest is printed."""
    with suppress(ValueError):
        chosen = {key: table[key] for key in ("units", "print_units") if key in table}
        return UnitKeys.model_validate(chosen, context=f.Context(Path())).units
    return SI


def key_in_words(words: Words, path: KeyPath) -> str:
    """Return the label that a page has for a key like `economics.electricity`, or else the key without its signs."""
    if axis := next((each for each in AXES.values() if tuple(each.path) == path), None):
        return words(axis.label)
    parts = [part.replace("_", " ") for part in path]
    if path[0] in OF_NAMED_THINGS and path[1:]:
        parts[1] = path[1]
    if path[0] == "models" and path[1:]:
        return ", ".join(parts[1:])
    if path[0] == "economics" and path[1:]:
        del parts[0]
    return capitalised(", ".join(parts))


def _quantity(words: Words, units: Units, text: str) -> str:
    if found := re.fullmatch(r"(-?[\d.]+(?:e[-+]?\d+)?) (.+)", text):
        currency, _, per = found[2].partition("/")
        with suppress(ValueError):
            if unit := SI_UNITS.get(found[2]):
                return words.measure(unit.to_si(float(found[1])), twin(unit, units))
            if per in ("kg", "m"):
                own = twin(SI_UNITS[per], units)
                return words.measure(float(found[1]), Unit(f"{currency}/{own.symbol}", "", 1 / own.factor))
    return text


def value_in_words(words: Words, units: Units, value: Any) -> str:
    """Return a key's value, with its quantities in `units`."""
    if value in (None, [], {}, ""):
        return words("changes.no_value")
    if isinstance(value, list):
        text = ", ".join(value_in_words(words, units, each) for each in value)
        return f"[{text}]" if len(value) > 1 else text
    if isinstance(value, Mapping):
        return "; ".join(f"{key}: {value_in_words(words, units, each)}" for key, each in value.items())
    return _quantity(words, units, value) if isinstance(value, str) else json.dumps(value)
