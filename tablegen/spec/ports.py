"""A regulator maker's ports."""

from collections.abc import Mapping
from typing import Annotated, Any

from tablegen import limits
from tablegen.input import fields as f


def _ports(value: Any, context: f.Context) -> dict[str, float]:
    """Parse regulator ports into Cv by name, smallest first. In a plain list, each port is named by its Cv."""
    coefficient = f.number(1e-4, 1e5)
    if isinstance(value, list):
        ports = {f"{cv:g}": cv for cv in f.many(coefficient).parse(value, context)}
    elif isinstance(value, Mapping) and 0 < len(value) <= limits.PIPE_SIZES:
        pairs = f.each(
            [(name, name) for name in value],
            lambda name: (f.TEXT.parse(name, context), coefficient.parse(value[name], context)),
        )
        ports = dict(pairs)
    else:
        raise ValueError("needs each port's name and Cv, like {3/4: 6.4, 1: 11.7}")
    return dict(sorted(ports.items(), key=lambda port: port[1]))


Ports = Annotated[
    dict[str, float], f.Read(_ports, schema=lambda: f.pairs_schema("", "Port", "Cv") | {"type": ["object", "array"]})
]
