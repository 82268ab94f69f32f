"""The maximum equivalent length of each model's liquid line, by size and lift."""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import product
from typing import Annotated, Self

from pydantic import field_validator, model_validator

from tablegen.document.layout import Cell, Layout, Note
from tablegen.document.marks import Footnote, Place, with_footnotes
from tablegen.document.words import Words
from tablegen.input import fields as f
from tablegen.input import quantities as q
from tablegen.input.sweeps import sweep_of
from tablegen.lines.cycle import Line
from tablegen.physics.conditions import Condition, Conditions
from tablegen.physics.masks import Masks
from tablegen.physics.pipes import Size
from tablegen.selection.by_length import longest_line, smallest_sizes
from tablegen.selection.trials import Trial
from tablegen.spec.cycle_keys import LINE
from tablegen.spec.runs import Accessories
from tablegen.tables.common.pivot import pivot
from tablegen.tables.common.result import Field, Result, key, printed
from tablegen.tables.models.keys import ModelRow, ModelTable
from tablegen.tables.models.page import ModelPage, conditions_of, model_and_size_fields
from tablegen.units import FOOT, SI

USUAL_SIZES = 3
TRIALS_FOR_A_CELL = 10  # about so many are needed to find one length
SEARCH_ENDS = "max_length"


class Keys(ModelTable):
    """The maximum equivalent length of a liquid line for each model or load, size and lift."""

    lines: Annotated[tuple[Line, ...], f.many(LINE)] = ("liquid",)
    """The line, which is always `liquid`."""
    lifts: Annotated[tuple[float, ...], sweep_of(q.LENGTH, -1e3, 1e3)]
    """Heights of the evaporator above the condenser: a list, or a range. A fall is negative."""
    accessories: Accessories = {}
    """Fixed pressure drops at full load, by name, like `{drier: 3 psi}`. They count for every model."""
    max_length: Annotated[float | None, f.quantity(q.LENGTH, 1, 1e4)] = None
    """The longest line that is printed, for every model. Default: 150 m or 500 ft."""

    not_inherited = ("limit", "lines")

    @field_validator("lines")
    @classmethod
    def _is_the_liquid_line(cls, lines: tuple[Line, ...]) -> tuple[Line, ...]:
        if lines != ("liquid",):
            raise ValueError("this kind of table is for the liquid line; remove it")
        return lines

    @model_validator(mode="after")
    def _can_check_flashing(self) -> Self:
        for row in self.model_rows():
            line = self.line_keys(row, "liquid", self.temperatures_of(row, "liquid")[0])
            if not (line.subcooling_is_stated or line.gas_cooler):
                message = "is missing, and it decides how long a liquid line may be; add it, like `subcooling: 10 °F`"
                f.fail([(("subcooling",), ValueError(message))])
        if max(map(abs, self.lifts)) > self.longest * (1 + 1e-9):
            f.fail([(("lifts",), ValueError("has a lift that is longer than `max_length`; remove it, or raise that"))])
        return self

    @property
    def longest(self) -> float:
        return self.max_length or (150.0 if self.units.system is SI else 500 * FOOT)

    def usual_sizes(self, row: ModelRow) -> list[Size]:
        """A few sizes, from the smallest in which the liquid is not too fast."""
        duties = self.possible_duties(row, "liquid")
        return smallest_sizes(duties[0], USUAL_SIZES) if duties else []

    def cell_count(self) -> int:
        """Count the cells. Each takes several trials of a line, and so costs as much time as many cells of an array."""
        rows = len(self.model_rows()) * (len(self.stated_sizes("liquid")) or USUAL_SIZES)
        return (
            TRIALS_FOR_A_CELL * self.CELLS_FOR_A_LINE * rows * len(self.lifts) * (len(self.temperatures("liquid")) or 1)
        )


@dataclass(frozen=True)
class _Cell:
    evaporating: float
    conditions: Conditions
    length: float = math.nan
    limited_by: str = ""
    is_the_models_limit: bool = False

    @property
    def printed_limit(self) -> str:
        """What the page says to end the line. It is empty for a dash."""
        if self.is_the_models_limit:
            return "model"
        return self.limited_by if math.isfinite(self.length) else ""


def _limit_of(too_long: Trial | None) -> str:
    """The code of the check that ends the line, as in the JSON of `size`; or `guideline`, or `max_length`."""
    if too_long is None:
        return SEARCH_ENDS
    return next((check.code for check in too_long.checks if check.verdict == "fail"), "guideline")


def _cell(page: ModelPage, keys: Keys, row: ModelRow, size: Size, lift: float, evaporating: float) -> _Cell:
    duty = page.duty(row, "liquid", evaporating)
    if isinstance(duty, frozenset):
        return _Cell(evaporating, duty)
    if exceeded := row.model.limits_exceeded(lift=lift):
        return _Cell(evaporating, exceeded)
    longest = min(keys.longest, row.model.max_length or math.inf)
    length, fitting, too_long = longest_line(duty, size, lift, longest)
    if fitting:
        is_the_models_limit = too_long is None and longest < keys.longest
        return _Cell(evaporating, page.printed(fitting), length, _limit_of(too_long), is_the_models_limit)
    assert too_long
    conditions = conditions_of(too_long, True) or frozenset({Condition.OVER_GUIDELINE})
    return _Cell(evaporating, conditions, limited_by=_limit_of(too_long))


def _length(words: Words, length: float) -> Cell:
    """In whole units and rounded down, so that the printed length still passes."""
    return words.fixed(math.floor(length + 1e-6) if math.isfinite(length) else length, 0)


def build(keys: Keys, words: Words) -> Result:
    """Find the maximum length for each model, size and lift."""
    page, units = ModelPage(keys, words), keys.units
    rows: list[tuple[ModelRow, Size, list[_Cell]]] = []
    for row in page.rows:
        columns = list(product(keys.temperatures_of(row, "liquid"), keys.lifts))
        for size in keys.listed_sizes(row):
            rows.append((row, size, [_cell(page, keys, row, size, lift, each) for each, lift in columns]))
    page.check_that_a_cell_exists()
    cells = [own for _, _, own in rows]
    lengths = [[each.length for each in row] for row in cells]
    fields = model_and_size_fields(keys, rows) | {
        "lift": key(keys.lifts * (len(cells[0]) // len(keys.lifts)), units.length),
        "max_length": printed(lengths, units.length, lambda length, _: _length(words, length)),
        "limited_by": Field([[each.limited_by for each in row] for row in cells]),
    }
    conditions = [[each.conditions for each in row] for row in cells]
    return Result(fields, Masks.of_cells(conditions), lambda result: [_layout(page, keys, result, rows)])


def _layout(page: ModelPage, keys: Keys, result: Result, rows: list[tuple[ModelRow, Size, list[_Cell]]]) -> Layout:
    words, units = page.words, keys.units
    label = "head.lift_or_fall" if min(keys.lifts) < 0 else "head.lift_up_to"
    banner = words.heading("head.maximum_length", units.length)
    heading = page.size_heading("max_length", "lift", keys.lifts, label, banner)
    drafts = pivot(result, words, keys.precision, heading, [page.size_row(row, size) for row, size, _ in rows])
    limits = [[each.printed_limit for each in cells] for _, _, cells in rows]
    counts = Counter(each for row in limits for each in row if each not in ("", SEARCH_ENDS))
    usual, *rarer = [name for name, _ in counts.most_common()] or [""]
    fall = -min(keys.lifts)
    notes = [
        Note(words("models.heat_pump_lift")) if keys.heating else None,
        Note(words("models.length_use", lift=words.measure(max(keys.lifts), units.length)))
        if max(keys.lifts) >= 0
        else None,
        Note(words("models.length_ends", length=words.measure(keys.longest, units.length))),
        Note(words("models.usual_limit", reason=words(f"limited_by.{usual}")), name="explanation") if usual else None,
        Note(words("models.fall", fall=words.measure(fall, units.length)) if fall > 0 else words("models.no_fall")),
    ]
    layout = page.layout("liquid_length", heading, drafts, notes, [])
    return _with_limits_marked(words, layout, limits, rarer)


def _with_limits_marked(words: Words, layout: Layout, limits: list[list[str]], marked: list[str]) -> Layout:
    """A note names the limit that ends most of the lengths. Each of the others gets a letter."""
    footnotes: dict[Place, Footnote] = {}
    for row, of_the_row in enumerate(limits):
        for column, name in enumerate(of_the_row):
            if name in marked:
                text = words("models.limit", reason=words(f"limited_by.{name}"))
                footnotes[row, column] = Footnote(f"limited_by_{name}", text)
    return with_footnotes(layout, footnotes)
