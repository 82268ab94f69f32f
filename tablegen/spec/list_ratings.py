"""What a pipe list says about its pressure ratings that is not read, and so needs a warning."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from tablegen.errors import quoted
from tablegen.spec.list_columns import NO_RATING, Column
from tablegen.spec.sheets import Sheet

MOST_QUOTED = 3
CONDITION = re.compile(r"(?i)\d ?[°º] ?[cf]\b|\b(temperature|hard|drawn|braz|solder|derat|press[ -](fit|joint))")
PRESSURE = re.compile(r"(?i)pressure|basin[cç]|basın[cç]|druck|\b(barg?|psig?|[km]pa)\b")


def doubts_of_ratings(
    sheet: Sheet, columns: Sequence[Column], heading_rows: range, body: Sequence[int]
) -> Iterator[tuple[int, str]]:
    """Each with its row."""
    ratings = [each for each in columns if each.role == "rated_pressure"]
    if not ratings:
        for each in columns:
            if not each.role and PRESSURE.search(each.heading) and not re.search(NO_RATING, each.heading.casefold()):
                mend = "if it is the maker's working pressure, name it `rated pressure`"
                yield heading_rows[0], f"{quoted(each.heading)} is not read, so the formula rates each size; {mend}"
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
