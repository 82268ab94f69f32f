"""What a line of printed headings says, as the columns of ours with which each part of it agrees."""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tablegen.audit.cells import plain
from tablegen.audit.ours import Ours
from tablegen.audit.printed_units import UnitReader, spelled
from tablegen.audit.sections import REFRIGERANT, refrigerant_name
from tablegen.input import quantities as q
from tablegen.units import IP, PLAIN, SI, Unit

LINE_WORDS = {
    "suction": r"suction|emme",
    "discharge": r"discharge|hot.?gas|basma|sicak.?gaz",
    "liquid": r"liquid|sivi|cooler outlet",
}
# These names hold the words above, and so are sought first.
FULLER_LINE_WORDS = {
    "wet-suction": r"wet(?: suction)?|overfeed return",
    "pumped-feed": r"pumped(?: liquid)?(?: feed)?",
    "booster-discharge": r"(?:booster|low.stage) discharge",
    "high-suction": r"high.(?:stage )?suction",
    "mixed-suction": r"mixed suction",
    "flash-gas": r"flash.gas",
    "defrost": r"(?:hot.gas )?defrost",
    "vapour": r"vapou?r",
    "feed": r"(?<!over)feed",
}
NOT_A_LINE = r"(?!(?: gas)? (?:temp|super|sub|sicak))"  # as in "saturated suction temperature"
NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
LIMIT_UNIT = r"(?:°? ?[cfk]|k?pa|psi) ?/ ?(?:100 ?)?(?:m|ft)\b|m/s|fpm|fps|ft/s|ft/min"
LIMIT = re.compile(
    rf"(?P<name>(?:δ|\bd|delta ?)[tp]|\bv(?:el(?:ocity|\.)?)?) ?[=:]? ?(?P<number>{NUMBER}) ?(?P<unit>{LIMIT_UNIT})?"
    rf"|(?P<alone>{NUMBER}) ?(?P<its_unit>{LIMIT_UNIT})"
)
LIMIT_TOLERANCE = 0.04  # for its rounding, and for a drop in pressure that stands for one in temperature
AGAIN_IN_BRACKETS = re.compile(r"\([-+]?\d[^()]*(?:\)|$)")
FIGURE = re.compile(rf"(?<![\w.,/-])({NUMBER})(?![\d/])(?: ?(° ?[cf]\b|°|[a-z][a-z/%]*(?![\w.,])))?")
CONVERTED = 0.02  # by which a length or other value may be rounded after it is converted, as 25 ft is to 7.5 m
CONVERTED_DEGREES = 0.3  # K


class Mention(NamedTuple):
    """One heading, or a part of one."""

    text: str
    cell: int  # the position of its cell in the line
    level: Hashable  # it is the same for headings that stand side by side
    agrees: np.ndarray  # for each of our columns
    is_a_result: bool = False  # like a pressure gradient, which says nothing of what its column is
    is_in_our_words: bool = False


@dataclass(frozen=True)
class Numbers:
    """A row of our headings that holds numbers."""

    level: int
    values: np.ndarray  # as printed, and NaN for a column that has none there
    unit: Unit
    is_key: bool


def _leading_number(head: str) -> float:
    found = FIGURE.fullmatch(AGAIN_IN_BRACKETS.sub("", plain(head)).strip()) or re.fullmatch(
        rf"({NUMBER}) ?(?:%|\S*/\S+)", plain(head)
    )
    return float(found[1].replace(",", ".")) if found else np.nan


class HeadingReader:
    """Reads headings against one of our tables."""

    def __init__(self, ours: Ours, tolerance: float) -> None:
        self.ours, self._tolerance = ours, tolerance
        self.units = UnitReader(ours)
        self.numbers = [found for level in range(len(ours.levels)) if (found := self._numbers(level))]
        self._lines = self._line_patterns()
        self._phrases: dict[str, Hashable] = {}  # each of our headings in words, with its level
        for column in ours.columns:
            for level, head in enumerate(column.heads):
                if head and np.isnan(_leading_number(head)):
                    self._phrases.setdefault(plain(head), "side" if column.describes else self._kind_of(head, level))
        self.labels = {plain(each) for each in (ours.name_head, ours.banner, *ours.levels) if each}
        texts = sorted({*self._phrases, *self.labels}, key=lambda text: (-len(text), text))
        marks = r"(?:(?<=\S\S\S)[a-k](?:,[a-k])*)?"
        self._own = re.compile(rf"(?<![\w.-])({'|'.join(map(re.escape, texts)) or '(?!)'}){marks}(?![\w/])")

    def head(self, column: int, level: Hashable) -> Hashable:
        """Return what one of our columns has at a level, with all that stands above it, or an empty tuple."""
        own = self.ours.columns[column]
        if own.describes or level == "side":
            return own.heads if own.describes and level == "side" else ()
        if isinstance(level, int):
            return own.heads[: level + 1] if own.heads[level] else ()
        return (own.key.get("line"), own.key[str(level)]) if level in own.key else ()

    def _where(self, holds: Sequence[bool]) -> np.ndarray:
        return np.array(holds, dtype=bool)

    def _numbers(self, level: int) -> Numbers | None:
        ours = self.ours
        values = np.array([np.nan if each.describes else _leading_number(each.heads[level]) for each in ours.columns])
        known = np.flatnonzero(np.isfinite(values)).tolist()
        if not known:
            return None
        for name, value in ours.columns[known[0]].key.items():
            keys = [ours.columns[column].key.get(name) for column in known]
            if not isinstance(value, str) and all(isinstance(each, float | int) for each in keys):
                unit = ours.unit_of_key(name)
                is_labelled_otherwise = (
                    self.units.in_heading(ours.levels[level]) not in (None, unit)
                    and unit.symbol not in ours.levels[level]
                )
                if np.allclose(unit.from_si(np.array(keys)), values[known], 0.006, 0.006) and not is_labelled_otherwise:
                    return Numbers(level, values, unit, is_key=True)
        return Numbers(level, values, self.units.in_heading(ours.levels[level]) or PLAIN, is_key=False)

    def _line_patterns(self) -> dict[str, str]:
        lines = {str(each.key["line"]) for each in self.ours.columns if "line" in each.key}
        if not lines:
            return {}
        usual = {line: words for line, words in FULLER_LINE_WORDS.items() if line in lines} | LINE_WORDS
        own = {line: re.escape(plain(self.ours.words(f"line.{line}"))) for line in usual}
        return {line: rf"\b(?:{own[line]}|{words}){NOT_A_LINE}" for line, words in usual.items()}

    def _kind_of(self, head: str, level: int) -> Hashable:
        """Our own heading shares its level with the other ways of naming a line, a limit or a refrigerant."""
        kinds = [kind for _, _, kind, _ in self._in_any_words(plain(head))]
        return kinds[0] if len(kinds) == 1 else level

    def _with_key(self, name: str, value: object) -> np.ndarray:
        return self._where([each.key.get(name) == value for each in self.ours.columns])

    def _in_any_words(self, text: str) -> Iterator[tuple[int, int, str, np.ndarray]]:
        """Yield where a text names a line, a limit or a refrigerant, with the columns that agree."""
        keys = {name for column in self.ours.columns for name in column.key}
        for line, pattern in self._lines.items():
            for found in re.finditer(pattern, text):
                text = _blanked(text, found)
                yield *found.span(), "line", self._with_key("line", line)
        if self.ours.table.kind == "capacity" and "limit" in keys:
            for found in LIMIT.finditer(text):
                yield *found.span(), "limit", self.with_limit(found)
        if "refrigerant" in keys:
            for found in REFRIGERANT.finditer(text):
                yield *found.span(), "refrigerant", self._with_key("refrigerant", refrigerant_name(found[0]))

    def with_limit(self, found: re.Match[str]) -> np.ndarray:
        """Return the columns whose limit is the printed one. A drop in pressure may stand for one in temperature."""
        number, unit = (found["number"] or found["alone"]).replace(",", "."), found["unit"] or found["its_unit"] or ""
        said = found["name"] or unit
        if re.search(r"^v|m/s|fp[ms]|ft/[sm]", said):
            name, part = "velocity", "velocity"
        else:
            name, part = ("dp", "pressure_gradient") if re.search("p$|pa|psi", said) else ("dt", "temperature_gradient")
        readings = [getattr(units, part).to_si(float(number)) for units in (SI, IP)]
        with suppress(ValueError):
            readings = [
                q.parse_quantity(f"{number}e0 {unit}", q.TEMPERATURE_GRADIENT, q.PRESSURE_GRADIENT, q.VELOCITY).value
            ]
        values, agreeing = self.ours.table.result.values_of(name), set()
        for column, cell in zip(self.ours.columns, self.ours.cells[0], strict=True):
            is_by_velocity = str(column.key.get("limit")).endswith(("m/s", "fpm"))
            if cell.source and is_by_velocity == (name == "velocity"):
                own = values[cell.source.row]
                if np.isnan(own) or any(abs(each / own - 1) < LIMIT_TOLERANCE for each in readings):
                    agreeing.add(_but_for_its_field(column.key))
        return self._where([_but_for_its_field(each.key) in agreeing for each in self.ours.columns])

    def _with_phrase(self, phrase: str, may_be_a_part: bool) -> np.ndarray:
        def has_it(head: str) -> bool:
            return plain(head) == phrase or (may_be_a_part and phrase in plain(head))

        return self._where([any(map(has_it, each.heads)) for each in self.ours.columns])

    def _words_in(self, text: str, cell: int, is_loose: bool) -> tuple[list[tuple[int, Mention]], str]:
        """Return the mentions in words, each with its place in the text, and the text that is left."""
        found = []
        for own in self._own.finditer(text):
            text = _blanked(text, own)
            level = self._phrases.get(own[1])
            # Where headings may be wrapped, the short ones at the side cannot be told from parts of others.
            if level is not None and own[1] not in self.labels and not (is_loose and level == "side"):
                found.append(
                    (
                        own.start(),
                        Mention(own[1], cell, level, self._with_phrase(own[1], is_loose), is_in_our_words=True),
                    )
                )
        for again in AGAIN_IN_BRACKETS.finditer(text):
            text = _blanked(text, again)
        for start, end, kind, agrees in list(self._in_any_words(text)):
            found.append((start, Mention(text[start:end], cell, kind, agrees)))
            text = text[:start] + " " * (end - start) + text[end:]
        return found, text

    def other_words(self, text: str) -> list[str]:
        """Return the words of a text that are no heading of ours."""
        return re.findall(r"[^\W\d]{2,}", FIGURE.sub("", self._words_in(plain(text), 0, is_loose=True)[1]))

    def mentions(
        self, cells: Sequence[str], is_loose: bool, conversions: Mapping[Unit, Unit], unclaimed: Numbers | None = None
    ) -> list[Mention]:
        """Return what a line of headings says, from left to right.

        Its numbers belong to the level that has its label or most of them. Failing that, they are `unclaimed`.
        """
        found: list[tuple[tuple[int, int], Mention]] = []
        figures: list[tuple[int, re.Match[str]]] = []
        banner = plain(self.ours.banner).partition(",")[0]  # which may go on with another unit
        for cell, text in enumerate(cells):
            if text and not (" " in banner and plain(text).startswith(f"{banner},")):
                in_words, rest = self._words_in(re.sub(r"^- (?=\d)", "-", plain(text)), cell, is_loose)
                found += [((cell, start), mention) for start, mention in in_words]
                figures += [(cell, each) for each in FIGURE.finditer(re.sub(r"/ ?100\b", "/xxx", rest))]
        label = plain(next(filter(None, cells), ""))
        if figures and (level := self._level_of(label, [each for _, each in figures], conversions) or unclaimed):
            for cell, figure in figures:
                if (agrees := self._with_number(level, figure, conversions)) is not None:
                    found.append(
                        ((cell, figure.start()), Mention(figure[0], cell, level.level, agrees, not level.is_key))
                    )
        return [mention for _, mention in sorted(found, key=lambda each: each[0])]

    def _level_of(self, label: str, figures: list[re.Match[str]], conversions: Mapping[Unit, Unit]) -> Numbers | None:
        def share(level: Numbers) -> float:
            read = (self._with_number(level, each, conversions) for each in figures)
            return sum(each is not None and bool(each.any()) for each in read) / len(figures)

        for level in self.numbers:
            own = plain(self.ours.levels[level.level]).partition(",")[0]
            if own and re.match(rf"{re.escape(own)}(?:,|$| \()", label):
                return level
        best = max(self.numbers, key=lambda level: (share(level), level.is_key), default=None)
        return best if best and share(best) >= (0.3 if best.is_key else 0.6) else None

    def _unit_of(self, figure: re.Match[str], level: Numbers, conversions: Mapping[Unit, Unit]) -> Unit | None:
        """Return the unit of a number in a heading, or None if its unit makes it another quantity."""
        usual, written = conversions.get(level.unit, level.unit), (figure[2] or "").replace(" ", "")
        if len(written) < 2 and written not in ("m", "c", "f"):  # nothing, or a footnote's letter
            return usual
        return spelled(written, level.unit, self.ours) or (usual if written.isalpha() else None)

    def _with_number(
        self, level: Numbers, figure: re.Match[str], conversions: Mapping[Unit, Unit]
    ) -> np.ndarray | None:
        """Return the columns that have a number at this level, or None if the number is another quantity."""
        if (unit := self._unit_of(figure, level, conversions)) is None:
            return None
        digits = figure[1].replace(",", ".")
        value = level.unit.from_si(unit.to_si(float(digits)))
        distances = np.abs(level.values - value)
        allowed = 0.5 * 10.0 ** -len(digits.partition(".")[2]) * unit.factor / level.unit.factor
        if not level.is_key:
            return np.asarray(distances <= allowed + self._tolerance * abs(value) + 1e-9)
        if not unit.is_as_large_as(level.unit):
            allowed += CONVERTED_DEGREES / level.unit.factor if level.unit.offset else CONVERTED * abs(value)
        return np.asarray(distances <= min(allowed, np.nanmin(distances)) + 1e-9)


def _but_for_its_field(key: Mapping[str, object]) -> tuple[object, ...]:
    return tuple(value for name, value in key.items() if name != "field")


def _blanked(text: str, found: re.Match[str]) -> str:
    return text[: found.start()] + " " * len(found[0]) + text[found.end() :]
