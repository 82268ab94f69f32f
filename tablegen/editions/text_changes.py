"""The sentences that differ between two editions of a chapter."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

END_OF_A_SENTENCE = re.compile(r"(?<=[.!?]) +(?=[^a-z\d])|(?<=[。！？])")


@dataclass(frozen=True)
class ChangedText:
    """One sentence, or several that were rewritten together. What one edition lacks is empty."""

    book: str
    old: str
    new: str


def _sentences(paragraphs: Sequence[str]) -> list[str]:
    on_one_line = (paragraph.replace("\n", " ") for paragraph in paragraphs)
    return [each for paragraph in on_one_line for each in END_OF_A_SENTENCE.split(paragraph) if each]


def changed_sentences(book: str, old: Sequence[str], new: Sequence[str]) -> list[ChangedText]:
    """Compare two lists of paragraphs, and return the changes in the order of the text."""
    before, after = _sentences(old), _sentences(new)
    found = []
    for edit, start, end, new_start, new_end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        was, now = before[start:end], after[new_start:new_end]
        if edit == "equal":
            continue
        if len(was) == len(now):
            found += [ChangedText(book, *pair) for pair in zip(was, now, strict=True)]
        else:
            found.append(ChangedText(book, " ".join(was), " ".join(now)))
    return found
