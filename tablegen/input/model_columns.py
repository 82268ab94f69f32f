"""What each column of a list of models is for, by its heading."""

import re

from tablegen.input.list_columns import Column, unit_in
from tablegen.input.numbers import tidy

_LOAD = r"(?:load|capacity|duty|cap\.|kapasitesi|kapasite|yük)"
_TEMPERATURE = r"(?: temp(?:erature|\.)?)?"
ROLES = {
    "model": r"(?:(?:outdoor |condensing )?unit |outdoor )?model(?: (?:number|no\.?|nr\.?|name|code|#))?|name|type",
    "min_load": rf"min(?:imum|\.)? (?:cooling )?{_LOAD}",
    "load": rf"(?:(?:nominal|rated|total|net|cooling|refrigerating|refrigeration|soğutma) )*{_LOAD}|cooling",
    "rated_size": r"rated (?:suction |vapou?r )?(?:line |tube )?size",
    "evaporating": rf"(?:evaporating|evap\.?|sst){_TEMPERATURE}|(?:saturated )?suction temp(?:erature|\.)?",
    "condensing": rf"(?:condensing|cond\.?|sct){_TEMPERATURE}",
    "superheat": r"superheat",
    "subcooling": r"sub-?cooling",
    "return_gas": rf"return gas{_TEMPERATURE}",
    "liquid_temperature": r"liquid temp(?:erature|\.)?",
    "remark": r"description|notes?|remarks?|comments?|açiklama",
}
HEADED_BY_ITS_UNIT = r"(?:(?:nominal|rated) )?(tons?|btu/?h|btu/hr|mbh)"  # a bare kW may be the electric power


def model_column_of(index: int, heading: str) -> Column:
    """Work out a column's role and unit from its heading. The role is empty if the heading is not recognised."""
    text = tidy(heading[:100].replace("_", " ")).casefold().replace("i̇", "i")
    if found := re.fullmatch(HEADED_BY_ITS_UNIT, text):
        return Column(index, heading, "load", found[1], rank=0)
    for role, pattern in ROLES.items():
        found = re.fullmatch(rf"(?:{pattern})(?![^\W\d])(.*)", text)
        unit = unit_in(found[1]) if found else ""
        # `Model year` names no model, and `Capacity, heating` is no cooling load.
        is_another_column = bool(unit) if role == "model" else re.search(r"heat|input|power|factor", unit) is not None
        if found and not is_another_column:
            return Column(index, heading, role, unit, rank=0 if text in ("name", "type") else 1)
    return Column(index, heading, "")
