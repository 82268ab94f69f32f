"""What else must hold of a table that stands under our own caption and title, and so is a proof of our page."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from tablegen.audit.cells import Spot, plain
from tablegen.audit.ours import Ours
from tablegen.audit.readings import Matches, Unread, WrongHeading
from tablegen.document.words import for_terminal

TOKEN = re.compile(r"-?\d+(?:[.,]\d+)?|[^\W\d_]+")
MOST_LOST = 2  # rows at the ends; a table that lacks more is taken for an excerpt
LONGEST_QUOTED = 60  # characters


def _tokens(text: str) -> list[str]:
    return TOKEN.findall(plain(text))


def _stands_in(part: list[str], whole: list[str]) -> bool:
    return f" {' '.join(part)} " in f" {' '.join(whole)} "


def _own_texts(ours: Ours) -> list[str]:
    heads = (head for column in ours.columns for head in column.heads)
    return [text for text in dict.fromkeys((ours.title, ours.name_head, ours.banner, *ours.levels, *heads)) if text]


def _shared(printed: list[str], own: list[str]) -> int:
    return sum(block.size for block in SequenceMatcher(None, printed, own, autojunk=False).get_matching_blocks())


def _exchanged(printed: list[str], own: list[str]) -> Iterator[tuple[str, str]]:
    """Yield each printed word that stands in place of a word of ours, and each number in place of a number."""
    for edit, start, end, own_start, own_end in SequenceMatcher(None, printed, own, autojunk=False).get_opcodes():
        new, old = printed[start:end], own[own_start:own_end]
        if edit == "replace" and list(map(str.isalpha, new)) == list(map(str.isalpha, old)):
            yield " ".join(new), " ".join(old)


def _rewording(text: str, own_texts: Sequence[str]) -> str | None:
    """Describe how a text differs from one of ours, if it is that text with some words or numbers exchanged."""
    printed = _tokens(text)
    if not any(map(str.isalpha, printed)) or any(_stands_in(printed, _tokens(each)) for each in own_texts):
        return None
    nearest = max(own_texts, key=lambda each: (_shared(printed, _tokens(each)), -len(each)))
    label, comma, _unit = plain(text).partition(", ")
    has_our_label = bool(comma) and plain(nearest).startswith(label + comma)
    is_nearly_ours = has_our_label or 2 * _shared(printed, _tokens(nearest)) > len(printed)
    exchanged = next(_exchanged(printed, _tokens(nearest)), None)
    if not (is_nearly_ours and exchanged):
        return None
    if len(nearest) <= LONGEST_QUOTED:
        return f"our page has no such heading, and the nearest is `{for_terminal(nearest)}`"
    return "it has `{}` where our page has `{}`".format(*exchanged)


def _reworded_headings(ours: Ours, matches: Matches) -> Iterator[WrongHeading]:
    if any(each.unit != each.expected.unit for each in matches.readings):
        return  # it was converted to other units
    own_texts, known = _own_texts(ours), {each.spot for each in matches.headings}
    for sheet, _ in {id(each[0]): each for each in matches.lines}.values():
        top = min((each.spot.row for each in matches.readings if each.spot.sheet is sheet), default=0)
        for row, texts in enumerate(sheet.rows[:top]):
            for column, text in enumerate(texts):
                cause = _rewording(text, own_texts)
                if cause and (spot := Spot.of(sheet, row, column)) not in known:
                    yield WrongHeading(spot, text, cause)


def _missing_rows(ours: Ours, matches: Matches, is_whole: bool) -> Matches:
    found, firsts = Matches(), {each.row: each for each in reversed(matches.readings)}
    read_lines = {(id(each.spot.sheet), each.spot.row) for each in matches.readings}
    if any((id(each.spot.sheet), each.spot.row) not in read_lines for each in matches.unmatched):
        return found  # a row that could not be read may be the missing one
    missing = [row for row in range(len(ours.rows)) if row not in matches.rows and ours.has_figures(row)]
    at_the_ends = [row for row in missing if not min(firsts) < row < max(firsts)]
    if not is_whole or len(at_the_ends) > MOST_LOST:
        missing = [row for row in missing if row not in at_the_ends]
    for row in missing:
        following = [each for each in firsts if each > row]
        beside, side = (firsts[min(following)], "above") if following else (firsts[max(firsts)], "below")
        cause = f"the row for {ours.row_name(row)} is missing {side} this one"
        found.headings.append(WrongHeading(beside.spot, beside.text, cause, row))
    return found


def faults_of_a_proof(ours: Ours, matches: Matches, is_whole: bool) -> Matches:
    """Return the rows and figures that a proof lacks, and its headings that are nearly ours.

    Without `is_whole`, some pages were chosen, so rows at either end may be on other pages.
    """
    if not matches.readings:
        return Matches()
    found = _missing_rows(ours, matches, is_whole)
    lacking = ours.figure_count - len(matches.readings)
    if lacking > 0 and not (found.headings or matches.unmatched or matches.blanked):
        found.assumed.append(f"Table {ours.number} is an excerpt, without {lacking} of its {ours.figure_count} figures")
    found.headings += _reworded_headings(ours, matches)
    for item, own in matches.blanked:
        found.unmatched.append(Unread(item.spot, item.text, f"it is a dash, where our page has {for_terminal(own)}"))
    return found
