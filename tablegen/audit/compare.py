"""Auditing a file: which of its sheets is which table, and what is found in each."""

import re
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from tablegen.audit import rows
from tablegen.audit.cells import is_figure
from tablegen.audit.findings import Finding, Sorter, shifted_rows
from tablegen.audit.fitting import Fitter, can_fit
from tablegen.audit.mentions import HeadingReader
from tablegen.audit.ours import Ours, of_layout
from tablegen.audit.printed import read_printed
from tablegen.audit.proofs import faults_of_a_proof
from tablegen.audit.pt_chart import chart_for
from tablegen.audit.readings import Matches, Reading, Unread, figures_in
from tablegen.audit.sections import Section, sections
from tablegen.audit.tables import NEAR, Found, read_as
from tablegen.document.words import Words
from tablegen.errors import InputError, mistake, quoted
from tablegen.input.numbers import parse_number, tidy
from tablegen.input.sheets import Sheet
from tablegen.publishing.book import compute, matching_ids, table_number
from tablegen.publishing.computed import Table
from tablegen.spec.book import Spec
from tablegen.tables.saturation import Keys as ChartKeys

USUAL_TOLERANCE, TOLERANCE_OF_A_CHART = 0.05, 0.02
MOST_TRIED = 30  # tables that are computed in order to find one by its figures
CLOSE, NEARLY_ALL = 0.03, 0.8  # a table that nothing names is ours if that share of it is so close to ours
NOT_TIED = (
    "its rows and columns could not be tied to those of the spec's table; give the whole table, with each heading over "
    "its column and one row on each line, and check the refrigerant and the conditions in the spec"
)


@dataclass
class Audited:
    ours: Ours
    matches: Matches
    findings: list[Finding]

    @property
    def near_misses(self) -> list[Reading]:
        """The figures that the tolerance lets pass, in a table whose other figures are ours to the last digit."""
        readings = self.matches.readings
        differing = [each for each in readings if each.is_off(0)]
        if len(differing) > (1 - NEARLY_ALL) * len(readings):
            return []
        reported = {cell for finding in self.findings for cell in finding.cells}
        return [each for each in differing if each not in reported]


@dataclass
class Report:
    printed: Path
    tolerance: float = USUAL_TOLERANCE
    tables: list[Audited] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)  # sheets and tables that were not compared
    strays: Matches = field(default_factory=Matches)  # figures of no table in the spec

    @property
    def _matches(self) -> list[Matches]:
        return [*(table.matches for table in self.tables), self.strays]

    @property
    def unmatched(self) -> list[Unread]:
        return [cell for matches in self._matches for cell in matches.unmatched]

    @property
    def not_compared(self) -> list[Unread]:
        return [cell for matches in self._matches for cell in matches.not_compared]

    @property
    def assumed(self) -> list[str]:
        return [text for matches in self._matches for text in matches.assumed]

    @property
    def clean(self) -> bool:
        return not self.unmatched and not any(table.findings or table.matches.headings for table in self.tables)


def parse_tolerance(text: str) -> float:
    """`5`, `5 %` and `0.05` all mean five percent; a bare number under 0.5 is a fraction."""
    number = parse_number(tidy(text).strip("% "))
    share = number if "%" not in text and number < 0.5 else number / 100
    if not 0 <= share < 1:
        raise ValueError(f"{quoted(text)} is out of range; give a percentage like `5 %`")
    return share


def parse_pages(text: str) -> list[int]:
    """`4`, `4-6` or `4,7`."""
    spans = [re.fullmatch(r"(\d{1,5})(?:-(\d{1,5}))?", part) for part in tidy(text).replace(" ", "").split(",")]
    pages = [page for span in spans if span for page in range(int(span[1]), int(span[2] or span[1]) + 1)]
    if not (all(spans) and pages):
        raise ValueError(f"{quoted(text)} is not a page number; give a number, or several with a comma or a hyphen")
    return sorted(set(pages))


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", text).casefold()


def _has_a_grid(section: Section) -> bool:
    return any(sum(map(is_figure, row)) > 1 for row in section.sheet.rows)


def _gain(found: list[Found]) -> float:
    return sum(each.gain for each in found)


def _together(found: Iterable[Found]) -> Matches:
    together = Matches()
    for each in found:
        together.extend(each.all)
    return together


class _Auditor:
    def __init__(self, spec: Spec, ids: list[str], path: Path, tolerance: float | None, is_whole: bool) -> None:
        self._is_whole = is_whole
        self._spec, self._path, self._tolerance = spec, path, tolerance
        self.words = Words.of(spec.settings.language, spec.settings.labels)
        self._keys = {keys.id: keys for keys in spec.tables if keys.id in ids}
        self._table = cache(lambda table_id: compute(spec, only=[table_id]).tables[table_id])
        self._keyed = cache(lambda table_id: rows.KeyedRows(self._table(table_id), self.words))
        self._readers = cache(self._new_readers)
        self.matched: dict[Ours, Matches] = {}
        self.report = Report(path)

    def tolerance(self, table: Table) -> float:
        """Sources agree far better on saturation pressures than on capacities, unless a blend's mixing is estimated."""
        if self._tolerance is not None:
            return self._tolerance
        is_exact = isinstance(table.keys, ChartKeys) and not any(fluid.mixing for fluid in table.keys.refrigerant)
        return TOLERANCE_OF_A_CHART if is_exact else USUAL_TOLERANCE

    def _new_readers(self, table_id: str) -> list[HeadingReader]:
        table = self._table(table_id)
        return [HeadingReader(of_layout(table, each, self.words), self.tolerance(table)) for each in table.layouts]

    def read(self, sheets: list[Sheet]) -> None:
        """Read first the tables that a caption or a name identifies, and then the others by their figures."""
        groups = self._groups([replace(sheet, usual_mark=self.words.decimal_mark) for sheet in sheets])
        unnamed = [group for group in groups if not self._read_if_named(group)]
        is_alone = not self.matched and sum(any(map(_has_a_grid, group)) for group in groups) <= 1
        is_sure = bool(self.matched)
        guesses = [(group, self._by_figures(group, is_alone, is_sure)) for group in unnamed]
        # Beside a table that is surely the spec's, one that is not even near it is another.
        is_near = [_together(found).share_within(max(NEAR, self._tolerance or 0)) >= 0.5 for _, found in guesses]
        for (group, found), near in zip(guesses, is_near, strict=True):
            self._keep(group, found if near or not any(is_near) else [])

    def _groups(self, sheets: list[Sheet]) -> list[list[Section]]:
        """Return the sections of the file. Those under the same number are one table."""
        own = re.compile(re.escape(self.words("table", number="\0")).replace("\0", r"(\S+)"))
        groups: dict[Hashable, list[Section]] = {}
        for sheet in sheets:
            # Our workbook's contents and its list of factors look like parts of tables.
            is_no_table = sheet.name == self.words("contents") or sheet.rows[0][:2] == ["table", "correction"]
            found = [] if is_no_table else list(sections(sheet, own))
            if sheet.name and not found:
                self.report.skipped.append(sheet.name)
            for section in found:
                groups.setdefault(section.number.casefold() or len(groups), []).append(section)
        return list(groups.values())

    def _read_if_named(self, group: list[Section]) -> bool:
        if (flat := self._flat(group[0].sheet)) is not None:
            self._keep(group, [flat])
        elif named := self._by_caption(group):
            self._keep(group, [self._read(section, *named) for section in group], must_be_read=True)
            if named[1] is not None and (ours := self._readers(named[0])[named[1]].ours) in self.matched:
                self.matched[ours].extend(faults_of_a_proof(ours, self.matched[ours], self._is_whole))
        elif table_id := self._with_id(group[0].sheet.name):
            self._keep(group, [self._read(section, table_id) for section in group], must_be_read=True)
        else:
            return False
        return True

    def _keep(self, group: list[Section], found: list[Found], must_be_read: bool = False) -> None:
        if any(each.parts for each in found):
            for each in found:
                for ours, matches in each.parts:
                    self.matched.setdefault(ours, Matches()).extend(matches)
                self.report.strays.extend(each.rest)
            return
        reason = (
            "its table could not be read"
            if must_be_read
            else f"`{group[0].name}` is not matched with a table of the spec"
        )
        figures = [
            cell for section in group for cell in figures_in(section.sheet, range(len(section.sheet.rows)), reason)
        ]
        self.report.strays.extend(Matches(unmatched=figures) if must_be_read else Matches(not_compared=figures))
        if group[0].sheet.name or figures:
            self.report.skipped.append(group[0].name)

    def _by_caption(self, group: list[Section]) -> tuple[str, int | None] | None:
        """The table that a caption names, and which of its layouts this is, if the title is ours too."""
        number = group[0].number.casefold()
        titles = [_squeezed(section.opening) for section in group]
        for position, keys in enumerate(self._spec.tables):
            ours = table_number(self._spec, position).casefold()
            if keys.id in self._keys and re.fullmatch(rf"{re.escape(ours)}[a-z]{{0,2}}", number):
                for index, layout in enumerate(self._table(keys.id).layouts):
                    if layout.number.casefold() == number and any(_squeezed(layout.title) in each for each in titles):
                        return keys.id, index
            if keys.id in self._keys and number and number in (keys.id.casefold(), ours if keys.number else ""):
                return keys.id, None
        return None

    def _with_id(self, name: str) -> str | None:
        return next((each for each in self._keys if each.casefold() == name.casefold()), None)

    def _by_figures(self, group: list[Section], is_alone: bool, is_sure: bool) -> list[Found]:
        """Read a table as the only one, or as the one that the file's name, the refrigerant or the figures single out.

        With `is_sure`, captions have named other tables, so this one must be very close to a part that is not yet read.
        """
        fluids = group[0].refrigerants
        of_the_fluid = [each for each, keys in self._keys.items() if fluids & set(keys.refrigerant_names)]
        if fluids and not (of_the_fluid or is_alone or is_sure):
            return []
        by_file = list(filter(None, [self._with_id(self._path.stem)]))
        only = next((each for each in (list(self._keys), by_file, of_the_fluid) if len(each) == 1), None)
        if only and not is_sure:
            found = [self._read(section, only[0]) for section in group]
            if len(self._keys) == 1 or any(each.parts for each in found):
                return found
        tried = self._close_readings(group, of_the_fluid, only_unread=is_sure)
        is_a_tie = len(tried) > 1 and _gain(tried[0]) == _gain(tried[1])
        if is_alone and _has_a_grid(group[0]) and (not tried or is_a_tie):
            listed = ", ".join(list(self._keys)[:60])
            message = f"does not say which of the spec's tables it is; choose the table (--table) from {listed}"
            raise mistake(message, group[0].sheet.place)
        return tried[0] if tried else []

    def _close_readings(self, group: list[Section], likely: list[str], only_unread: bool) -> list[list[Found]]:
        """Read a table as each of the spec's, and return the readings whose figures agree, the best first."""
        tried = []
        for table_id in sorted(self._keys, key=lambda each: each not in likely)[:MOST_TRIED]:
            with suppress(InputError):  # a table that cannot be computed is not the printed one
                tried.append([self._read(section, table_id, only_unread=only_unread) for section in group])
        tolerance = max(CLOSE, self._tolerance or 0)
        close = [each for each in tried if _together(each).share_within(tolerance) >= NEARLY_ALL]
        return sorted(close, key=_gain, reverse=True)

    def _read(self, section: Section, table_id: str, layout: int | None = None, only_unread: bool = False) -> Found:
        table, sheet = self._table(table_id), section.sheet
        if header := rows.find_header(sheet, table):
            matches = self._keyed(table_id).read(sheet, header, rows.below(sheet, header))
            near = sum(not each.is_off(CLOSE) for each in matches.readings)
            return Found([(self._keyed(table_id).ours, matches)], gain=near)
        tolerance, readers = self.tolerance(table), self._readers(table_id)
        if layout is not None:
            return read_as(sheet, [readers[layout]], tolerance, is_named=True)
        if only_unread:
            readers = [each for each in readers if each.ours not in self.matched]
        elif chart := chart_for(sheet, table, self.words):
            readers = [*readers, HeadingReader(chart, tolerance)]
        return read_as(sheet, readers, tolerance)

    def _flat(self, sheet: Sheet) -> Found | None:
        """Read rows that each name their table, as on our workbook's sheet of data."""
        top = next(
            (i for i, row in enumerate(sheet.rows[:100]) if "table" in row and "".join(row).count("_") > 1), None
        )
        if top is None:
            return None
        by_table: dict[str, list[int]] = {}
        for row in range(top + 1, len(sheet.rows)):
            if any(sheet.rows[row]):
                by_table.setdefault(sheet.rows[row][sheet.rows[top].index("table")], []).append(row)
        if len(self._keys) == 1 and not by_table.keys() & self._spec.places.keys():
            by_table = {next(iter(self._keys)): sorted(row for chosen in by_table.values() for row in chosen)}
        found = Found()
        for table_id, chosen in by_table.items():
            if table_id in self._keys and (header := rows.find_header(sheet, self._table(table_id))):
                found.parts.append((self._keyed(table_id).ours, self._keyed(table_id).read(sheet, header, chosen)))
            elif table_id in self._spec.places and table_id not in self._keys:
                found.rest.not_compared += figures_in(sheet, chosen, "it is not of the chosen table")
            else:
                found.rest.unmatched += figures_in(
                    sheet, chosen, f"the spec has no table `{table_id}`, or no such columns"
                )
        return found


def audit_file(
    spec: Spec,
    path: Path,
    table: str | None = None,
    tolerance: float | None = None,
    fit: bool = False,
    pages: Sequence[int] = (),
    content: bytes | None = None,
) -> Report:
    """Compare a printed file with the spec's tables. With `content`, `path` is only its name."""
    ids = matching_ids(spec, table) if table else [keys.id for keys in spec.tables]
    auditor = _Auditor(spec, ids, path, tolerance, is_whole=not pages)
    auditor.read(read_printed(path, pages, content))
    report = auditor.report
    if not any(matches.readings for matches in auditor.matched.values()):
        unread = [cell for matches in auditor.matched.values() for cell in matches.unmatched]
        advice = f"at {unread[0].place}, {unread[0].reason}" if unread else NOT_TIED
        choice = "; or choose the table (--table)" if not table and len(spec.tables) > 1 else ""
        raise mistake(f"has no cell that matches the spec: {advice}{choice}", path)
    report.tolerance = max(auditor.tolerance(ours.table) for ours in auditor.matched)
    for ours, matches in auditor.matched.items():
        allowed = auditor.tolerance(ours.table)
        if allowed != report.tolerance:
            matches.assumed.append(f"{ours.table.id}: the tolerance of this chart is {100 * allowed:g} %")
        findings = Sorter(ours, matches.readings, allowed).findings()
        if fit and can_fit(ours.table):
            findings = list(map(Fitter(ours, matches.readings, allowed).explain, findings))
        report.tables.append(Audited(ours, matches, shifted_rows(matches.shifted) + findings))
    return report
