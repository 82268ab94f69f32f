"""What the titles over a table, and those of its groups of rows, say."""

import re

import numpy as np

from tablegen.audit.cells import plain, squeezed
from tablegen.audit.mentions import LIMIT, NUMBER, HeadingReader
from tablegen.audit.ours import Ours
from tablegen.audit.sections import refrigerants_in
from tablegen.tables.common.stub import pipe_title
from tablegen.units import IP, SI

MATERIALS = {"copper": r"copper|bakir|\bcu\b", "steel": r"steel|çelik|\bsch\b|\bnps\b"}
DEGREES = rf"(?P<number>{NUMBER}) ?° ?(?P<scale>[cf])"
CONDENSING = re.compile(rf"{DEGREES} (?:condens|yoğu)"), re.compile(rf"(?:condens|yoğu)[^\d,.;]{{0,24}}?{DEGREES}")


def is_our_own(text: str, ours: Ours) -> bool:
    """Whether a line is our title or a part of it, or the title of one of our groups."""
    return squeezed(text) in squeezed(ours.title) or squeezed(text) in {squeezed(row.group) for row in ours.rows}


def rows_under(title: str, ours: Ours) -> np.ndarray | None:
    """Return the rows that agree with the title of a group, or None if it says nothing of them."""
    groups = {row.group for row in ours.rows if row.group}
    own = [group for group in groups if re.fullmatch(rf"{re.escape(squeezed(group))}(\(.*\))?", squeezed(title))]
    if own:
        return np.array([row.group in own for row in ours.rows])
    pipes = _pipes_named(plain(title), ours)
    if pipes is None or not ours.rows[0].key.get("pipe"):
        return None
    return np.array([row.key.get("pipe") in pipes for row in ours.rows])


def _pipes_named(words: str, ours: Ours) -> list[str] | None:
    """Return those of our pipes that a title names, or None if it names no pipe or material."""
    materials = [material for material, pattern in MATERIALS.items() if re.search(pattern, words)]
    pipes = [pipe.name for pipe in ours.pipes if words in (plain(pipe.name), plain(pipe_title(ours.words, pipe)))]
    if not (pipes or materials):
        return None
    pipes = pipes or [pipe.name for pipe in ours.pipes if pipe.material.replace("stainless", "steel") in materials]
    of_the_type = [
        name for name in pipes if "-" in name and re.search(rf"\b{name.partition('-')[2].casefold()}\b", words)
    ]
    return of_the_type or pipes


def contradiction(title: str, reader: HeadingReader) -> str | None:
    """Describe how a title contradicts the spec, or return None if it does not."""
    ours, words = reader.ours, plain(title)
    if is_our_own(title, ours):
        return None
    named, own = refrigerants_in(title), ours.table.keys.refrigerant_names
    if named and own and named.isdisjoint(own):
        return f"it names {' and '.join(sorted(named))}, where the spec has {', '.join(own)}"
    return _other_condensing(words, ours) or _other_limit(words, reader) or _other_pipe(words, ours)


def _other_condensing(words: str, ours: Ours) -> str | None:
    found = CONDENSING[0].search(words) or CONDENSING[1].search(words)
    own = np.array(
        [each for case in ours.table.keys.compared for each in np.ravel(getattr(case, "condensing", None) or ())]
    )
    if not found or not own.size:
        return None
    printed = (IP if found["scale"] == "f" else SI).temperature.to_si(float(found["number"].replace(",", ".")))
    return "its condensing temperature is not the spec's" if np.abs(own - printed).min() > 0.6 else None


def _other_limit(words: str, reader: HeadingReader) -> str | None:
    limits = list(LIMIT.finditer(words))
    if not limits or reader.ours.table.kind != "capacity" or "limit" not in reader.ours.columns[-1].key:
        return None
    agreeing = np.any([reader.with_limit(each) for each in limits], axis=0)
    lines = [each.agrees for each in reader.mentions([words], True, {}) if each.level == "line"]
    if len(lines) == 1 and lines[0].any():
        agreeing &= lines[0]
    return None if agreeing.any() else "its limit is not one of the spec's"


def _other_pipe(words: str, ours: Ours) -> str | None:
    schedules = {size.schedule.casefold() for pipe in ours.pipes for size in pipe.sizes}
    schedule = re.search(r"\bsch(?:edule|\.)? ?(\d+s?)", words)
    if schedule and ours.pipes and schedule[1] not in schedules:
        return f"the spec has no pipe of Sch {schedule[1]}"
    types = {pipe.name[-1].casefold() for pipe in ours.pipes if pipe.name in ("copper-K", "copper-L")}
    printed = set(re.findall(r"\btype ([klm])\b", words))
    if types and printed and not printed & types:
        return f"the spec has no copper of type {min(printed).upper()}"
    return None
