"""What an audit makes of each printed cell."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

import numpy as np

from tablegen.audit.cells import Spot, is_figure, size_of
from tablegen.audit.lines import Item
from tablegen.audit.ours import Expected, Ours, says_the_same
from tablegen.audit.sections import FRACTION
from tablegen.input.sheets import Sheet
from tablegen.units import Unit


@dataclass(frozen=True)
class Reading:
    """A printed figure or size, and the cell of ours that it stands for."""

    spot: Spot
    text: str
    value: float  # in `unit`
    rounding: float  # half its last digit
    unit: Unit
    row: int
    column: int
    expected: Expected = field(compare=False)

    @property
    def place(self) -> str:
        return self.spot.place

    def in_its_unit(self, cell: Expected) -> float:
        """Return the value of one of our cells in the unit in which this one is printed."""
        return float(self.unit.from_si(cell.unit.to_si(cell.value)))

    @property
    def computed(self) -> float:
        return size_of(self.expected.text) if self.expected.is_in_words else self.in_its_unit(self.expected)

    def differs_from(self, value: float, tolerance: float) -> bool:
        """Whether it is further from a value than the tolerance and its rounding allow."""
        own = self.expected
        if own.is_in_words:
            return not says_the_same(self.text, own.text)
        slack = max(self.rounding, own.gap * abs(own.unit.factor / self.unit.factor))
        # We round a minimum up and a maximum down, so on that side a figure may differ by a whole last digit.
        if own.rounding == ("up" if self.value > value else "down"):
            slack = max(slack, 2 * self.rounding)
        scale = abs(value) if own.scale is None else own.scale
        return not abs(self.value - value) <= (tolerance + 1e-6) * scale + slack + 1e-12

    def is_off(self, tolerance: float) -> bool:
        return self.differs_from(self.computed, tolerance)


@dataclass(frozen=True)
class Unread:
    spot: Spot
    text: str
    reason: str

    @property
    def place(self) -> str:
        return self.spot.place


@dataclass(frozen=True)
class WrongHeading:
    """A heading, a name, a unit or a title that disagrees with the figures or with the spec."""

    spot: Spot
    text: str
    cause: str
    row: int | None = None
    column: int | None = None


@dataclass
class Matches:
    readings: list[Reading] = field(default_factory=list)
    headings: list[WrongHeading] = field(default_factory=list)
    unmatched: list[Unread] = field(default_factory=list)
    not_compared: list[Unread] = field(default_factory=list)  # figures that are no results of this table
    shifted: dict[Reading, str] = field(default_factory=dict)  # cells that stand beside another row's name, and how
    assumed: list[str] = field(default_factory=list)  # what the file did not say, and the figures suggested
    dashes: int = 0
    blanked: list[tuple[Item, str]] = field(default_factory=list)  # dashes, each with the figure that we print there
    rows: set[int] = field(default_factory=set)  # of ours, that were found
    lines: list[tuple[Sheet, list[int]]] = field(default_factory=list)  # of each block that was read, with its headings

    def extend(self, other: "Matches") -> None:
        self.readings += other.readings
        self.headings += [each for each in other.headings if each not in self.headings]
        self.unmatched += other.unmatched
        self.not_compared += other.not_compared
        self.shifted |= other.shifted
        self.assumed += [text for text in other.assumed if text not in self.assumed]
        self.dashes += other.dashes
        self.blanked += other.blanked
        self.rows |= other.rows
        self.lines += other.lines

    def add(self, item: Item, ours: Ours, row: int, column: int, unit: Unit) -> None:
        """Read an item as one of our cells, in the unit in which it is printed."""
        expected = ours.cells[row][column]
        self.rows.add(row)
        if item.is_dash:
            self.dashes += 1
            if expected.is_given:
                self.blanked.append((item, expected.text))
            return
        is_a_size = expected.is_in_words or (not expected.is_given and FRACTION.match(item.text))
        try:
            value, rounding = (size_of(item.text), 0.0) if is_a_size else item.as_a_number()
        except ValueError as error:
            self.unmatched.append(Unread(item.spot, item.text, str(error)))
            return
        self.readings.append(Reading(item.spot, item.text, value, rounding, unit, row, column, expected))

    def leave(self, item: Item, reason: str) -> None:
        """List an item of the body that cannot be compared."""
        if item.is_dash:
            self.dashes += 1
        else:
            self.unmatched.append(Unread(item.spot, item.text, reason))

    def share_within(self, tolerance: float) -> float:
        """Return the share of the body that was read and is within a tolerance."""
        near = sum(not each.is_off(tolerance) for each in self.readings)
        return near / max(len(self.readings) + len(self.unmatched), 1)


def figures_in(sheet: Sheet, rows: Iterable[int], reason: str, but_for: Collection[Spot] = ()) -> list[Unread]:
    """Return the figures and sizes of those rows that hold several."""
    found = []
    for row in rows:
        columns = np.flatnonzero([is_figure(text) or bool(FRACTION.match(text)) for text in sheet.rows[row]]).tolist()
        spots = [Spot.of(sheet, row, column) for column in columns] if len(columns) > 1 else []
        found += [Unread(spot, sheet.rows[row][spot.column], reason) for spot in spots if spot not in but_for]
    return found
