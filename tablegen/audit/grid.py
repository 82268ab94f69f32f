"""A printed table given as a grid: sizes down the side, under one or more blocks of headings."""

import re
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import groupby

import numpy as np

from tablegen.audit import headings as heads
from tablegen.audit.blocks import Block, Body
from tablegen.audit.cells import BLANK, Matches, Model, Unmatched, is_figure, misfit, place_of, value_of
from tablegen.audit.headings import Column, Headings
from tablegen.audit.realign import SOUND, realigned
from tablegen.input.sheets import Sheet
from tablegen.physics.pipes import DN_BY_NPS
from tablegen.units import INCH

Row = tuple[Hashable, ...]
PAIR = re.compile(r"([\d.,]+)\s+([\d.,]+)")  # a capacity and its gradient in one cell
SCHEDULE = re.compile(r"(?i)(10s?|40s?|80s?|160|std|xs|id)(/80)?")
OTHER_QUANTITY = re.compile(r"(?:[a-zδ]+,? )?\(?(?:m/s|fpm|k?pa/m|psi/100 ?ft|k?g/[sh]|lb/min)\)?")
BESIDE_CAPACITIES = re.compile(r"v, ?(?:m/s|fpm)|ma(?:x|ks)\.(?: \w+)?")  # velocities, or maximum factors
OF_THE_SIZE = "it names or describes the size, or is not a capacity"
NO_HEADING = "its heading names no evaporating temperature, line or limit"
REPEATED = "its heading repeats that of another column"
NOT_TIED = (
    "the headings could not be tied to the columns, and the spec's own order does not explain the figures; "
    "which line, limit and temperature is each column for? Give the table with each heading over its column"
)
ELSEWHERE = "it stands in a note, or in another table"


def _is_of_another_quantity(heading: heads.Heading) -> bool:
    """Return whether a heading marks a column of another quantity, such as velocity.

    Under a temperature, a unit alone shows this. Elsewhere, a unit may be the end of a limit that has wrapped.
    """
    if heading.temperature is None:
        return any(BESIDE_CAPACITIES.fullmatch(text) for text in heading.texts)
    return bool(OTHER_QUANTITY.fullmatch(heading.texts[-1]))


@dataclass
class _Part:
    """Rows of a block whose figures stand in the same columns."""

    block: Block
    rows: list[int]
    stub_of: dict[int, int] = field(default_factory=dict)  # for each column of figures, the column of its sizes
    schedules: dict[int, int] = field(default_factory=dict)  # by the column of sizes
    keys: dict[int, dict[int, Row | str]] = field(default_factory=dict)  # by that column, and by row
    chosen: dict[int, Column | str] = field(default_factory=dict)
    assumed: list[str] = field(default_factory=list)


class GridReader:
    def __init__(
        self, sheet: Sheet, model: Model, line_names: Mapping[str, str], pipe_names: Mapping[str, str]
    ) -> None:
        self._body = Body(sheet, model, pipe_names)
        self._sheet, self._model = self._body.sheet, model
        self._line_names = line_names
        self._value = cache(lambda row, column: value_of(self._parts(row, column)[0], self._sheet))
        self._capacity = model.named("capacity")
        self._scale, self._power = model.table.keys.units, model.table.keys.units.power
        self.matches = Matches()

    def _parts(self, row: int, column: int) -> tuple[str, ...]:
        text = self._sheet.rows[row][column]
        pair = PAIR.fullmatch(text) if self._model.table.kind == "optimum" else None
        return pair.groups() if pair else (text,)

    def _place(self, row: int, column: int) -> str:
        return place_of(self._sheet, row, column + self._body.slipped.get(row, 0))

    def read(self) -> Matches:
        """Match each printed cell to a computed one, and record the cells that cannot be matched, with the reason."""
        if (side := self._body.side) is None:
            return self.matches
        blocks = list(self._body.blocks())
        own = [self._headings(block, side) for block in blocks]
        headed = any(each.names_temperatures for each in own)
        above: Headings | None = None
        accounted: set[int] = set()
        for block, headings in zip(blocks, own, strict=True):
            may_be_another = False
            if headings.names_temperatures or not headed:
                accounted.update(row for row, said in zip(block.heading_rows, headings.by_row, strict=True) if said)
                self._take_units(block)
            elif above is None:
                continue
            else:
                headings, may_be_another = above, self._has_other_headings(headings)
            headings.title_line = headings.title_line or (above.title_line if above else "")
            parts = [self._matched(part, headings, side) for part in self._split(block, side)]
            if may_be_another and not any(map(self._sound, parts)):
                continue
            for part in parts:
                self._read_part(part)
            self._read_titles(block, side, is_first=above is None)
            above = headings
            accounted.update(block.rows, block.gradient_rows.values())
        if self._body.slipped:
            rows = ", ".join(self._place(row, side) for row in self._body.slipped)
            self.matches.assumed.append(f"the row at {rows} stands one cell too far right, and was realigned")
        self.matches.pass_over_the_rest(self._sheet, ELSEWHERE, accounted)
        return self.matches

    def _read_titles(self, block: Block, side: int, is_first: bool) -> None:
        """Report captions and group titles that contradict the spec, and numbers that stand alone among the rows."""
        rows = self._sheet.rows
        for row in [*block.heading_rows[-8 if is_first else -1 :], *block.strays]:
            filled = [(column, text) for column, text in enumerate(rows[row]) if text]
            for column, text in filled:
                if not is_figure(text):
                    fault = heads.contradiction(text, self._model) if column <= side and len(text) < 190 else None
                else:
                    is_folio = self._sheet.is_loose and text.isdigit() and not any(rows[row + 1])
                    fault = "it stands alone among the rows" if row in block.strays and not is_folio else None
                if fault:
                    self.matches.unmatched.append(Unmatched(self._place(row, column), text, fault))

    def _take_units(self, block: Block) -> None:
        texts = [text for row in block.heading_rows for text in self._sheet.rows[row] if text]
        self._scale, self._power = heads.scale_of(texts, self._scale), heads.power_unit(texts, self._power)

    def _headings(self, block: Block, side: int) -> Headings:
        self._take_units(block)
        return heads.read_headings(self._sheet, block.heading_rows, side, self._model, self._scale, self._line_names)

    def _has_other_headings(self, headings: Headings) -> bool:
        texts = (heading.texts[-1] for heading in headings.by_column.values() if heading.texts)
        return any(not (heads.STUB_WORDS.search(text) or self._body.named_pipes(text)) for text in texts)

    def _split(self, block: Block, side: int) -> Iterator[_Part]:
        def width(run: list[int]) -> int:
            return max(column for row in run for column, text in enumerate(self._sheet.rows[row]) if text)

        for _, runs in groupby(self._body.runs(block, block.rows, side), width):
            yield _Part(block, [row for run in runs for row in run])

    def _dimensions(self, label: str) -> list[float]:
        """Return the numbers that may describe a printed size: nominal size, DN, diameters and wall thickness."""
        sizes = [
            size
            for name, pipe in self._model.pipes.items()
            for labels in [self._body.labels(name, label, False) + self._body.labels(name, label, True)]
            for size in pipe.sizes
            if size.label in labels
        ]
        lengths = [each for size in sizes for each in (size.outside, size.bore, size.bore_for(True), size.wall)]
        numbers = [each for size in sizes for each in (size.nominal, DN_BY_NPS.get(size.label, 0))]
        return [*numbers, *(each / unit for each in lengths for unit in (1e-3, INCH))]

    def _sort_columns(self, part: _Part, headings: Headings, side: int) -> None:
        """Classify the columns as sizes, schedules, dimensions or results.

        A column's content counts for more than its heading, which may have been displaced.
        """
        rows, stub = self._sheet.rows, side
        for column, heading in headings.by_column.items():
            filled = [row for row in part.rows if not BLANK.fullmatch(rows[row][column])]
            texts, own = [rows[row][column] for row in filled], " ".join(heading.texts[-2:])
            is_named = heading.temperature is None and bool(heads.STUB_WORDS.search(own))
            is_plain = bool(heads.STUB_WORDS.search(own)) or len(filled) > 1

            if _is_of_another_quantity(heading):
                continue

            def most(holds: list[bool], share: float = 0.75) -> bool:
                return bool(holds) and sum(holds) >= share * len(holds)

            repeats = is_plain and most([rows[row][column] == rows[row][stub] for row in filled])
            names_sizes = is_named and heads.SIZE_WORDS.search(own) and most(list(map(self._body.is_size, texts)), 0.6)
            if stub in part.stub_of.values() and (repeats or names_sizes):
                stub = column  # liquid lines often have sizes of their own
            elif is_plain and most([bool(SCHEDULE.fullmatch(text)) for text in texts]):
                part.schedules[stub] = column
            elif is_plain and most([self._describes(row, column, stub) for row in filled]):
                continue
            elif any(map(is_figure, texts)) or (
                not heading.says_nothing and any(rows[row][column] for row in part.rows)
            ):
                part.stub_of[column] = stub

    def _describes(self, row: int, column: int, stub: int) -> bool:
        value = value_of(self._sheet.rows[row][column].partition("/")[0], self._sheet)
        return any(abs(value - each) <= 0.02 * each for each in self._dimensions(self._sheet.rows[row][stub]))

    def _options(self, part: _Part, headings: Headings) -> dict[int, list[Column] | str]:
        options: dict[int, list[Column] | str] = {}
        for column in part.stub_of:
            heading = headings.by_column[column]
            is_first = all(each == OF_THE_SIZE for each in options.values())
            if is_first and heading.temperature is None and heads.STUB_WORDS.search("".join(heading.texts[-1:])):
                options[column] = OF_THE_SIZE
            elif heading.says_nothing:
                options[column] = NO_HEADING
            else:
                options[column] = heads.columns_for(heading, headings.title_line, self._model, self._scale)
        return options

    def _matched(self, part: _Part, headings: Headings, side: int) -> _Part:
        self._sort_columns(part, headings, side)
        self._match(part, self._options(part, headings))
        self._refuse_repeats(part)
        return part if self._sound(part) == len(part.chosen) else self._realigned(part, headings)

    def _refuse_repeats(self, part: _Part) -> None:
        """Where several columns have the same heading, keep the one that fits best and reject the others."""
        fits = {
            c: self._least_misfit(part, c, chosen) for c, chosen in part.chosen.items() if not isinstance(chosen, str)
        }
        taken = set()
        for column in sorted(fits, key=fits.__getitem__):
            if (heading := (part.stub_of[column], part.chosen[column])) in taken:
                part.chosen[column] = REPEATED
            taken.add(heading)

    def _read_part(self, part: _Part) -> None:
        self.matches.assumed += [text for text in part.assumed if text not in self.matches.assumed]
        refused = {each for each in part.chosen.values() if isinstance(each, str)} - {OF_THE_SIZE}
        is_in_doubt = bool(refused if self._sheet.is_loose else refused & {NO_HEADING, REPEATED})
        for column, chosen in part.chosen.items():
            if isinstance(chosen, str):
                chosen = NOT_TIED if is_in_doubt and chosen != OF_THE_SIZE and not self._sound(part) else chosen
            elif is_in_doubt and self._least_misfit(part, column, chosen) > SOUND:
                chosen = NOT_TIED
            if chosen != OF_THE_SIZE:
                self._read_column(part, column, chosen)
        read = {column for column, chosen in part.chosen.items() if chosen != OF_THE_SIZE}
        rows = [*part.rows, *filter(None, map(part.block.gradient_rows.get, part.rows))]
        self.matches.not_compared += [
            Unmatched(self._place(row, column), text, OF_THE_SIZE)
            for row in rows
            for column, text in enumerate(self._sheet.rows[row])
            if column not in read and is_figure(text)
        ]

    def _match(self, part: _Part, options: Mapping[int, list[Column] | str]) -> None:
        for stub in set(part.stub_of.values()):
            own = {column: among for column, among in options.items() if part.stub_of[column] == stub}
            part.keys[stub] = self._match_rows(part, stub, own)
        for column, among in options.items():
            if isinstance(among, str):
                part.chosen[column] = among
                continue
            free = [each for each in among if each not in part.chosen.values()] or among
            best = part.chosen[column] = min(free, key=lambda each: self._least_misfit(part, column, each))
            if len(free) > 1:
                name = self._model.column_name(self._model.first_of_column[best])
                place = self._place(part.rows[0], column)
                part.assumed.append(f"the heading over {place} fits several columns; by its figures it is {name}")

    def _sound(self, part: _Part) -> int:
        return sum(
            not isinstance(chosen, str) and self._least_misfit(part, column, chosen) <= SOUND
            for column, chosen in part.chosen.items()
        )

    def _realigned(self, part: _Part, headings: Headings) -> _Part:
        model = self._model
        other = _Part(part.block, part.rows, part.stub_of, part.schedules)
        self._match(other, {column: list(model.first_of_column) for column in part.stub_of})
        said = [
            [heads.columns_for(each, headings.title_line, model, self._scale) for each in row]
            for row in headings.by_row
        ]
        found = realigned(model, lambda column, to: self._least_misfit(other, column, to), list(part.stub_of), said)
        other.chosen = {
            column: found.get(column, before if isinstance(before, str) else NO_HEADING)
            for column, before in part.chosen.items()
        }
        if self._sound(other) <= self._sound(part) or 2 * self._sound(other) < len(other.chosen):
            return part
        how = (
            "its headings do not stand over their columns" if headings.names_temperatures else "it has no temperatures"
        )
        other.assumed = [f"{self._model.table.id}: {how}, so the columns were realigned by their order and figures"]
        if self._sheet.is_loose and headings.names_temperatures:  # where we only guessed at their places
            other.assumed = []
        return other

    def _computed(self, row: Row | str, column: Column) -> float:
        index = None if isinstance(row, str) else self._model.index.get((row, column))
        return np.nan if index is None else float(self._power.from_si(self._model.si(self._capacity)[index]))

    def _keys(self, part: _Part, column: int, step: int) -> list[Row | str]:
        """Return for each row the size of the row `step` rows below it, or the reason why there is none."""
        keys = part.keys[part.stub_of[column]]
        lost = "with the rows realigned, it has no size"
        return [keys[part.rows[i + step]] if 0 <= i + step < len(part.rows) else lost for i in range(len(part.rows))]

    def _misfit(self, part: _Part, column: int, chosen: Column, step: int) -> float:
        computed = [self._computed(key, chosen) for key in self._keys(part, column, step)]
        return misfit([self._value(row, column) for row in part.rows], computed)

    def _step(self, part: _Part, column: int, chosen: Column) -> int:
        """-1 or 1 if the column's figures are those of the sizes above or below; else 0."""
        if len(part.rows) < 4 or self._misfit(part, column, chosen, 0) < 4 * SOUND:
            return 0
        return next((step for step in (-1, 1) if self._misfit(part, column, chosen, step) < SOUND / 2), 0)

    def _least_misfit(self, part: _Part, column: int, chosen: Column) -> float:
        if len(part.rows) > 3 and sum(np.isfinite(self._value(row, column)) for row in part.rows) < 2:
            return np.inf  # one figure fits something by chance
        step = self._step(part, column, chosen)
        return self._misfit(part, column, chosen, step) + abs(step) * SOUND / 2

    def _match_rows(self, part: _Part, stub: int, options: Mapping[int, list[Column] | str]) -> dict[int, Row | str]:
        """Return the pipe and size of each printed row, or the reason why it has none.

        Each run of increasing sizes is read as one pipe: the one that has most of these sizes and fits the values best.
        """
        cells, model, schedule = self._sheet.rows, self._model, part.schedules.get(stub)
        columns = [(column, among) for column, among in options.items() if not isinstance(among, str)][:6]

        def fit(row: int, key: Row) -> float:
            distances = [
                min(misfit([self._value(row, column)], [self._computed(key, each)]) for each in among)
                for column, among in columns
            ]
            return float(np.median([each for each in distances if np.isfinite(each)] or [10.0]))

        def reading(row: int, pipe: str, as_dn: bool) -> Row | None:
            scheduled = f"{pipe.partition('-')[0]}-{cells[row][schedule]}" if schedule is not None else pipe
            pipe = scheduled if scheduled in model.pipes else pipe
            keys: list[Row] = [(pipe, label) for label in self._body.labels(pipe, cells[row][stub], as_dn)]
            return min(keys, key=lambda key: fit(row, key)) if len(keys) > 1 else next(iter(keys), None)

        found: dict[int, Row | str] = {}
        known = set(model.row_of)
        for run in self._body.runs(part.block, part.rows, stub):
            pipes = self._body.named_pipes(part.block.hints[run[0]]) or model.pipes
            tried = [
                {row: key for row in run if (key := reading(row, pipe, as_dn))}
                for pipe in pipes
                for as_dn in (False, True)
            ]
            tried = [keys for keys in tried if len(keys) >= 0.8 * max(map(len, tried))]
            if len(tried) > 1:
                fits = [np.median([fit(row, key) for row, key in keys.items()] or [10.0]) for keys in tried]
                tried = [
                    tried[
                        int(np.argmin([each - SOUND / 2 * len(keys) for each, keys in zip(fits, tried, strict=True)]))
                    ]
                ]
            for key in set(tried[0].values()):
                for row in sorted((row for row in tried[0] if tried[0][row] == key), key=partial(fit, key=key))[1:]:
                    del tried[0][row]
            unused = [key for key in known - set(tried[0].values()) if key[0] in pipes]
            for row in run:
                if tried[0].get(row) in known:
                    found[row] = tried[0][row]
                    continue
                label = cells[row][stub]
                reason = f"the spec's table has no size `{label}`" if label else "this row has no size"
                if any(cells[other][stub] == label for other in tried[0] if other != row):
                    reason = f"its size `{label}` repeats that of another row"
                likely = min(sorted(unused, key=str), key=lambda key: fit(row, key), default=None)
                if likely and fit(row, likely) < SOUND / 2 and len(columns) > 1:
                    reason += f"; its figures are those of {likely[1]}"
                found[row] = reason
        return found

    def _read_column(self, part: _Part, column: int, chosen: Column | str) -> None:
        sheet, model, matches = self._sheet, self._model, self.matches
        step = 0 if isinstance(chosen, str) else self._step(part, column, chosen)
        gradient = next((each for each in heads.SCALES if each.power is self._power), self._scale).pressure_gradient
        quantities = ((self._power, self._capacity), (gradient, model.named("dp")))
        before = len(matches.readings)
        for row, key in zip(part.rows, self._keys(part, column, step), strict=True):
            texts = [(row, text) for text in self._parts(row, column)]
            if below := part.block.gradient_rows.get(row):
                texts.append((below, sheet.rows[below][column]))
            for (line, text), (unit, quantity) in zip(texts, quantities, strict=False):
                place = self._place(line, column)
                if isinstance(key, str) or isinstance(chosen, str):
                    matches.add(sheet, place, text, key if isinstance(key, str) else str(chosen))
                else:
                    matches.add(sheet, place, text, (unit, quantity, model.index[key, chosen]))
        if step:
            how = f"shifted rows: the figures stand one row too {'high' if step > 0 else 'low'}, and were realigned"
            matches.realigned |= dict.fromkeys(matches.readings[before:], how)
