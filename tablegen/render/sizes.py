"""The sizes of type and of spaces on a page, in points.

print.css takes them from here, and so does the code that predicts widths and heights.
"""

from typing import NamedTuple

from tablegen.paper import Paper


class Type(NamedTuple):
    size: float
    line: float

    @property
    def css(self) -> str:
        return f"font-size: {self.size}pt; line-height: {self.line}pt"


TEXT = Type(10.0, 14.0)
HEADINGS = {1: Type(16.0, 20.0), 2: Type(12.5, 16.0), 3: Type(10.5, 14.0)}  # by level
TEXT_TABLE, TEXT_TABLE_PADDING = Type(9.0, 11.5), 4.0
LIST_INDENT = 16.0
BETWEEN_PARAGRAPHS = 6.0
RUNNING_HEAD = 8.0

TITLE = Type(18.0, 23.0)  # of a book without a cover, of its contents and of its guide
ABOVE_A_TITLE, BELOW_A_TITLE = 10.0, 14.0
SUBTITLE = Type(10.5, 14.0)
DISCLAIMER, DISCLAIMER_WIDTH = Type(8.5, 11.5), 380.0
LOGO_WIDTH, LOGO_HEIGHT = 120.0, 36.0  # beside such a title
CONTENTS, CONTENTS_PADDING, CONTENTS_LABEL = Type(9.5, 12.5), 1.0, 69.0

CAPTION = Type(10.5, 13.0)
CONDITIONS = Type(9.0, 11.5)
TABLE = Type(8.5, 10.0)
CELL_PADDING = 2.0  # at each side
ROW_PADDING = 0.15  # above and below
HEADING_PADDING = (2.0, 1.5)  # above and below
GROUP_PADDING = (4.0, 1.0)
MARK_SCALE = 0.75

NOTE, NOTE_INDENT, ABOVE_A_NOTE = Type(8.0, 9.6), 13.0, 1.5
GUTTER = 14.0  # between two columns of notes
SMALL_TABLE = Type(7.5, 8.5)  # in a note
SMALL_ROW_PADDING, SMALL_CELL_PADDING = 0.5, 3.0
GUIDE_TABLE = Type(9.0, 10.5)
BASIS = Type(7.5, 9.0)

WIDEST_FIGURE, TALLEST_PICTURE = 495.0, 420.0
PLOT_HEIGHT, ALIGNMENT_HEIGHT = 290.0, 560.0
TWIG_HEIGHT = 12.0  # of one line in a schematic


def cover_scale(paper: Paper) -> float:
    """Return the factor by which the type and spaces of a cover shrink on a page that is smaller than A4 or Letter."""
    return round(min(paper.text_width() / 499, paper.text_height() / 698, 1), 2)


def above_the_running_head(paper: Paper) -> float:
    return max(paper.margins.top - 26, 0.3 * paper.margins.top)
