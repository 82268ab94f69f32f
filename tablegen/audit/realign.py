"""Columns whose headings a scan has displaced, matched by their order and their figures."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product

import numpy as np

from tablegen.audit.cells import Model
from tablegen.audit.headings import Column

SOUND = 0.05  # the misfit up to which a printed column is a computed one
LEFT_OUT = 0.3  # what it costs to match a column with none


def _orders(model: Model) -> Iterator[list[Column]]:
    """Yield the likely orders of the printed columns: by line, and then by limit and temperature in either order."""
    columns = model.first_of_column

    def places(value: Callable[[int], object]) -> dict[Column, int]:
        distinct = list(dict.fromkeys(map(value, columns.values())))
        return {column: distinct.index(value(index)) for column, index in columns.items()}

    line = places(lambda index: model.text("line", index))
    limit = places(lambda index: (model.text("line", index), model.text("limit", index)))
    degrees = {column: float(model.si(model.named("evaporating"))[index]) for column, index in columns.items()}
    for up, on, step in product((1, -1), repeat=3):
        keys = {column: (line[column], *(on * limit[column], up * degrees[column])[::step]) for column in columns}
        yield sorted(columns, key=keys.__getitem__)


def in_step(misfits: np.ndarray) -> tuple[float, list[int | None]]:
    """Match printed to computed columns in order, and return the minimum total misfit with its matches."""
    printed, computed = misfits.shape
    least = np.zeros((printed + 1, computed + 1))
    for row in range(1, printed + 1):
        matched = np.append(np.inf, least[row - 1, :-1] + misfits[row - 1])
        least[row] = np.minimum.accumulate(np.minimum(least[row - 1] + LEFT_OUT, matched))
    chosen: list[int | None] = []
    column = computed
    for row in range(printed, 0, -1):
        while column and least[row, column] == least[row, column - 1]:
            column -= 1
        is_matched = column and least[row, column] == least[row - 1, column - 1] + misfits[row - 1, column - 1]
        column -= bool(is_matched)
        chosen.append(column if is_matched else None)
    return float(least[-1, -1]), chosen[::-1]


def _all_there(said: Sequence[list[Column] | str], chosen: Sequence[Column | None]) -> bool:
    """Return whether every heading of a row agrees with one of the chosen columns, in the same order."""
    rest = iter(chosen)
    return all(not isinstance(options, str) and any(column in options for column in rest) for options in said)


def realigned(
    model: Model,
    misfit: Callable[[int, Column], float],
    printed: Sequence[int],
    said: Sequence[list[list[Column] | str]],
) -> dict[int, Column]:
    """Match printed columns to computed ones by their order and values, for headings that have been displaced.

    The result is empty unless every heading is still true and in its order, so that a wrong heading is never hidden.
    `said` holds, for each row of headings and each cell of it, the computed columns that agree with the cell.
    """
    misfits = {
        column: [min(misfit(each, column), 2 * LEFT_OUT) for each in printed] for column in model.first_of_column
    }
    found = []
    for order in _orders(model):
        total, places = in_step(np.array([misfits[column] for column in order]).T)
        chosen = [None if place is None else order[place] for place in places]
        if all(_all_there(row, chosen) for row in said):
            found.append((total, chosen))
    _, best = min(found, key=lambda pair: pair[0], default=(0.0, []))
    return {each: column for each, column in zip(printed, best, strict=False) if column is not None}
