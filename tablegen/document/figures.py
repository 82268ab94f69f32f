"""Charts and calculators as plain numbers, for renderers that know no physics."""

from dataclasses import dataclass
from typing import Literal

Points = tuple[tuple[float, float], ...]
Ticks = tuple[tuple[float, str], ...]  # position and label; an empty label makes a minor tick


@dataclass(frozen=True)
class Series:
    label: str
    points: Points
    style: Literal["solid", "line", "dashed", "dotted", "thin", "dots", "ring"]
    point_labels: tuple[str, ...] = ()


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    ticks: Ticks
    logarithmic: bool = False


@dataclass(frozen=True)
class Plot:
    x: Axis
    y: Axis
    series: tuple[Series, ...]


@dataclass(frozen=True)
class Scale:
    """One upright scale of an alignment chart, which is drawn in a unit square."""

    label: str
    x: float
    ticks: Ticks
    labels_left: bool = False


@dataclass(frozen=True)
class Alignment:
    scales: tuple[Scale, ...]
    edges: tuple[Points, ...]  # where the straight edge lies in the example


@dataclass(frozen=True)
class Twig:
    """One row of a schematic: a line, or without a parent the end that its lines lead to."""

    text: str
    remark: str
    depth: int
    parent: int | None  # its row; -1 for one on an earlier page
    is_valve: bool = False
    parent_depth: int = 0


@dataclass(frozen=True)
class Schematic:
    twigs: tuple[Twig, ...]


@dataclass(frozen=True)
class Picture:
    """A user's own drawing or photograph."""

    url: str  # a data: URL
    width: float  # points
    height: float


@dataclass(frozen=True)
class Figure:
    title: str
    caption: str
    drawing: Plot | Alignment | Schematic | Picture
    number: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class LookupSize:
    label: str
    row: int | None  # among the grid's rows; none for a size that is on sale and not printed
    scale: float
    curve: tuple[float, ...]  # one value for each of the lookup's nodes
    yearly: float  # the pipe's cost for a unit length
    mean_curve: tuple[float, ...] = ()  # as `curve`, for the friction power over the year's loads


@dataclass(frozen=True)
class Remark:
    """What the checks of the pipe say of a size."""

    text: str
    fails: bool
    verdict: str  # in a word or two, if the size carries the load


CLEARANCE = 1.01  # more than the error of interpolating, so that a doubt goes to the larger size


@dataclass(frozen=True, kw_only=True)
class Lookup:
    """All that is needed to pick a size for one line, pipe and evaporating temperature.

    In printed units, with the tuples from `flow` to `charge` interpolated along `condensing`:
        x = ln(load) + flow + size.scale;   y = size.curve interpolated at x along `nodes`
        share = length exp(y + drop), the drop at the stated density over the pressure
        L = ln(1 + sign power share) / power, the logarithm of the pressure at the far end over the stated one
        Δt = sign exp(pressure_over_slope) L / (1 - curvature L)
        M = sign L for part_load_share share in place of share;   z = size.mean_curve interpolated at x
        energy = load exp(z + cost) M (1 + growth M) / (part_load_share share)
        yearly cost = length (size.yearly + charge exp(-2 size.scale) + energy)
    A size fits while Δt is within `allowed` and `maximum_drop`, and load exp(speed + 2 size.scale), its share of
    the maximum velocity, is within 1 and mach exp((power - 1) min(L, 0)). Δt, that share and the cost of energy count
    CLEARANCE times. Of those that fit and do not fail, the cheapest is picked, or without `cost` the first. Between two
    condensing temperatures, a size is picked with the remarks of each, and the larger is taken. If every size that
    fits fails, the pick is made among them, and shown with its remark.
    """

    refrigerant: str
    line: str
    pipe: str = ""
    evaporating: float
    columns: tuple[int, ...] = ()  # of the grid
    sizes: tuple[LookupSize, ...] = ()
    remarks: tuple[tuple[Remark, ...], ...] = ()  # by condensing temperature, and then by size
    nodes: tuple[float, ...]
    condensing: tuple[float, ...]  # empty for a transcritical cycle
    usual_condensing: float | None
    flow: tuple[float, ...]
    drop: tuple[float, ...]
    pressure_over_slope: tuple[float, ...]
    speed: tuple[float, ...]
    maximum_drop: tuple[float, ...]
    allowed: tuple[float, ...]
    cost: tuple[float, ...]
    charge: tuple[float, ...]
    part_load_share: float
    growth: float
    sign: int
    power: float
    curvature: float
    mach: float
    hammer_speed: float  # the share of the maximum velocity above which liquid can hammer
    units: tuple[str, str, str, str]  # of load, length, temperature and drop
