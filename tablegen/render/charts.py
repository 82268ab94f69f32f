"""Charts. Lines differ by dash and label, never by colour alone, so they print well in grey."""

import io
import itertools
import math
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal
from uuid import uuid4

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas
from matplotlib.font_manager import FontEntry, FontProperties, fontManager
from matplotlib.patheffects import Normal

from tablegen.document.figures import Alignment, Axis, Figure, Plot, Schematic
from tablegen.own_font import OwnFont
from tablegen.paper import INCH, Margins, Paper
from tablegen.render import fonts, heights, own_fonts, sizes

STYLE: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "tablegen",
    "text.parse_math": False,
    "axes.linewidth": 0.6,
}
ROUND_A_PLOT = Margins(top=29.0, right=15.0, bottom=35.0, left=47.0)  # points
KEY_WIDTH = 36.0  # of the sample of a line in the legend, with its spaces
STAMPS = {
    "svg": ("Date", "Creator", "Format", "Type"),
    "pdf": ("CreationDate", "Creator", "Producer"),
    "png": ("Software",),
}
LINES: dict[str, dict[str, Any]] = {
    "solid": {"linewidth": 1.5, "marker": "o", "markersize": 3.5},
    "line": {"linewidth": 1.3},
    "dashed": {"linewidth": 1, "linestyle": (0, (5, 2.5)), "color": "black"},
    "dotted": {"linewidth": 1.2, "linestyle": (0, (1, 1.8)), "color": "black"},
    "thin": {"linewidth": 0.8},
    "dots": {"linestyle": "none", "marker": "o", "markersize": 3, "color": "black"},
    "ring": {"linestyle": "none", "marker": "o", "markersize": 9, "markerfacecolor": "none", "color": "black"},
}


def _font(size: float = 8.5) -> FontProperties:
    return FontProperties(family=matplotlib.rcParams["font.family"], size=size)


@contextmanager
def _families(own: tuple[OwnFont, ...], text: str) -> Iterator[dict[str, str]]:
    """Make fonts known to Matplotlib inside this block, and yield its name and the PDF's name for each, in order.

    Matplotlib reads fonts from files, and remembers the file of each name.
    """
    sans, fallback = (fonts.faces()[family, "normal", 400] for family in (fonts.SANS, fonts.FALLBACK))
    files, names = {fonts.SANS: sans}, {fonts.SANS: fonts.SANS}
    with ExitStack() as held:
        for face in sorted(
            own_fonts.faces(own, text), key=lambda each: (each.style != "normal", abs(each.weight - 400))
        ):
            folder = held.enter_context(TemporaryDirectory(prefix="tablegen-", ignore_cleanup_errors=True))
            name = f"{fonts.OWN} {uuid4().hex}"
            files[name], names[name] = Path(folder, "font.otf"), face.family
            files[name].write_bytes(face.content)
        files[fonts.FALLBACK], names[fonts.FALLBACK] = fallback, fonts.FALLBACK
        known = fontManager.ttflist
        added = [FontEntry(fname=str(path), name=name, weight=400, size="scalable") for name, path in files.items()]
        fontManager.ttflist = known + added
        try:
            yield names
        finally:
            fontManager.ttflist = known


def draw(
    figure: Figure, colour: str, kind: Literal["svg", "pdf", "png"], own: tuple[OwnFont, ...], paper: Paper
) -> bytes:
    """Draw a plot, an alignment chart or a schematic, and return the content of its SVG, PDF or PNG file."""
    # Matplotlib embeds fonts differently in every run, so a PDF has its letters as outlines.
    outlines: Any = {"path.effects": [Normal()]} if kind == "pdf" else {}
    with _families(own, repr(figure.drawing) if own else "") as names:
        families: Any = {"font.family": [*names, "sans-serif"]}
        # A user's own matplotlibrc must not change the pages.
        with matplotlib.rc_context({**matplotlib.rcParamsDefault, **STYLE, **outlines, **families, "backend": "svg"}):
            drawn, stamps = io.BytesIO(), dict.fromkeys(STAMPS[kind])
            _canvas(figure, colour, paper).savefig(
                drawn, format=kind, transparent=kind != "png", dpi=220, metadata=stamps
            )
    content = drawn.getvalue()
    for name, in_the_pdf in names.items() if kind == "svg" else ():
        content = content.replace(name.encode(), in_the_pdf.encode())
    return content


def _canvas(figure: Figure, colour: str, paper: Paper) -> Canvas:
    width, height = heights.drawing(figure, Paper() if isinstance(figure.drawing, Schematic) else paper)
    canvas = Canvas(figsize=(width / INCH, height / INCH))
    if isinstance(figure.drawing, Plot):
        _plot(canvas.add_axes(_plot_area(width, height)), figure.drawing, colour)
    elif isinstance(figure.drawing, Alignment):
        _alignment(canvas.add_axes((0.08, 0.02, 0.84, 0.93)), figure.drawing, colour)
    elif isinstance(figure.drawing, Schematic):
        _schematic(canvas.add_axes((0, 0, 1, 1)), figure.drawing, colour)
    return canvas


def _plot_area(width: float, height: float) -> tuple[float, float, float, float]:
    top, right, bottom, left = ROUND_A_PLOT
    return left / width, bottom / height, 1 - (left + right) / width, 1 - (top + bottom) / height


def _width(axes: Axes) -> float:
    return float(axes.bbox.width / axes.figure.dpi * INCH)


def _place(axes: Axes, axis: Axis, value: float) -> float:
    """Return the position of a value on the horizontal axis, in points from the left edge of the plot."""
    low, at, high = (math.log(each) if axis.logarithmic else each for each in (axis.low, value, axis.high))
    return _width(axes) * (at - low) / (high - low)


def _storeys(labels: Iterable[tuple[float, str]]) -> list[int]:
    """Return for each (position, text) label the lowest text line on which it overlaps no earlier label."""
    taken: list[tuple[int, float, float]] = []
    for place, text in labels:
        half = 8.5 * fonts.width(text) / 2 + 1.5
        blocked = {storey for storey, other, reach in taken if abs(place - other) < half + reach}
        taken.append((next(each for each in itertools.count() if each not in blocked), place, half))
    return [storey for storey, _, _ in taken]


def _rule_axis(axes: Axes, axis: Axis, across: bool) -> None:
    """Set the scale, labels and grid lines of one axis.

    The grid lines are two collections, because Matplotlib's own ticks are many times slower to draw.
    """
    getattr(axes, "set_xscale" if across else "set_yscale")("log" if axis.logarithmic else "linear")
    target = axes.xaxis if across else axes.yaxis
    target.set_ticks([], minor=True)
    labelled = [(value, text) for value, text in axis.ticks if text]
    if across:
        clear = _storeys((_place(axes, axis, value), text) for value, text in labelled)
        labelled = [each for each, storey in zip(labelled, clear, strict=True) if not storey]
    target.set_ticks([value for value, _ in labelled], [text for _, text in labelled], fontproperties=_font())
    target.set_label_text(axis.label, fontproperties=_font(9))
    rule, place = (axes.vlines, axes.get_xaxis_transform()) if across else (axes.hlines, axes.get_yaxis_transform())
    for major, grey in ((False, "0.88"), (True, "0.7")):
        values = [value for value, text in axis.ticks if bool(text) == major]
        rule(values, 0, 1, transform=place, color=grey, linewidth=0.35, zorder=0)
    (axes.set_xlim if across else axes.set_ylim)(axis.low, axis.high)


def _plot(axes: Axes, plot: Plot, colour: str) -> None:
    _rule_axis(axes, plot.x, True)
    _rule_axis(axes, plot.y, False)
    axes.tick_params(length=0, pad=4)
    ends = [(_place(axes, plot.x, each.points[-1][0]), each.label) for each in plot.series if each.style == "thin"]
    storeys = _storeys(ends)
    upright: dict[str, Any] = {"rotation": 90} if max(storeys, default=0) > 1 else {}
    lifts = iter([0] * len(ends) if upright else storeys)
    for series in plot.series:
        x, y = zip(*series.points, strict=True)
        keyed = series.style != "thin"
        axes.plot(
            x,
            y,
            label=series.label if keyed else "_",
            scalex=False,
            scaley=False,
            **{"color": colour, **LINES[series.style]},
        )
        if not keyed:
            axes.annotate(
                series.label,
                series.points[-1],
                (0, 3 + 10 * next(lifts)),
                textcoords="offset points",
                fontproperties=_font(),
                annotation_clip=False,
                ha="center",
                **upright,
            )
        named = list(zip(series.point_labels, series.points, strict=False))
        for (text, point), lift in zip(
            named,
            _storeys((_place(axes, plot.x, x), text) for text, (x, _) in named) if series.label else [0] * len(named),
            strict=True,
        ):
            axes.annotate(
                text, point, (0, 7 + 10 * lift), textcoords="offset points", ha="center", fontproperties=_font()
            )
    if not any(series.label for series in plot.series):
        return
    if plot.x.logarithmic:
        axes.legend(
            prop=_font(), loc="upper right", bbox_to_anchor=(1, -0.06), frameon=False, borderaxespad=0, handletextpad=0
        )
    else:
        in_one_row = sum(8.5 * fonts.width(each.label) + KEY_WIDTH for each in plot.series if each.label)
        axes.legend(
            prop=_font(),
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=len(plot.series) if in_one_row <= _width(axes) else math.ceil(len(plot.series) / 2),
            frameon=False,
            borderaxespad=0.2,
        )


def _alignment(axes: Axes, chart: Alignment, colour: str) -> None:
    axes.set_axis_off()
    axes.set(xlim=(0, 1), ylim=(0, 1))
    for scale in chart.scales:
        side = -1 if scale.labels_left else 1
        axes.plot([scale.x] * 2, [0, 1], color="black", linewidth=0.8 if scale.ticks else 0.4, clip_on=False)
        ends = [scale.x + side * (0.014 if text else 0.007) for _, text in scale.ticks]
        axes.hlines([height for height, _ in scale.ticks], scale.x, ends, color="black", linewidth=0.45, clip_on=False)
        for height, text in scale.ticks:
            if text:
                axes.text(
                    scale.x + side * 0.019,
                    height,
                    text,
                    ha="right" if scale.labels_left else "left",
                    va="center",
                    fontproperties=_font(7.5),
                )
        axes.text(scale.x, 1.018, scale.label, ha="center", fontproperties=_font(9))
    for edge in chart.edges:
        axes.plot(
            *zip(*edge, strict=True),
            color=colour,
            linewidth=0.9,
            linestyle=(0, (5, 2.5)),
            marker="o",
            markersize=3,
            clip_on=False,
        )


def _schematic(axes: Axes, schematic: Schematic, colour: str) -> None:
    axes.set_axis_off()
    axes.set(xlim=(0, sizes.WIDEST_FIGURE), ylim=(len(schematic.twigs) - 0.5, -0.5))
    for row, twig in enumerate(schematic.twigs):
        x = 6 + 22 * twig.depth
        if twig.parent is not None:
            start = 6 + 22 * twig.parent_depth
            axes.plot([start, start, x], [twig.parent, row, row], color=colour, linewidth=1.1, zorder=1)
        if twig.parent is None:
            marker = "s"
        elif twig.is_valve:
            marker = "X"
        else:
            marker = "o"
        axes.plot([x], [row], marker=marker, markersize=4 if marker == "o" else 6.5, color="black")
        # One text, since a browser may set it in a wider font than ours.
        text = f"{twig.text} ({twig.remark})" if twig.remark else twig.text
        axes.text(x + 8, row, text, va="center", fontproperties=_font())
