"""JSON Schemas for editors, drawn from the same models that validate."""

from collections.abc import Mapping
from typing import Any, get_args

from tablegen.input.fields import Keys, Read


def file_schema(top: type[Keys], listed: str, chooser: str, variants: Mapping[str, type[Keys]]) -> dict[str, Any]:
    """Return the JSON Schema of a file whose key `listed` holds blocks, each choosing its model by `chooser`."""
    definitions: dict[str, Any] = {}
    schema = _object(top, definitions)
    defaults: dict[str, Any] = {}
    for name, model in variants.items():
        # Any key may come from `defaults`, so none can be required of the block itself.
        variant: dict[str, Any] = _object(model, definitions) | {"required": []}
        variant["properties"][chooser] = {"const": name, "description": variant["properties"][chooser]["description"]}
        definitions[name] = variant
        for key, keys_schema in variant["properties"].items():
            options = defaults.setdefault(key, {"anyOf": []})["anyOf"]
            options += [] if keys_schema in options else [keys_schema]
    items = {"anyOf": [{"$ref": f"#/$defs/{name}"} for name in variants]}
    schema["properties"][listed] |= {"type": "array", "minItems": 1, "items": items}
    schema["required"].remove(listed)  # another file may give them
    schema["anyOf"] = [{"required": [key]} for key in (listed, "extends", "schedule") if key in schema["properties"]]
    schema["properties"]["defaults"] |= {"properties": defaults, "additionalProperties": False}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "$defs": definitions}


def key_schemas(model: type[Keys]) -> dict[str, dict[str, Any]]:
    """Return the schema and description of each key of a model. A nested block stays `{"$model": its model}`."""
    return {
        details.alias or name: _field([*details.metadata, details.annotation])
        | {"description": " ".join((details.description or "").split())}
        for name, details in model.model_fields.items()
    }


def _object(model: type[Keys], definitions: dict[str, Any]) -> dict[str, Any]:
    model.model_rebuild()
    properties = {
        name: _resolved(schema, definitions) | {"description": schema["description"]}
        for name, schema in key_schemas(model).items()
    }
    return {
        "type": "object",
        "description": model.__doc__,
        "properties": properties,
        "required": [details.alias or name for name, details in model.model_fields.items() if details.is_required()],
        "additionalProperties": False,
    }


def _field(parts: list[Any]) -> dict[str, Any]:
    """The first reader in a field's annotation, or else the block of keys that it holds."""
    for part in parts:
        if isinstance(part, Read):
            return part.schema()
    for part in parts:
        if isinstance(part, type) and issubclass(part, Keys):
            return {"$model": part}
        if found := _field(list(get_args(part))):
            return found
    return {}


def _resolved(schema: Any, definitions: dict[str, Any]) -> Any:
    if isinstance(schema, list):
        return [_resolved(part, definitions) for part in schema]
    if not isinstance(schema, dict):
        return schema
    if model := schema.get("$model"):
        if model.__name__ not in definitions:
            definitions[model.__name__] = {}  # a block may hold its own kind
            definitions[model.__name__] = _object(model, definitions)
        return {"$ref": f"#/$defs/{model.__name__}"}
    return {key: _resolved(part, definitions) for key, part in schema.items()}
