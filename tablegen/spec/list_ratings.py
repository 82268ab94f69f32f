"""What a pipe list says about its pressure ratings that is not read, and so leaves them in doubt."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from tablegen.errors import quoted
from tablegen.spec.list_columns import NO_RATING, Column
from tablegen.spec.sheets import Sheet

MOST_QUOTED = 3
CONDITION = re.compile(r"(?i)\d ?[°º] ?[cf]\b|\b(temperature|hard|drawn|braz|solder|derat|press[ -](fit|joint))")
PRESSURE = re.compile(r"(?i)pressure|basin[cç]|basın[cç]|druck|\b(barg?|psig?|[km]pa|pn ?\d*)\b")
TEMPERATURE = re.compile(r"(?i)\btemp(eratur|\b)|s[iı]cakl[iı]|[°º] ?[cf]\b|\b(t ?max|ts)\b")


def _unread(column: Column, has_ratings: bool) -> str:
    if column.role == "rated_at" and not has_ratings:
        return "is not applied, since no column gives a `rated pressure`; add one"
    if column.role or re.search(NO_RATING, column.heading.casefold()):
        return ""
    if PRESSURE.search(column.heading):
        instead = "" if has_ratings else ", so the formula rates each size"
        return f"is not read{instead}; if it is the maker's working pressure, name it `rated pressure (UNIT)`"
    if TEMPERATURE.search(column.heading):
        return "is not applied to the ratings; if a `rated pressure` holds up to it, name it `rated at (UNIT)`"
    return ""


def doubts_of_ratings(
    sheet: Sheet, columns: Sequence[Column], heading_rows: range, body: Sequence[int]
) -> Iterator[tuple[int, str]]:
    """Each with its row."""
    ratings = [each for each in columns if each.role == "rated_pressure"]
    for each in (each for each in columns if any(sheet.rows[row][each.index] for row in body)):
        if doubt := _unread(each, bool(ratings)):
            yield heading_rows[0], f"{quoted(each.heading)} {doubt}"
    if not ratings:
        return
    if len({each.condition for each in ratings}) == 1 and ratings[0].condition:
        doubt = "is taken to hold for any temper and joint; make sure that it does"
        yield heading_rows[0], f"{quoted(ratings[0].heading)} {doubt}"
    unread, listed = [each.index for each in columns if each.role in ("", "remark")], set(body)
    said = (
        (row, text)
        for row, cells in enumerate(sheet.rows)
        if row not in heading_rows
        for text in ([cells[index] for index in unread] if row in listed else cells)
        if CONDITION.search(text) and cells != sheet.rows[heading_rows[0]]
    )
    for row, text in islice(said, MOST_QUOTED):
        mend = "give a temperature in their heading or a column `rated at`, and list the ratings of the tube as joined"
        yield row, f"{quoted(text)} is not applied to the ratings; {mend}"
