"""One printed cell: where it stands, and what its text may mean."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from tablegen.input.numbers import NUMBER, parse_decimal, tidy
from tablegen.input.pipe_names import find_size, parse_size
from tablegen.input.sheets import AmbiguousSize, Sheet, size_from_date
from tablegen.physics.pipes import Pipe

# The letters i, l and o are no footnote marks: they are what a scanner makes of 1 and 0.
RAISED = "ᵃ-ᶻʰʲˡⁱⁿʳˢʷˣʸ"
MARKS = re.compile(
    rf"(?<=[\d¼-¾⅐-⅞)\"”″])\s*(?:[*†‡§¹²³⁴-⁹{RAISED},]+|<sup>[^<]+</sup>|\[\^\w+\]"
    r"|\^?[a-hjkmn](?:,\s?[a-hjkmn])*|[(\[][a-z*][)\]])$|^[*†‡§]+"
)
LEADING_SIZE = re.compile(r'(.{1,20}?(?:["”″]|\bin\b|mm))\s*\S|(.{1,20}?)\s*\(')  # 1 3/8" 35.0, or 2 (50)
POUNDS_AND_OUNCES = re.compile(rf"(?:(\d+)\s?lb\s?)?(\d+)\s?oz(?:\s?[a-z{RAISED},]+)?")  # counted in ounces
FIGURES = re.compile(rf"{NUMBER}(?: +{NUMBER})?")
CAPTION = re.compile(
    r"(?i)[#*_ ]*(?:table|tablo|tabelle|tableau|tabla|çizelge) ([a-z]{0,3}[-.]?\d[\w.-]*?)[.:*]*(?: |$)"
)
BLANK = re.compile(rf"(?:[-‐‑‒–—―−.…·]+\s*[a-z{RAISED},*†]{{0,5}}|n/?a)?", re.IGNORECASE)
IN_BRACKETS = re.compile(r"\s?\(([-−+]?\d[^()]*)\)")  # a value again in other units, or a size's metric name
LONGEST_TEXT = 190  # characters of a cell that are looked at


@dataclass(frozen=True)
class Spot:
    """Where a cell stands. `place` is its address for a reader."""

    place: str
    sheet: Sheet = field(compare=False, repr=False)
    row: int = field(compare=False)
    column: int = field(compare=False)

    @classmethod
    def of(cls, sheet: Sheet, row: int, column: int) -> "Spot":
        from openpyxl.utils import get_column_letter

        if sheet.row_names:
            return cls(f"{sheet.row_names[row]}, column {column + 1}", sheet, row, column)
        address = f"{get_column_letter(min(column + 1, 18_278))}{sheet.lines[row]}"
        return cls(f"{sheet.name}!{address}" if sheet.name else address, sheet, row, column)


@lru_cache(maxsize=65_536)
def plain(text: str) -> str:
    """Normalise a text for matching: lower case, without footnote marks or TeX commands."""
    if "\\" in text:  # as text recognition writes formulas
        text = re.sub(r"\^\{?\\circ\}?", "°", text).replace("\\Delta ", "Δ").replace("\\Delta", "Δ")
        text = re.sub(r"\\(?:text|mathrm)|\\[,;! ]|[${}]", "", text)
    text = re.sub(f"[{RAISED}]|<sup>[^<]*</sup>|[*$†]", "", text)
    pieces = (tidy(text[start : start + LONGEST_TEXT]) for start in range(0, min(len(text), 2000), LONGEST_TEXT))
    return " ".join(pieces).casefold().replace("³p", "δp").replace("3p", "δp").replace("∆", "δ")


def squeezed(text: str) -> str:
    """Normalise a name, so that `1-1/8`, `1 1/8` and `1⅛` are the same, and differ from `11/8`."""
    return re.sub(r"\s", "", re.sub(r"(?<=\d)[- ](?=\d+/\d)", "+", plain(text)))


def without_marks(text: str) -> str:
    return MARKS.sub("", text)


def number(text: str, decimal_mark: str | None) -> tuple[float, float]:
    """A printed value and half its last digit. The zeros that end 12300 are taken as rounding."""
    if weighed := POUNDS_AND_OUNCES.fullmatch(MARKS.sub("", text)):
        return 16.0 * int(weighed[1] or 0) + int(weighed[2]), 0.5
    read = parse_decimal(MARKS.sub("", text), decimal_mark)
    exponent = int(read.as_tuple().exponent)
    if exponent == 0 and read:
        exponent = max(min(int(read.normalize().as_tuple().exponent), read.adjusted() - 1), 0)
    return float(read), 0.5 * 10.0**exponent


@lru_cache(maxsize=65_536)
def is_figure(text: str) -> bool:
    """Whether it is a number, whatever its decimal mark, or two in one cell."""
    return len(text) < 40 and FIGURES.fullmatch(MARKS.sub("", text).replace("−", "-").replace("–", "-")) is not None


def value_of(text: str, sheet: Sheet) -> float:
    """NaN for what is no number."""
    try:
        return number(text, sheet.decimal_mark(text))[0]
    except ValueError:
        return np.nan


def size_of(text: str) -> float:
    """Return the number in the name of a size, like 1.125 for `1⅛ (28.6)`, or NaN."""
    with suppress(ValueError):
        return parse_size(size_from_date(IN_BRACKETS.sub("", without_marks(text)).strip())).value
    return np.nan


def size_labels(pipe: Pipe, text: str, as_dn: bool = False) -> list[str]:
    """What a printed size may mean in this pipe: as a rule one label, or none."""
    if not any(size.label == text for size in pipe.sizes):
        text = MARKS.sub("", re.sub(f"[{RAISED}]+$", "", text[:100]))
    try:
        texts = [size_from_date(text)]
    except AmbiguousSize as error:
        texts = error.readings
    if leading := LEADING_SIZE.match(text):
        texts.append(leading[1] or leading[2])
    labels = []
    for each in texts:
        with suppress(ValueError):
            labels.append(find_size(pipe, f"DN{each}" if as_dn and each.isdigit() else each).label)
    return list(dict.fromkeys(labels))
