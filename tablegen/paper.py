"""The size of a book's pages, and their margins. Every length is in points."""

from dataclasses import dataclass
from typing import NamedTuple

INCH = 72.0
MILLIMETRE = INCH / 25.4
NARROWEST_TEXT, SHORTEST_TEXT = 200.0, 200.0  # in which a table can still be set


class PageSize(NamedTuple):
    name: str  # as the spec gives it
    width: float
    height: float


class Margins(NamedTuple):
    top: float
    right: float
    bottom: float
    left: float


class FacingMargins(Margins):
    """Those of a right-hand page, whose left margin is the inside one. A left-hand page mirrors them."""


A4 = PageSize("A4", 595.28, 841.89)
LETTER = PageSize("Letter", 612.0, 792.0)
USUAL_MARGINS = Margins(50.0, 48.0, 44.0, 48.0)


@dataclass(frozen=True)
class Paper:
    """A page that is `turned` has its width and height exchanged. Its margins keep their places round the text."""

    size: PageSize = A4
    margins: Margins = USUAL_MARGINS

    @classmethod
    def of(cls, size: PageSize, margins: Margins | None) -> "Paper":
        """Return the paper of a spec. Unless margins are given, a page narrower than A4 has narrower ones."""
        side = round(USUAL_MARGINS.left * min(size.width / A4.width, 1))
        return cls(size, margins or USUAL_MARGINS._replace(left=side, right=side))

    @property
    def has_facing_pages(self) -> bool:
        return isinstance(self.margins, FacingMargins)

    @property
    def is_landscape(self) -> bool:
        return self.size.width > self.size.height

    @property
    def is_in_inches(self) -> bool:
        """Whether both sides are whole eighths of an inch, as American sizes are."""
        return all(side % (INCH / 8) == 0 for side in self.sheet())

    def is_turned_for(self, orientation: str) -> bool:
        """Whether a page must be turned in order to be `portrait` or `landscape`."""
        return (orientation == "landscape") != self.is_landscape

    def sheet(self, turned: bool = False) -> tuple[float, float]:
        """Return the width and height of a page."""
        if turned:
            return self.size.height, self.size.width
        return self.size.width, self.size.height

    def text_width(self, turned: bool = False) -> float:
        return self.sheet(turned)[0] - self.margins.left - self.margins.right

    def text_height(self, turned: bool = False) -> float:
        return self.sheet(turned)[1] - self.margins.top - self.margins.bottom

    def holds_a_table(self, turned: bool = False) -> bool:
        return self.text_width(turned) >= NARROWEST_TEXT and self.text_height(turned) >= SHORTEST_TEXT

    def scaled(self, factor: float) -> "Paper":
        size = PageSize(self.size.name, factor * self.size.width, factor * self.size.height)
        return Paper(size, Margins(*(factor * each for each in self.margins)))
