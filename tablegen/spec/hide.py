"""The key `hide`: the parts of a book, and the computed notes, that a publisher may leave out."""

from typing import Any

from tablegen.errors import quoted
from tablegen.input import fields as f
from tablegen.input.numbers import fold

OF_A_BOOK = {
    "cover": "The cover",
    "contents": "The table of contents",
    "guide": "The page on how to use the tables",
    "method": "The method pages",
}
NOTE_NAMES = {
    "explanation": "Notes that only explain the method",
    "limits": "The length factors and the formulas",
    "formulas": "The formulas",
    "factors": "The factors for other conditions",
    "price-factors": "The factors for other prices",
    "risers": "The minimum loads of risers",
    "subcooling": "The subcooling that a liquid line needs",
    "accuracy": "Notes on estimates, and on the range of the method",
}
OF_AN_OPTIMUM_TABLE = {
    "optimum-capacities": "The table of optimum capacities",
    "size-to-use": "The table of the size to use",
    "comparison": "The table that compares the optimum with a limit",
    "worth": "The table of what the optimum is worth",
}
OF_A_TABLE = {
    "basis": "The assumptions",
    "bore": "The Bore column",
    **NOTE_NAMES,
    "examples": "The worked examples",
    **OF_AN_OPTIMUM_TABLE,
}
WITHIN = {"formulas": "limits", "price-factors": "factors"}  # what goes with another part
OTHER_NAMES = {
    "formula": "formulas",
    "corrections": "factors",
    "correction_factors": "factors",
    "assumptions": "basis",
    "table_of_contents": "contents",
    "example": "examples",
    "sizes_to_use": "size-to-use",
}
PROTECTIVE = ("shading", "shade", "shaded", "do_not_use", "†", "dagger", "marks", "footnotes", "warnings", "rating")
CANNOT_BE_HIDDEN = (
    "cannot be hidden, because the shading, marks and footnotes tell the reader which sizes must not be used; "
    "to print a table without them, leave those sizes out with `sizes`"
)
PART = f.choice((*OF_A_BOOK, *OF_A_TABLE), OTHER_NAMES)


def _of_a_book(value: Any, context: f.Context) -> str:
    name = fold(f.single(value))
    if name in PROTECTIVE:
        raise ValueError(f"{quoted(value)} {CANNOT_BE_HIDDEN}")
    if name == "notes":
        raise ValueError(f"{quoted(value)} does not say which notes; name any of {', '.join(NOTE_NAMES)}")
    return str(PART.parse(value, context))


def _of_a_table(value: Any, context: f.Context) -> str:
    if (name := _of_a_book(value, context)) in OF_A_BOOK:
        raise ValueError(f"{quoted(value)} is a part of the whole book; move it to `hide` at the top of the file")
    return name


def _with_the_books(value: Any, context: f.Context) -> tuple[str, ...] | None:
    own = () if value is None else _IN_A_TABLE.parse(value, context)
    return tuple(name for name in OF_A_TABLE if name in (*own, *context.hidden)) or None


IN_A_BOOK = f.many(f.Read(_of_a_book, schema=PART.schema), empty=True)
_IN_A_TABLE = f.many(f.Read(_of_a_table, schema=lambda: {"enum": list(OF_A_TABLE)}), empty=True)
IN_A_TABLE = f.Read(_with_the_books, list, _IN_A_TABLE.schema)
