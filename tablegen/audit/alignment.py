"""Matching printed rows and columns to ours. Both are matched in the same way, by their headings and their figures."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from tablegen.audit.blocks import Block
from tablegen.audit.lines import Item, Line
from tablegen.audit.misfit import FAR_OFF, OFF, Misfit, OurCells, mean_of
from tablegen.audit.ours import Ours
from tablegen.audit.titles import rows_under
from tablegen.physics import Array

WRONG_HEADING = 0.7  # so that only figures that fit much better elsewhere overrule a heading
BINDING = 10.0  # in its place, where headings are taken at their word
# A row or column is left unmatched if its figures fit worse than this, unless its heading or its place is ours.
WITHOUT_A_HEADING, AGAINST_ITS_HEADING = 0.8, 0.45
OUT_OF_ORDER = 0.01
GRADIENT = 0.1  # a lone figure in an optimum table is rather its capacity
MOST_LINES = 200  # that are matched at once, which bounds memory
MOST_ROWS = 1000  # of ours, beyond which only those are tried that have one of the printed names
NONE = -1

Allowed = Sequence[Sequence[np.ndarray]]  # for each printed row or column, the sets of ours that its headings allow


@dataclass
class Match:
    rows: np.ndarray  # ours for each printed line, or NONE
    columns: np.ndarray
    grades: Array  # of each item, or NaN if it is not matched
    choices: np.ndarray  # how many of our columns the headings allow for each; 0 where they say nothing


def assigned(misfits: Array, allowed: Allowed, weight: float, by_place: np.ndarray | None = None) -> np.ndarray:
    """Return the one of ours for each printed row or column, so that the total cost is least.

    A pair whose headings agree, or that `by_place` names, is matched however badly its figures fit.
    """
    from scipy.optimize import linear_sum_assignment

    count, own_count = misfits.shape
    against = np.array([sum((~each).astype(int) for each in masks) + np.zeros(own_count) for masks in allowed])
    costs = misfits + np.where(against > 0, weight + 0.02 * (against - 1), 0)
    is_supported = np.array([[bool(masks)] for masks in allowed]) & (against == 0)
    if by_place is not None:
        is_supported[np.arange(count), by_place] |= against[np.arange(count), by_place] == 0
    fits = np.where(against > 0, (misfits < AGAINST_ITS_HEADING) & (weight < BINDING), misfits < WITHOUT_A_HEADING)
    costs = np.where(is_supported | fits, costs, np.inf)
    in_order = in_step(np.minimum(costs, 2 * FAR_OFF + 1))
    if not any(allowed) and by_place is None:  # figures alone must not explain another order away
        return np.array(
            [own if own != NONE and np.isfinite(costs[at, own]) else NONE for at, own in enumerate(in_order)]
        )
    costs = costs + OUT_OF_ORDER * (np.arange(own_count) != in_order[:, None])
    left_out = np.full((count, count), np.inf)
    np.fill_diagonal(
        left_out, np.where(is_supported.any(axis=1), 2 * FAR_OFF, WRONG_HEADING + AGAINST_ITS_HEADING + 0.1)
    )
    _, chosen = linear_sum_assignment(np.hstack([costs, left_out]))
    return np.where(chosen < own_count, chosen, NONE)


def in_step(costs: Array) -> np.ndarray:
    """Match printed rows or columns to ours in the same order, at the least total cost. Any of ours may be left out."""
    count, own_count = costs.shape
    skipping = FAR_OFF + 1
    least = np.zeros((count + 1, own_count + 1))
    for at in range(1, count + 1):
        matched = np.append(np.inf, least[at - 1, :-1] + costs[at - 1])
        least[at] = np.minimum.accumulate(np.minimum(least[at - 1] + skipping, matched))
    chosen, place = np.full(count, NONE), own_count
    for at in range(count, 0, -1):
        while place and least[at, place] == least[at, place - 1]:
            place -= 1
        if place and least[at, place] == least[at - 1, place - 1] + costs[at - 1, place - 1]:
            place -= 1
            chosen[at - 1] = place
    return chosen


class Strip:
    """Lines of a block whose items stand in the same columns."""

    def __init__(self, block: Block, lines: Sequence[Line], ours: Ours, tolerance: float) -> None:
        self.block, self.lines, self._ours = block, lines, ours
        self.items: list[list[Item | None]]
        if block.printed.is_loose:
            self.items = [list(line.items) for line in lines]
            self.places = [(item.column, item.is_second) for item in lines[0].items]
        else:
            self.places = sorted({(item.column, item.is_second) for line in lines for item in line.items})
            by_place = ({(item.column, item.is_second): item for item in line.items} for line in lines)
            self.items = [[each.get(place) for place in self.places] for each in by_place]
        self.misfit = Misfit(self.items, ours, tolerance)

    @property
    def columns(self) -> list[int]:
        return [column for column, _ in self.places]

    @cached_property
    def named(self) -> list[np.ndarray]:
        """For each line, the rows of ours that its name allows. A line without one goes on with the name above it."""
        masks, rows = [], tuple[int, ...]()
        for line in self.lines:
            rows = line.rows if line.name else rows
            masks.append(np.isin(np.arange(len(self._ours.rows)), rows))
        return masks

    @cached_property
    def grouped(self) -> list[np.ndarray | None]:
        """For each line, the rows of ours that the title of its group allows."""
        known: dict[str, np.ndarray | None] = {"": None}
        masks, beside = [], ""
        for line in self.lines:
            group, beside = self.block.groups.get(line.index), line.before or beside
            title = beside or (group.text if group else "")
            if title not in known:
                known[title] = rows_under(title, self._ours)
            masks.append(known[title])
        return masks

    def match(self, own: OurCells, allowed: Allowed, weight: float, is_available: np.ndarray) -> Match:
        """Match the columns by the rows that the names allow, then the rows by those columns, and then both again."""
        allowed = self._with_pairs(allowed)
        candidates = [np.flatnonzero(mask) for mask in self.named]
        for _ in range(2):
            columns = self._columns(own, candidates, allowed, weight, is_available)
            rows = self._rows(own, columns, weight)
            chosen = [np.array([row] if row != NONE else [], dtype=int) for row in rows]
            if all(map(np.array_equal, chosen, candidates)):
                break
            candidates = chosen
        is_matched = (rows != NONE)[:, None] & (columns != NONE)
        grades = np.where(is_matched, self.misfit.grades(self.misfit.printed, own[rows[:, None], columns]), np.nan)
        is_result = np.isin(np.arange(len(is_available)), self._ours.results)
        choices = [int((np.all(masks, axis=0) & is_result).sum()) if masks else 0 for masks in allowed]
        return Match(rows, columns, grades, np.array(choices))

    def _with_pairs(self, allowed: Allowed) -> Allowed:
        if not any(is_second for _, is_second in self.places):
            return allowed
        return [
            [*masks, self._is_gradient == is_second] if masks or is_second else []
            for masks, (_, is_second) in zip(allowed, self.places, strict=True)
        ]

    @cached_property
    def _is_gradient(self) -> np.ndarray:
        return np.array([column.key.get("field") == "dp" for column in self._ours.columns])

    def _columns(
        self, own: OurCells, candidates: list[np.ndarray], allowed: Allowed, weight: float, is_available: np.ndarray
    ) -> np.ndarray:
        tried = [(line, rows) for line, rows in enumerate(candidates) if rows.size]
        if not tried:
            return np.full(len(self.places), NONE)
        printed = self.misfit.printed
        of_lines = [
            self.misfit.grades(printed[line, None, :, None], own[rows][:, None, :]).min(axis=0) for line, rows in tried
        ]
        misfits = mean_of(np.array(of_lines), axis=0) + GRADIENT * self._is_gradient
        misfits[:, ~is_available] = np.inf
        # If no column is left out, each is known by its place.
        is_filled = is_available & ~own.is_empty[np.concatenate([rows for _, rows in tried])].all(axis=0)
        filled = np.flatnonzero(is_filled)
        results = filled[np.isin(filled, self._ours.results)]
        by_place = next((each for each in (filled, results) if len(each) == len(self.places)), None)
        if by_place is not None and not any(allowed):
            in_place = misfits[np.arange(len(by_place)), by_place]
            return np.where((in_place >= OFF) & (misfits.min(axis=1) < 0.25), NONE, by_place)
        return assigned(misfits, allowed, weight, by_place)

    def _rows(self, own: OurCells, columns: np.ndarray, weight: float) -> np.ndarray:
        count = len(self._ours.rows)
        tried = np.arange(count) if count <= MOST_ROWS else np.flatnonzero(np.any(self.named, axis=0))
        if not tried.size:
            return np.full(len(self.lines), NONE)
        read = np.flatnonzero(columns != NONE)
        grades = self.misfit.grades(self.misfit.printed[:, None, read], own[tried][None, :, columns[read]])
        misfits = mean_of(grades, axis=2)
        allowed = []
        for at, (line, named, grouped) in enumerate(zip(self.lines, self.named, self.grouped, strict=True)):
            allowed.append([named[tried]] if grouped is None else [named[tried], grouped[tried]])
            if line.name is None and len(line.items) < min(2, len(self.places)):
                misfits[at] = np.inf
        chosen = assigned(misfits, allowed, weight)
        return np.where(chosen == NONE, NONE, tried[chosen])


def strips_of(block: Block, ours: Ours, tolerance: float) -> list[Strip]:
    """Divide a block into strips. Where only spaces part the cells, lines with as many items share their columns."""

    def width(line: Line) -> int:
        return -len(line.items) if block.printed.is_loose else 0

    strips = []
    for _, run in groupby(sorted((line for line in block.body if line.items), key=width), width):
        lines = list(run)
        for start in range(0, len(lines), MOST_LINES):
            strips.append(Strip(block, lines[start : start + MOST_LINES], ours, tolerance))
    return strips
