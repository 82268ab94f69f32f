"""The fields of a form, made from the schema of a block of keys and the values that it has."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from tablegen.input.fields import Keys
from tablegen.input.key_names import key_name, respelled
from tablegen.input.schema import key_schemas
from tablegen.input.yaml_text import Place
from tablegen.physics.pipes import PIPE_NAMES
from tablegen.spec.layers import FROM_THE_TOP, MERGED_BY_KEY, overlay
from tablegen.web.yaml_edit import written

# These come first, and are shown even when they are empty.
USUAL = (
    "kind", "line", "id", "title", "refrigerant", "fluid", "concentration", "temperature", "pipe", "sizes", "load",
    "flow", "evaporating", "condensing", "temperatures", "range", "superheat", "subcooling", "lines", "length", "rise",
    "fittings", "min_load", "drop", "practice", "models", "loads", "lengths", "lifts", "charges", "heights",
)  # fmt: skip
NEW_LINES_PRACTICE = "refrigeration"  # stated in every new line, so that the user sees that there is a choice
Schemas = Mapping[str, Mapping[str, Any]]


@dataclass(frozen=True)
class Field:
    place: Place  # as the file spells it
    key: str  # as a mistake names it
    name: str
    help: str
    value: str = ""
    inherited: str = ""
    inherited_key: str = ""
    options: tuple[str, ...] = ()  # the only values; none for free text
    suggestions: tuple[str, ...] = ()
    several: bool = False  # takes a list or keys
    required: bool = False
    children: tuple["Field", ...] = ()

    @property
    def label(self) -> str:
        """The key's name as the form shows it, with spaces for underscores and a capital first letter."""
        return self.name.replace("_", " ").capitalize()

    @property
    def is_filled(self) -> bool:
        """Whether this field, or any field inside it, has a value of its own."""
        return bool(self.value) or any(each.is_filled for each in self.children)

    @property
    def is_main(self) -> bool:
        """Whether this is a main field of the form: one that is filled, required, commonly used or inherited."""
        return self.is_filled or self.required or self.name in USUAL or bool(self.inherited)

    def leaves(self) -> Iterator["Field"]:
        """Yield the innermost fields under this one, or the field itself if it has no children."""
        yield from [leaf for each in self.children for leaf in each.leaves()] or [self]


@cache
def schemas_of(model: type[Keys]) -> Schemas:
    """Return the JSON Schema of each key of a model, with a `required` entry added."""
    model.model_rebuild()
    required = {details.alias or name for name, details in model.model_fields.items() if details.is_required()}
    return {name: schema | {"required": name in required} for name, schema in key_schemas(model).items()}


def _text(value: Any) -> str:
    return " ".join(value.split()) if isinstance(value, str) else "" if value is None else written(value)


def _options(schema: Mapping[str, Any]) -> tuple[str, ...]:
    return ("true", "false") if schema.get("type") == "boolean" else tuple(schema.get("enum", ()))


def fields_of(
    schemas: Schemas, block: Any, inherited: Any = None, place: Place = (), key: str = "", home: str = "defaults"
) -> tuple[Field, ...]:
    """Build the form fields for a block of keys, with the commonly used keys first.

    `inherited` holds the values that the block takes from the block named `home` if it does not give its own.
    """
    spelled = {key_name(each, schemas): each for each in block} if isinstance(block, Mapping) else {}
    own, below = respelled(block, schemas), respelled(inherited, schemas)
    in_force = overlay(below, own)
    fields = []
    for name, schema in schemas.items():
        value, given = own.get(name), below.get(name) if name in in_force else None
        field = Field(
            (*place, spelled.get(name, name)),
            f"{key}.{name}".lstrip("."),
            name,
            re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", schema["description"]),
            inherited_key=name if name in FROM_THE_TOP else f"{home}.{name}",
            required=schema["required"],
        )
        if "$model" in schema and (value is None or isinstance(value, Mapping)):
            merged = given if value is None or name in MERGED_BY_KEY else None
            inner = fields_of(schemas_of(schema["$model"]), value, merged, field.place, field.key, field.inherited_key)
            fields.append(replace(field, children=tuple(replace(each, required=False) for each in inner)))
            continue
        listed = (option for each in schema.get("anyOf", ()) for option in _options(each))
        fields.append(
            replace(
                field,
                value=_text(value),
                inherited=_text(given),
                options=_options(schema),
                suggestions=PIPE_NAMES if name == "pipe" else tuple(listed),
                several=bool(
                    re.search('"array"|"object"|model', json.dumps({**schema, "description": ""}, default=str))
                ),
            )
        )
    return tuple(sorted(fields, key=lambda each: USUAL.index(each.name) if each.name in USUAL else len(USUAL)))


def choosing(schemas: Schemas, key: str, options: Sequence[str]) -> Schemas:
    """Return the schemas with `options` as the allowed values of `key`, the key that selects a block's kind."""
    return {**schemas, key: {**schemas[key], "enum": list(options)}}


def field_of(key: object, fields: Sequence[Field]) -> str | None:
    """Return the key of the innermost field that contains `key`, so that an error can be shown at that field."""
    for field in fields:
        for own in (field.key, field.inherited_key if field.inherited or field.children else ""):
            if own and re.match(rf"{re.escape(own)}($|[.\[])", str(key)):
                return field_of(key, field.children) or field.key
    return None
