"""What each column of a schedule of circuits is for, by its heading."""

import re

from tablegen.input import quantities as q
from tablegen.input.list_columns import Column, unit_in
from tablegen.input.numbers import tidy

_NUMBER = r"(?: ?(?:number|no\.?|nr\.?|name|id|tag|#))?"
_LOAD = r"(?:load|capacity|duty|cap\.|kapasitesi|kapasite|yükü?)"
_TEMPERATURE = r"(?: temp(?:erature|\.)?)?"
_HEIGHT = r"(?:vert(?:ical|\.)?(?: (?:run|length|drop|lift))?|height|elev(?:ation|\.)?|lift|rise|drop|fall|up|down)"
_PIPE = r"(?:(?:pipe|piping|line|suction|branch|one[ -]way|actual) )"
# A role, its rank among columns of that role, the name, and what a unit after the name must measure.
ROLES: tuple[tuple[str, int, str, q.Dimension | None], ...] = (
    ("circuit", 2, rf"(?:circuit|ckt\.?|circ\.?|devre){_NUMBER}", None),
    ("circuit", 1, rf"(?:evaporator|system|sys\.?|tag){_NUMBER}|evap\.? ?(?:no\.?|id|#)", None),
    ("circuit", 0, rf"(?:name|case|fixture|room|coil|unit){_NUMBER}", None),
    ("circuit", -1, r"pos(?:ition|\.)?|item|ref\.?|n[or]\.?", None),
    ("min_load", 1, rf"min(?:imum|\.)? {_LOAD}", q.POWER),
    ("load", 2, rf"(?:total|circuit)(?: (?:design|refrigeration|cooling))?(?: {_LOAD})?", q.POWER),
    ("load", 1, rf"(?:(?:design|required|cooling|refrigerating|refrigeration|soğutma) )*{_LOAD}", q.POWER),
    (
        "evaporating",
        1,
        rf"(?:design )?(?:evaporating|evaporation|evaporator|evap\.?|buharlaşma|te|to|t0){_TEMPERATURE}",
        q.TEMPERATURE,
    ),
    ("evaporating", 0, rf"sst|(?:(?:saturated|sat\.?) )?suct(?:ion|\.)?{_TEMPERATURE}", q.TEMPERATURE),
    ("superheat", 1, r"superheat", q.DIFFERENCE),
    ("equivalent_length", 1, r"(?:total )?(?:equivalent|equiv\.?|eq\.?) (?:length|run)", q.LENGTH),
    (
        "length",
        2,
        rf"{_PIPE}*(?:run(?: length)?|length of run|distance(?: to rack)?)|{_PIPE}+length|boru boyu",
        q.LENGTH,
    ),
    ("length", 0, r"length|uzunluk", q.LENGTH),
    ("rise", 1, r"(?:suction (?:line )?)?(?:vertical )?riser?(?: height)?", q.LENGTH),
    ("liquid_rise", 1, r"liquid(?: line)? (?:lift|riser?)", q.LENGTH),
    ("liquid_length", 1, r"liquid(?: line)? (?:run(?: length)?|length)", q.LENGTH),
    ("horizontal", 1, r"horiz(?:ontal|\.)?(?: (?:run|length))?", q.LENGTH),
    ("height", 1, rf"(?:(?:liquid|suction|pipe|line) )*{_HEIGHT}", q.LENGTH),
    ("rack", 1, rf"(?:rack|pack|suction group|group|header){_NUMBER}", None),
    ("quantity", 1, r"qty\.?|quantity|count|adet|(?:no\.?|number|#) of \w+|coils|coolers|evaporators|units", None),
    ("stage", 1, r"stage", None),
    ("remark", 1, r"description|notes?|remarks?|comments?|açiklama|product|application|model|location|defrost.*", None),
)
HEADED_BY_ITS_UNIT = r"(tons?|tr|btu/?hr?|mbh|kbtu/?h)"  # a bare kW may be the electric power


def schedule_column_of(index: int, heading: str) -> Column:
    """Work out a column's role and unit from its heading. The role is empty if the heading is not recognised.

    Whatever follows the name must be a unit of that role, so `Load per ft` is no load, and `Run time` no length.
    """
    text = tidy(heading[:100].replace("_", " ")).casefold().replace("i̇", "i")
    text = re.sub(r"btu/?hr? ?\(?[x×*] ?1,?000|1,?000 btu/?hr?", "mbh", text)
    if found := re.fullmatch(HEADED_BY_ITS_UNIT, unit_in(text)):
        return Column(index, heading, "load", found[1], rank=0)
    for role, rank, pattern, dimension in ROLES:
        if found := re.fullmatch(rf"(?:{pattern})(?![^\W\d])(.*)", text):
            unit = unit_in(found[1])
            is_a_share = role == "min_load" and unit == "%"
            if (not unit and text not in ("total", "to")) or is_a_share or (dimension and dimension.unit(unit)):
                return Column(index, heading, role, unit, rank)
    return Column(index, heading, "")
