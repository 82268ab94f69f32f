"""What the parts of an optimum table for one line share: their titles, their basis and their calculators."""

from dataclasses import replace
from functools import cache, partial

from tablegen.document import basis
from tablegen.document.basis import Assumptions
from tablegen.document.layout import Layout, Note
from tablegen.document.money import economic_basis
from tablegen.document.sentences import joined
from tablegen.document.words import Words
from tablegen.lines.cycle import Line
from tablegen.lines.service import SERVICES, maximum_velocity_of
from tablegen.physics.conditions import Condition
from tablegen.tables.common.design import OF_ONE_LOAD
from tablegen.tables.common.draft import DraftColumn, DraftRow, Heading, draft
from tablegen.tables.common.lookups import lookups
from tablegen.tables.common.placement import annotated, only_conditions
from tablegen.tables.common.result import Result
from tablegen.tables.common.riser_loads import lifting_lines
from tablegen.tables.common.stub import SizeStub, pipe_title
from tablegen.tables.common.sweep_basis import design_basis
from tablegen.tables.common.sweep_fields import point_key
from tablegen.tables.common.verdict_notes import pipe_notes
from tablegen.tables.optimum.keys import Keys
from tablegen.tables.optimum.optima import Optima
from tablegen.units import PERCENT


def is_throttled(line: Line) -> bool:
    """A valve takes away whatever pressure it has left."""
    return SERVICES[line].compressor_end is None and not SERVICES[line].is_pumped


class LinePart:
    def __init__(self, keys: Keys, words: Words, result: Result, optima: Optima, line: Line) -> None:
        self.keys, self.words, self.result, self.optima, self.line = keys, words, result, optima, line
        self.sweep = optima.sweep
        self.columns = self.sweep.line_columns(line)
        self.stub = SizeStub(words, keys, self.sweep.rows, (line,))
        self.conditions = result.masks.without(OF_ONE_LOAD)

    @property
    def has_optimum(self) -> bool:
        """Friction that costs the compressor nothing leaves the smallest pipe the cheapest."""
        return not (self.optima.economy.energy == "cycle" and is_throttled(self.line))

    def column(self, index: int, field: str, *heads: str) -> DraftColumn:
        """Return a column for one of the sweep's points, with further headings below its temperature."""
        point, unit = self.sweep.points[index], self.keys.units.temperature
        temperature = self.words.stated(point.evaporating, unit).text
        name = "", self.words.measure(point.evaporating, unit)
        return DraftColumn(point_key(point), field, (temperature, *heads), name)

    def draft(self, part: str, heading: Heading, rows: list[DraftRow]) -> Layout:
        """Lay out one part. Its title is the label `optimum.PART`, and names the pipe if there is only one."""
        words = self.words
        name = basis.line_name(words, self.sweep.cycle, self.line)
        title = words(f"optimum.{part}", line=name, refrigerant=self.keys.refrigerant.name)
        if len(pipes := self.sweep.pipe_rows()) == 1:
            title = words("optimum.of_pipe", title=title, pipe=pipe_title(words, pipes[0][0]))
            rows = [replace(row, group="") for row in rows]
        return draft(words, title, heading, rows)

    def assumptions(self) -> Assumptions:
        keys, words, line = self.keys, self.words, self.line
        money = economic_basis(words, keys.units, keys.economics, keys.pipes())
        design = design_basis(words, keys, self.sweep, self.optima.verdicts, (line,))
        ceiling = words.measure(maximum_velocity_of(keys.refrigerant, line), keys.units.velocity, 3, "down")
        stated = money + [each for each in design if each not in money]
        stated.append(("ceiling", joined(" ", [basis.short_line_name(words, self.sweep.cycle, line), ceiling])))
        if keys.min_load < 1 and lifting_lines(self.sweep, [line]):
            stated.append(("min_load", words.measure(keys.min_load, PERCENT)))
        return stated

    def annotated(self, layout: Layout, notes: list[Note | None], assumptions: Assumptions) -> Layout:
        subtitle = basis.subtitle(self.words, self.keys.units, self.sweep.cycle)
        return annotated(layout, self.words, self.keys, notes, assumptions, subtitle)

    def as_a_later_part(self, layout: Layout, notes: list[Note | None]) -> Layout:
        """A part after the first repeats the conditions, which it prints if it starts a page, and has no basis."""
        return self.annotated(layout, notes, only_conditions(self.keys, self.assumptions()))

    def pipe_notes(self) -> list[Note]:
        """Hammer depends on the load, so the sizes to use have their own note on it."""
        return pipe_notes(self.words, self.optima.verdicts, self.columns, but_for=Condition.LIQUID_HAMMER)

    def with_lookups(self, layout: Layout) -> Layout:
        """Give a part the calculators, which point at the first of its columns for each temperature."""
        columns_each = len(layout.grid.columns) // len(self.columns)
        positions = {column: columns_each * index for index, column in enumerate(self.columns)}
        economy = self.optima.economy
        make = partial(lookups, self.words, self.keys, self.sweep, self.line, layout.grid, positions, economy)
        return replace(layout, make_lookups=cache(make))
