"""The keys `page` and `margins`."""

import re
from collections.abc import Mapping
from typing import Any

from tablegen.errors import quoted
from tablegen.input import fields as f
from tablegen.input import quantities as q
from tablegen.input.numbers import fold, tidy
from tablegen.paper import A4, INCH, LETTER, MILLIMETRE, FacingMargins, Margins, PageSize


def _in_millimetres(name: str, width: float, height: float) -> PageSize:
    return PageSize(name, round(width * MILLIMETRE, 2), round(height * MILLIMETRE, 2))


NAMED_SIZES = (
    A4,
    LETTER,
    _in_millimetres("A3", 297, 420),
    _in_millimetres("A5", 148, 210),
    _in_millimetres("B5", 176, 250),
    PageSize("Legal", 8.5 * INCH, 14 * INCH),
)
SHORTEST_SIDE, LONGEST_SIDE = 105 * MILLIMETRE, 22 * INCH  # the longest is Word's limit
SMALLEST_MARGINS = Margins(*(each * MILLIMETRE for each in (9.5, 4.5, 9.5, 4.5)))  # running heads stand in two of them
OF_FACING_PAGES = ("top", "outside", "bottom", "inside")
TWO_SIDES = re.compile(r"(?i)(.*?[^a-z ]|.*?(?:mm|cm|in|inch|inches|pt)) *(?:x|×|by) *(\d.*)")
HOW_TO_WRITE = "write `A4`, `Letter`, or a width and a height like `6 x 9 in` or `170 x 240 mm`"


def _points(text: str, unit: str = "") -> float:
    """Read a length, which may be in printers' points. `unit` serves a bare number."""
    if text.lower().endswith("pt") or (unit.lower() == "pt" and text[-1:].isdigit()):
        return _points(re.sub("(?i) *pt$", "", text), "in") / INCH
    return q.parse_quantity(text, q.THICKNESS, unit=unit).value * 1000 * MILLIMETRE


def _page(value: Any, _: f.Context) -> PageSize:
    text = tidy(f.single(value))
    for size in NAMED_SIZES:
        if fold(text) in (fold(size.name), fold(f"{size.name} portrait")):
            return size
        if fold(text) == fold(f"{size.name} landscape"):
            return PageSize(f"{size.name} landscape", size.height, size.width)
    sides = TWO_SIDES.fullmatch(text)
    if not sides:
        raise ValueError(f"{quoted(value)} is not a size of page; {HOW_TO_WRITE}")
    unit = re.sub(r".*[\d¼-¾⅐-⅞] *", "", sides[2])
    if not unit:
        raise ValueError(f"{quoted(value)} has no unit; {HOW_TO_WRITE}")
    width, height = (round(_points(side, unit), 2) for side in sides.groups())
    if not SHORTEST_SIDE - 0.01 <= min(width, height) <= max(width, height) <= LONGEST_SIDE:
        raise ValueError(f"{quoted(value)} is out of range; use sides from 105 mm (4.2 in) to 558 mm (22 in)")
    return PageSize(text, width, height)


def _named_margins(value: Mapping[str, Any]) -> Margins:
    given = {fold(name): _points(tidy(f.single(length))) for name, length in value.items()}
    for kind, names in ((Margins, Margins._fields), (FacingMargins, OF_FACING_PAGES)):
        if given.keys() == set(names):
            return kind(*(given[name] for name in names))
    raise ValueError("needs `top` and `bottom`, with either `left` and `right`, or `inside` and `outside`")


def _listed_margins(value: Any) -> Margins:
    lengths = re.split(", +", value) if isinstance(value, str) else value
    if not isinstance(lengths, list) or len(lengths) not in (1, 4):
        raise ValueError("takes one length, like `20 mm`, or a list of four: top, right, bottom and left")
    points = [_points(tidy(f.single(each))) for each in lengths]
    return Margins(*(points * 4)[:4])


def _margins(value: Any, _: f.Context) -> Margins:
    margins = _named_margins(value) if isinstance(value, Mapping) else _listed_margins(value)
    if any(given < least for given, least in zip(margins, SMALLEST_MARGINS, strict=True)):
        raise ValueError(
            "is too small; leave at least 5 mm (0.2 in) at the sides, "
            "and 10 mm (0.4 in) at the top and bottom, where the running heads stand"
        )
    return margins


def _shown(margins: Margins) -> dict[str, str]:
    names = OF_FACING_PAGES if isinstance(margins, FacingMargins) else Margins._fields
    return {name: f"{points / MILLIMETRE:.4g} mm" for name, points in zip(names, margins, strict=True)}


def _schema() -> dict[str, Any]:
    return {"anyOf": [*f.many(f.TEXT).schema()["anyOf"], f.pairs_schema("Each side", "Side", "Margin")]}


PAGE = f.Read(_page, lambda size: size.name, lambda: {"type": "string"})
MARGINS = f.Read(_margins, _shown, _schema)
