"""One table from its keys, without a spec."""

from dataclasses import replace
from typing import Any

from tablegen.errors import InputError, Problem
from tablegen.input.mappings import from_mapping
from tablegen.publishing.book import compute, table_models
from tablegen.publishing.computed import Table
from tablegen.spec.book import Settings, Spec, read_spec

OF_SEVERAL_TABLES = ("tables", "text")


def _spec_of(keys: dict[str, Any]) -> Spec:
    kinds = table_models()
    of_a_table = {name for model in kinds.values() for name in model.names()}
    of_the_book = {name: keys[name] for name in Settings.names() if name in keys and name not in of_a_table}
    own = {name: value for name, value in keys.items() if name not in of_the_book}
    return read_spec(from_mapping(of_the_book | {"tables": [own]}, unnamed=("tables", 0)), kinds)


def table(**keys: Any) -> Table:
    """Compute one table from the keys that it would have in a spec. Raises InputError with every mistake in them.

    Keys of the whole book, like `language` or `pipes`, are taken too. Several refrigerants stand side by side.
    """
    for name in OF_SEVERAL_TABLES:
        if name in keys:
            raise InputError(Problem("is for a whole book; give the keys to `tablegen.load`", key=name))
    spec = _spec_of(keys)
    if spec.tables[1:]:
        across = {"refrigerant": keys.pop("refrigerant", None), **(keys.get("across") or {})}
        spec = _spec_of(keys | {"across": across})
    if spec.tables[1:]:
        raise InputError(Problem("these keys make several tables; give them to `tablegen.load`"))
    table_id = spec.tables[0].id
    return compute(replace(spec, name=table_id)).tables[table_id]
