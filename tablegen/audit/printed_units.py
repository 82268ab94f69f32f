"""The units that a printed table's headings name in place of ours."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from tablegen.audit.cells import plain, squeezed
from tablegen.audit.ours import Ours, units_of
from tablegen.input import spellings
from tablegen.spec.print_units import QUANTITIES
from tablegen.units import Unit

BEFORE_A_UNIT = re.compile(r"^|[,;] ?|[(\[]|\bin (?=\S)")
LONGEST_UNIT = 4  # words
FROM_WHAT = re.compile(r"abs|gauge|\([ag]\)|(?:psi|bar|pa) ?[ag]$")
LARGEST_BORE_UNIT = 0.1  # m; a table of lengths is in larger units, and one of diameters in smaller


class OtherUnit(NamedTuple):
    """A printed unit that differs from ours for the same quantity."""

    own: Unit
    printed: Unit
    written: str
    is_in_our_heading: bool  # the words round it are ours, so it surely stands for that unit of ours


def spelled(text: str, own: Unit, ours: Ours) -> Unit | None:
    """Return the unit that a text spells, if it measures the same as one of our units."""
    part = next((name for name, each in vars(ours.table.keys.units).items() if _is_like(each, own)), None)
    found = None
    with suppress(ValueError):
        if part in ("pressure", "gauge"):
            found = _pressure(text, own)
        elif quantity := next((each for each in QUANTITIES.values() if each.part == part), None):
            found = quantity.unit(text)
    if found is None or (part == "temperature" and not found.offset):
        return None
    if part in ("length", "diameter") and (found.factor < LARGEST_BORE_UNIT) != (own.factor < LARGEST_BORE_UNIT):
        return None
    return found


def _is_like(unit: object, own: Unit) -> bool:
    return isinstance(unit, Unit) and unit.symbol == own.symbol and unit.is_as_large_as(own)


def _pressure(text: str, own: Unit) -> Unit | None:
    """A unit that does not say whether it is gauge or absolute is taken to be as ours."""
    if FROM_WHAT.search(text):
        return spellings.find_unit(text, spellings.PRESSURES)
    found = spellings.find_unit(text, spellings.DROPS)
    return found and Unit(text, "", found.factor, own.offset)


class UnitReader:
    def __init__(self, ours: Ours) -> None:
        self._ours = ours
        heads = (head for column in ours.columns for head in column.heads)
        texts = map(plain, (ours.name_head, ours.banner, *ours.levels, *heads))
        self._headings = sorted({text for text in texts if text}, key=lambda text: (-len(text), text))
        self._symbols: dict[Unit, str] = {}
        for unit in units_of(ours.table):
            if any(map(self._naming(plain(ours.words.unit(unit))).search, self._headings)):
                self._symbols[unit] = plain(ours.words.unit(unit))

    @staticmethod
    def _naming(symbol: str) -> re.Pattern[str]:
        return re.compile(rf"(?:^|, ){re.escape(symbol)}(?=$|[,;.]| \()")

    def in_heading(self, heading: str) -> Unit | None:
        """Return the unit that one of our own headings names."""
        return next(
            (unit for unit, symbol in self._symbols.items() if self._naming(symbol).search(plain(heading))), None
        )

    def others_in(self, text: str) -> Iterator[OtherUnit]:
        """Yield the units that a printed text declares, and that are not ours. One after a number declares nothing."""
        text = plain(text)
        for heading in self._headings:
            if "," in heading:
                text = re.sub(rf"{re.escape(heading)}(?![\w/(])", ";", text)
        for start in BEFORE_A_UNIT.finditer(text):
            before, after = text[: start.end()], text[start.end() :]
            for own, symbol in self._symbols.items():
                written, printed = self._leading_unit(after, own, is_whole=not start[0])
                is_second = re.search(rf"\b{re.escape(symbol)} ?[(\[]$", before)  # as in "kW (tons)"
                if printed and not printed.is_as_large_as(own) and not is_second:
                    mended = squeezed(before + symbol + after[len(written) :])
                    own_headings = (each for each in self._headings if self._naming(symbol).search(each))
                    is_ours = any("," in each and squeezed(each) in mended for each in own_headings)
                    yield OtherUnit(
                        own, printed, written, is_ours or mended == squeezed(symbol) in map(squeezed, self._headings)
                    )

    def _leading_unit(self, text: str, own: Unit, is_whole: bool) -> tuple[str, Unit | None]:
        words = re.split(r"[,;]| \((?![ag]\))|(?<!\([ag])\)$", text)[0].split()
        fewest = len(words) if is_whole else 1
        for count in range(min(len(words), LONGEST_UNIT), fewest - 1, -1):
            written = " ".join(words[:count]).rstrip(".:]")
            if written and (unit := spelled(written, own, self._ours)):
                return written, unit
        return "", None
