"""The cells that differ between two editions of a table's CSV file."""

import csv
import io
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tablegen import limits
from tablegen.document.words import significant
from tablegen.editions.causes import Cause, Causes
from tablegen.editions.matching import Name, matched
from tablegen.errors import mistake
from tablegen.input.files import decode, read_bytes
from tablegen.publishing.manifest import DAMAGED


@dataclass(frozen=True)
class ChangedCell:
    table: str
    cell: dict[str, str]
    column: str
    old: str  # as printed; empty for a dash
    new: str
    change: float | None  # relative, of the unrounded values
    cause: Cause


@dataclass
class CsvChanges:
    added: int  # rows
    removed: int
    cells: list[ChangedCell] = field(default_factory=list)
    statuses: list[ChangedCell] = field(default_factory=list)


def _finite(text: str) -> float | None:
    if text and not math.isfinite(float(text)):
        raise ValueError(text)
    return float(text) if text else None


class CsvFile:
    """A table's CSV file, with its entry in the manifest."""

    def __init__(self, path: Path, entry: Mapping[str, Any]) -> None:
        self.keys: list[str] = entry["keys"]
        self.figures: list[str] = entry["printed"]
        self.sizes: list[str] = entry.get("sizes", [])
        self._digits = entry["digits"]
        self.names: list[Name] = []
        self.rows: list[dict[str, Any]] = []
        reader = csv.DictReader(io.StringIO(decode(read_bytes(path, limits.OWN_FILE_BYTES), path)))
        try:
            for row in reader:
                self._add(row)
        except (KeyError, ValueError, TypeError, AttributeError, csv.Error):
            raise mistake(DAMAGED, path, reader.line_num) from None

    def _add(self, row: Mapping[str, str]) -> None:
        # The name of a column of numbers ends in a unit, and releases differ in how they write a whole number.
        self.names.append(tuple(row[key].removesuffix(".0") if "_" in key else row[key] for key in self.keys))
        figures = {column: _finite(row[column]) for column in self.figures}
        self.rows.append(figures | {column: row[column] for column in ("status", *self.sizes)})

    def printed(self, value: float | None) -> str:
        if value is None:
            return ""
        rounded, decimals = significant(value, self._digits)
        return f"{rounded:.{decimals}f}"


def compare_csv_files(table: str, old: CsvFile, new: CsvFile, causes: Causes) -> CsvChanges:
    """Compare two files that have the same key columns."""
    pairs = matched(old.names, new.names)
    found = CsvChanges(added=len(new.rows) - len(pairs), removed=len(old.rows) - len(pairs))
    figures = [column for column in new.figures if column in old.figures]
    sizes = [column for column in new.sizes if column in old.sizes]
    for position, earlier in pairs.items():
        was, now = old.rows[earlier], new.rows[position]
        cell = dict(zip(new.keys, new.names[position], strict=True))
        cause = causes.of([cell.get("model", "")])
        for column in figures:
            texts = old.printed(was[column]), new.printed(now[column])
            if texts[0] != texts[1]:
                change = now[column] / was[column] - 1 if was[column] and now[column] is not None else None
                found.cells.append(ChangedCell(table, cell, column, *texts, change, cause))
        for column in sizes:
            if was[column] != now[column]:
                found.cells.append(ChangedCell(table, cell, column, was[column], now[column], None, cause))
        if was["status"] != now["status"]:
            found.statuses.append(ChangedCell(table, cell, "status", was["status"], now["status"], None, cause))
    return found
