"""What a printed grid's headings say about each column, and which computed columns agree."""

import re
from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from tablegen.audit.cells import RAISED, Model
from tablegen.audit.sections import refrigerants_in
from tablegen.input import quantities as q
from tablegen.input.numbers import parse_number, tidy
from tablegen.input.sheets import Sheet
from tablegen.spec.cycle_keys import CycleKeys
from tablegen.units import IP, SI, Unit, Units

Column = tuple[Hashable, ...]

SCALES = (SI, IP)
LINE_WORDS = {
    "suction": r"suction|emme",
    "discharge": r"discharge|hot.?gas|basma|sicak.?gaz",
    "liquid": r"liquid|sivi|cooler outlet",
}
# These names hold the words above, and so are sought first.
FULLER_LINE_WORDS = {
    "wet-suction": r"wet|overfeed return",
    "pumped-feed": r"pump",
    "booster-discharge": r"(booster|low.stage) discharge",
    "high-suction": r"high.(stage )?suction",
    "mixed-suction": r"mixed suction",
    "flash-gas": r"flash.gas",
    "defrost": r"defrost",
    "vapour": r"vapou?r line",
    "feed": r"(?<!over)feed",
}
NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
NAMED = re.compile(
    rf"(?P<name>(?:δ|∆|\bd|delta ?)[tp]|\bv(?:el(?:ocity|\.)?)?) ?[=:]? ?(?P<number>{NUMBER})(?P<unit> "
    rf"?(?:°? ?[cfk]\b|pa|kpa|psi)?(?:/ ?(?:100 ?)?(?:m|ft))?)"
)
UNITED = re.compile(
    rf"(?P<number>{NUMBER}) ?(?P<unit>(?:°? ?[cfk]|k?pa|psi) ?/ ?(?:100 ?)?(?:m|ft)\b"
    r"|m/s|fpm|fps|ft/s|ft/min|k?pa/k|psi/°?f)"
)
DEGREES = re.compile(rf"(?<![\w.,-])({NUMBER}) ?(?:(?:°|deg) ?([cf])?|([cf]))(?![a-z])")
LEADING = re.compile(rf"({NUMBER})(?![\d/])(?: |$|\()")
NO_TEMPERATURES = re.compile(r"(δ|∆|\bd|delta ?)[tp]\b|slope|eğim|gas temp|gaz sic|density|area|pa/|psi")
SIZE_WORDS = re.compile(r"size|\b(od|o\.d|nps|ips|dn|nominal)\b|boyut|\bboy\b|çap|anma")
STUB_WORDS = re.compile(
    rf"{SIZE_WORDS.pattern}|\b(sch|schedule|mm|in|inch|bore|id|area|part|parça|wall|pipe|material|type)\b"
)


def plain(text: str) -> str:
    """Normalise a heading for matching: lower case, without footnote marks or TeX commands."""
    if "\\" in text:  # as text recognition writes formulas
        text = re.sub(r"\^\{?\\circ\}?", "°", text).replace("\\Delta ", "Δ").replace("\\Delta", "Δ")
        text = re.sub(r"\\(?:text|mathrm)|\\[,;! ]|[${}]", "", text)
    return (
        tidy(re.sub(f"[{RAISED}]|<sup>[^<]*</sup>|[*$]", "", text[:190]))
        .casefold()
        .replace("³p", "δp")
        .replace("3p", "δp")
    )


def scale_of(texts: Sequence[str], usual: Units) -> Units:
    """Return the unit system of the temperature scale that the headings name, or `usual` if they name none or both."""
    text = " ".join(map(plain, texts))
    named = [units for units, letter in zip(SCALES, "cf", strict=True) if re.search(rf"(°|deg|\d) ?{letter}\b", text)]
    return named[0] if len(named) == 1 else usual


class Limit(NamedTuple):
    kind: str  # "dt", "dp" or "velocity"
    readings: tuple[float, ...]  # SI; one for each system where its unit does not tell which


def _limit(kind: str, number: str, unit: str) -> Limit:
    part = {"dt": "temperature_gradient", "dp": "pressure_gradient", "velocity": "velocity"}[kind]
    with suppress(ValueError):
        text = f"{number.replace(',', '.')}e0 {unit}"
        return Limit(kind, (q.parse_quantity(text, q.TEMPERATURE_GRADIENT, q.PRESSURE_GRADIENT, q.VELOCITY).value,))
    return Limit(kind, tuple(getattr(units, part).to_si(float(number.replace(",", "."))) for units in SCALES))


def power_unit(texts: Sequence[str], usual: Unit) -> Unit:
    """Return the capacity unit that the headings name, or `usual` if they name none or several."""
    names = re.findall(
        r"\b(?:kw|kilowatts?|tons?|tr|mbh|k?btu/?hr?|kcal/hr?|watts|(?<=in )w|(?<=, )w)\b", " ".join(map(plain, texts))
    )
    factors = {unit.factor: name for name in names if (unit := q.POWER.unit(name))}
    if len(factors) != 1:
        return usual
    ((factor, name),) = factors.items()
    return next((units.power for units in SCALES if units.power.factor == factor), Unit(name, "", factor))


@dataclass
class Heading:
    """One printed column."""

    texts: list[str] = field(default_factory=list)
    line: str = ""
    temperature: float | None = None  # K
    limits: list[Limit] = field(default_factory=list)

    @property
    def says_nothing(self) -> bool:
        """Whether the heading names no line, no limit and no temperature."""
        return not (self.line or self.limits) and self.temperature is None


def _line(text: str, own: Mapping[str, str]) -> str:
    for line in (line for line in FULLER_LINE_WORDS if line in own):
        if own[line] in text or re.search(FULLER_LINE_WORDS[line], text):
            return line
    named = [line for line, pattern in LINE_WORDS.items() if re.search(pattern, text) or own[line] in text]
    # In "Saturated suction temperature" the word names the temperature, whatever the line.
    return named[0] if len(named) == 1 and not re.search(r"suction (gas )?temp", text) else ""


def _kind(name: str) -> str:
    if re.search(r"^v|m/s|fp[ms]|ft/[sm]", name):
        return "velocity"
    return "dp" if re.search(r"p$|pa|psi", name) else "dt"


def _spread(sheet: Sheet, rows: Sequence[int], first: int) -> list[list[str]]:
    """Return the heading rows with each heading repeated in all the columns that it covers.

    A heading that is not a merged cell extends to the next heading.
    """
    grid = [list(sheet.rows[row]) for row in rows]
    merged = [[False] * len(row) for row in grid]
    for top, left, bottom, right in sheet.merged:
        for position, row in enumerate(rows):
            if top <= row <= bottom and first <= left < len(grid[0]):
                for column in range(left, min(right + 1, len(grid[0]))):
                    grid[position][column], merged[position][column] = sheet.rows[top][left], True
    starts: set[int] = set()
    for position, cells in enumerate(grid):
        written = [
            column for column in range(first, len(cells)) if cells[column] and cells[column] != cells[column - 1]
        ]
        for column in range(first + 1, len(cells)):
            below = any(later[column] for later in grid[position + 1 :])
            if not cells[column] and below and column not in starts and not merged[position][column - 1]:
                cells[column] = cells[column - 1]
        starts.update(written if len(written) > 1 else ())
    return grid


@dataclass
class Headings:
    """Those over one block of rows."""

    by_column: dict[int, Heading]
    title_line: str
    by_row: list[list[Heading]]  # what each cell says, wherever it stands

    @property
    def names_temperatures(self) -> bool:
        """Whether the heading of at least one column gives a temperature."""
        return any(heading.temperature is not None for heading in self.by_column.values())


def _said(text: str, bare: float | None, units: Units, own: Mapping[str, str]) -> Heading:
    """Parse the line, limits and temperature from one heading cell.

    In a row of temperatures without units, `bare` is the number with which the cell starts.
    """
    text = re.sub(r"^- (?=\d)", "-", text)
    heading = Heading([text], _line(text, own))
    for pattern in (NAMED, UNITED):
        for found in pattern.finditer(text):
            if not re.search(r"/k$|/°?f$", found["unit"]):
                name = found.groupdict().get("name") or found["unit"]
                heading.limits.append(_limit(_kind(name), found["number"], found["unit"]))
        text = pattern.sub(" ", text)
    if re.search(r"conden|yoğu", text):
        return heading
    if degrees := DEGREES.search(text):
        scale = {"c": SI, "f": IP}.get(degrees[2] or degrees[3], units)
        heading.temperature = scale.temperature.to_si(float(degrees[1].replace(",", ".")))
    elif re.match(r"[-+]?\w{0,2}\d\w{0,2} ?°", text):
        heading.temperature = np.nan  # damaged
    elif bare is not None:
        heading.temperature = units.temperature.to_si(bare)
    return heading


def bare_temperatures(side: str, texts: Mapping[int, str], model: Model, units: Units) -> dict[int, float]:
    """Return a row's numbers by column if enough of them are the table's evaporating temperatures, else nothing."""
    known = units.temperature.from_si(np.unique(model.si(model.named("evaporating"))))
    bare = {
        column: parse_number(found[1].replace(",", "."))
        for column, text in texts.items()
        if (found := LEADING.match(UNITED.sub("#", text)))
    }
    # A whole degree of one scale may be rounded in the other.
    agreeing = sum(np.abs(known - value).min() < (0.6 if value == round(value) else 0.06) for value in bare.values())
    return bare if agreeing >= 0.3 * len(bare) and not NO_TEMPERATURES.search(side) else {}


def read_headings(
    sheet: Sheet, rows: Sequence[int], size_column: int, model: Model, units: Units, own: Mapping[str, str]
) -> Headings:
    """Read the line, limits and temperature of each column to the right of the sizes from the heading `rows`."""
    found = Headings({column: Heading() for column in range(size_column + 1, len(sheet.rows[0]))}, "", [])
    for row, cells in zip(rows, _spread(sheet, rows, size_column + 1), strict=True):
        side = plain(" ".join(cells[: size_column + 1]))
        texts = {column: plain(cells[column]) for column in found.by_column if cells[column]}
        found.title_line = found.title_line or _line(side, own)
        bare = bare_temperatures(side, texts, model, units)
        # A heading that was pushed over the sizes is still one.
        found.by_row.append([_said(side, None, units, own)] if texts and DEGREES.fullmatch(side) else [])
        for column, text in texts.items():
            heading, said = found.by_column[column], _said(text, bare.get(column), units, own)
            heading.texts.append(text)
            heading.line = said.line or heading.line
            heading.limits += said.limits
            heading.temperature = said.temperature if heading.temperature is None else heading.temperature
            if sheet.rows[row][column] and not said.says_nothing:
                found.by_row[-1].append(said)
    return found


def columns_for(heading: Heading, title_line: str, model: Model, units: Units) -> list[Column] | str:
    """The computed columns that agree with a heading, or the reason why there is none."""
    options = model.first_of_column
    if line := heading.line or title_line:
        options = {column: index for column, index in options.items() if model.text("line", index) == line}
        if not options:
            return f"the spec's table has no {line} line"
    if heading.temperature is not None:
        distance = np.abs(model.si(model.named("evaporating")) - heading.temperature)
        closest = min(distance[index] for index in options.values())
        if np.isnan(closest):
            return "its heading's temperature cannot be read"
        if closest > 0.3:
            shown = f"{units.temperature.from_si(heading.temperature):g} {units.temperature.symbol}"
            return f"the spec's table has no evaporating temperature of {shown}"
        options = {column: index for column, index in options.items() if distance[index] <= closest + 1e-6}
    if model.table.kind != "capacity" or not heading.limits:
        return list(options)
    agreeing = [
        column
        for column, index in options.items()
        if any(_same_limit(model, index, *limit) for limit in heading.limits)
    ]
    return agreeing or "the spec's table has no such limit for this column"


def _same_limit(model: Model, index: int, kind: str, readings: tuple[float, ...]) -> bool:
    """Return whether a printed limit equals that of the computed cell `index`, within 4 % to allow for rounding."""
    by_velocity = (model.text("limit", index) or "").endswith(("m/s", "fpm"))
    if by_velocity != (kind == "velocity"):
        return False
    ours = model.si(model.named(kind))[index]
    if np.isnan(ours):  # an impossible column
        return True
    return any(abs(each / ours - 1) < 0.04 for each in readings)


def contradiction(text: str, model: Model) -> str | None:
    """Describe how a caption or group title contradicts the spec, or return None if it does not."""
    keys, words = model.table.keys, plain(text)
    named, ours = refrigerants_in(text), model.text("refrigerant", 0)
    if named and ours not in named:
        return f"it names {' and '.join(sorted(named))}, where the spec has {ours}"
    degrees = rf"(?P<number>{NUMBER}) ?° ?(?P<scale>[cf])"
    found = re.search(rf"{degrees} (?:condens|yoğu)", words) or re.search(
        rf"(?:condens|yoğu)[^\d,.;]{{0,24}}?{degrees}", words
    )
    if found and isinstance(keys, CycleKeys) and keys.condensing:
        printed = SCALES[found["scale"] == "f"].temperature.to_si(float(found["number"].replace(",", ".")))
        if abs(printed - keys.condensing) > 0.6:
            return "its condensing temperature is not the spec's"
    said, columns = (
        _said(words, None, keys.units, {line: line for line in LINE_WORDS}),
        [*model.first_of_column.values()],
    )
    if said.limits and keys.kind == "capacity":
        columns = [index for index in columns if model.text("line", index) == said.line] or columns
        if not any(_same_limit(model, index, *each) for index in columns for each in said.limits):
            return "its limit is not one of the spec's"
    schedules = {size.schedule.casefold() for pipe in model.pipes.values() for size in pipe.sizes}
    if (schedule := re.search(r"\bsch(?:edule|\.)? ?(\d+s?)", words)) and schedule[1] not in schedules:
        return f"the spec has no pipe of Sch {schedule[1]}"
    types = {name[-1].casefold() for name in model.pipes if name in ("copper-K", "copper-L")}
    if types and (printed_types := set(re.findall(r"\btype ([klm])\b", words))) and not printed_types & types:
        return f"the spec has no copper of type {min(printed_types).upper()}"
    return None


def are_in_our_order(
    texts: Sequence[str], heads: Sequence[tuple[str, ...]], model: Model, own: Mapping[str, str]
) -> bool:
    """Return whether the headings have our units, and their temperatures and lines are in the order of our `heads`.

    Where the headings stand is not known, but a wrong or misplaced one must not be explained away.
    """
    known = model.table.keys.units.temperature.from_si(np.unique(model.si(model.named("evaporating"))))
    ours = [_numbers(" ".join(level)) for level in zip(*heads, strict=True)]
    lines = list(dict.fromkeys(_line(plain(" ".join(each)), own) for each in heads))

    def follows(some: Sequence[object], whole: Sequence[object]) -> bool:
        rest = iter(whole)
        return all(each in rest for each in some)

    units = model.table.keys.units
    if (
        power_unit(texts, units.power).factor != units.power.factor
        or scale_of(texts, units).temperature.factor != units.temperature.factor
    ):
        return False
    for text in map(plain, texts):
        numbers = _numbers(UNITED.sub(" ", text))
        is_of_temperatures = sum(np.abs(known - each).min() < 0.06 for each in numbers) > max(1, len(numbers) / 2)
        if is_of_temperatures and not any(follows(numbers, level) for level in ours):
            return False
        named = [_line(found[0], own) for found in re.finditer("|".join(LINE_WORDS.values()), text)]
        if len(named) > 1 and set(named) <= set(lines) and not follows(list(dict.fromkeys(named)), lines):
            return False
    return True


def _numbers(text: str) -> list[float]:
    return [float(each.replace(",", ".")) for each in re.findall(NUMBER, text.replace("−", "-"))]
