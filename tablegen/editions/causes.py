"""The inputs that changed between two editions, and which figures they can have moved."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

# The input with which a figure moved: one of its own row, one of its table, or none.
Cause = Literal["row", "table", "none"]
CAUSES: tuple[Cause, ...] = ("row", "table", "none")
KeyPath = tuple[str, ...]
MOVE_NO_FIGURE = ("title", "number", "notes", "hide", "orientation", "fitted", "charts", "chart_at")
DEFINITIONS = ("pipes", "blends")


@dataclass(frozen=True)
class Changed:
    """A version, a setting or an assumption."""

    table: str  # or the book's name
    path: KeyPath
    old: Any
    new: Any

    @property
    def key(self) -> str:
        return ".".join(self.path)


def changed_keys(table: str, old: Any, new: Any, path: KeyPath = ()) -> Iterator[Changed]:
    """Yield each value that differs between two mappings, at any depth."""
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        for name in {**old, **new}:
            yield from changed_keys(table, old.get(name), new.get(name), (*path, name))
    elif old != new:
        yield Changed(table, path, old, new)


def _values(keys: Any) -> Iterator[Any]:
    if isinstance(keys, Mapping | list):
        for each in keys.values() if isinstance(keys, Mapping) else keys:
            yield from _values(each)
    else:
        yield keys


def definitions_of(table: Mapping[str, Any], settings: Sequence[Changed]) -> list[Changed]:
    """Return the changes in the book's own pipes and blends that bear on a table."""
    named = list(_values(table))
    return [each for each in settings if each.path[0] in DEFINITIONS and all(n in named for n in each.path[1:2])]


def _only_adds_or_removes(changed: Changed) -> bool:
    """Whether a list, such as of sizes or temperatures, keeps some of its entries."""
    are_lists = isinstance(changed.old, list) and isinstance(changed.new, list)
    return are_lists and any(each in changed.old for each in changed.new)


class Causes:
    """The changed inputs of one table, sorted by what they can move.

    A longer or shorter list adds and removes rows or columns. It moves a figure only in a table that chooses from that
    list, so it is taken as a cause there, and wherever no new version could be the cause.
    """

    def __init__(self, inputs: Sequence[Changed], lists_count: bool) -> None:
        self._models: set[str] = set()
        self._has_its_own = False
        for changed in inputs:
            if changed.path[0] == "models" and changed.path[1:]:
                self._models.add(changed.path[1])
            elif changed.path[0] not in MOVE_NO_FIGURE and (lists_count or not _only_adds_or_removes(changed)):
                self._has_its_own = True

    def of(self, row: Collection[str]) -> Cause:
        """Return the cause of a change in the row that has these headings."""
        if not self._models.isdisjoint(row):
            return "row"
        return "table" if self._has_its_own else "none"
