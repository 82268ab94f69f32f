"""The key `practice`: the name of a design practice, or the user's own guidelines."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, get_args

from tablegen.errors import quoted
from tablegen.input import fields as f
from tablegen.input import quantities as q
from tablegen.lines.practice import DEFAULT_PRACTICE, OWN, PRACTICES, Limit, LineRole, Practice, own_practice
from tablegen.units import SI

DROP = f.usually(f.measured((q.DIFFERENCE, 1e-3, 100), (q.DROP, 1.0, 1e8)), q.DIFFERENCE, 0.01, 12)
NAME = f.choice(PRACTICES, {"ac": "air-conditioning", "airconditioning": "air-conditioning"})


class OwnPractice(f.Keys):
    """Your own guidelines for the pressure drop of a whole line. A line that you leave out keeps Richards' figure."""

    suction: Annotated[q.Quantity | None, DROP] = None
    """The maximum drop in saturation temperature or in pressure of a suction line, like `1.5 °F` or `3 psi`."""
    discharge: Annotated[q.Quantity | None, DROP] = None
    """The maximum drop in saturation temperature or in pressure of a discharge line."""
    liquid: Annotated[q.Quantity | None, DROP] = None
    """The maximum drop in saturation temperature or in pressure of a liquid line. Only friction in the pipe and its
    fittings counts."""


def _pairs(text: str) -> dict[str, str]:
    """Parse guidelines given as text, such as `suction: 1.5 F, liquid: 3 psi`, into the drop for each line."""
    pairs: dict[str, str] = {}
    for part in re.split(r"[,;]\s*(?=[^\W\d]+\s*[:=])", text.strip("{} ")):
        line, _, drop = (each.strip() for each in part.replace("=", ":").partition(":"))
        if line.casefold() not in get_args(LineRole):
            raise ValueError(f"has a guideline for {quoted(line)}; name only `suction`, `discharge` and `liquid`")
        if line in pairs:
            raise ValueError(f"gives `{line}` a second time; keep one of the two")
        pairs[line] = f.part_of(text, drop)
    return pairs


def _practice(value: Any, context: f.Context) -> Practice:
    if isinstance(value, str) and re.search("[:=]", value):
        value = _pairs(value)
    if not isinstance(value, Mapping):
        if re.match(r"\s*\d", str(value)):
            raise ValueError("names no line; write your own guideline like `{suction: 1.5 °F}`")
        return PRACTICES[NAME.parse(value, context)]
    stated = OwnPractice.model_validate(value, context=context)
    drops = {role: drop for role in get_args(LineRole) if (drop := getattr(stated, role))}
    if not drops:
        raise ValueError("names no line; give at least one guideline, like `{suction: 1.5 °F}`")
    return own_practice({role: Limit(drop.value, drop.dimension.shown) for role, drop in drops.items()})


def _shown(practice: Practice) -> str | dict[str, str]:
    if practice.name != OWN:
        return practice.name
    guidelines = {role: practice.guideline(role) for role in get_args(LineRole)}
    return {
        role: (q.DROP if each.drop.unit is SI.drop else q.DIFFERENCE).show(each.drop.value)
        for role, each in guidelines.items()
        if each.drop == each.ammonia_drop
    }


PRACTICE = f.Read(
    _practice,
    _shown,
    lambda: {
        "anyOf": [
            {"type": "string", "title": "A usual practice", **NAME.schema()},
            f.block(OwnPractice).schema() | {"title": "Your own limits"},
        ]
    },
)


class PracticeKeys(f.Keys):
    practice: Annotated[Practice, PRACTICE] = DEFAULT_PRACTICE
    """The guidelines for pressure drop that choose the size: `richards` (default), `refrigeration`,
    `air-conditioning`, or your own, like `{suction: 1.5 °F, liquid: 3 psi}`."""
