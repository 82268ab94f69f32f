"""Which row or column of one edition is which of the other."""

from collections import Counter
from collections.abc import Sequence

Name = tuple[str, ...]  # all the headings of a row or a column, outermost first


def _cut(name: Name, places: Sequence[int]) -> Name:
    return tuple(name[place] for place in places if place < len(name))


def identifying(*editions: Sequence[Name], always: int = 1) -> list[int]:
    """Return the places of the headings that tell the rows or columns apart, and of the first `always` ones.

    The others follow from these, as a model's load or a size's bore does, and may change while the row stays the same.
    """

    def told_apart(places: Sequence[int]) -> int:
        return sum(len({_cut(name, places) for name in names}) for names in editions)

    longest = max((len(name) for names in editions for name in names), default=0)
    places = list(range(min(always, longest)))
    for place in range(always, longest):
        if told_apart([*places, place]) > told_apart(places):
            places.append(place)
    return places


def _positions(names: Sequence[Name], places: Sequence[int]) -> dict[tuple[Name, int], int]:
    """Names that are alike are told apart by their order."""
    seen: Counter[Name] = Counter()
    positions = {}
    for position, name in enumerate(names):
        identity = _cut(name, places)
        positions[identity, seen[identity]] = position
        seen[identity] += 1
    return positions


def matched(old: Sequence[Name], new: Sequence[Name], always: int = 1, or_in_order: bool = True) -> dict[int, int]:
    """Return the old position of each new row or column that the old table has too.

    If there is none and their number is the same, as with another refrigerant, a reader would compare them in order.
    """
    places = identifying(old, new, always=always)
    earlier = _positions(old, places)
    pairs = {position: earlier[name] for name, position in _positions(new, places).items() if name in earlier}
    if not pairs and or_in_order and len(old) == len(new):
        return {position: position for position in range(len(new))}
    return pairs
