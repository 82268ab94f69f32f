"""What sizing returns. Names and units are those of the JSON; None marks what does not apply or exist."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, fields
from typing import TYPE_CHECKING, Any

from tablegen.errors import listed_briefly
from tablegen.selection.figures import Candidate, DoubleRiser, Riser

if TYPE_CHECKING:
    import pandas as pd


class _Shown:
    """What a result has besides its fields. It takes no part in comparing, or in `as_dict`."""

    _page: Callable[[], str] | None = None
    _rows: Sequence[Mapping[str, Any]] = ()

    def attach(self, page: Callable[[], str], rows: Sequence[Mapping[str, Any]] = ()) -> None:
        """Give the result the way to make its printed form, and the rows of a schedule."""
        vars(self).update(_page=page, _rows=rows)

    def _repr_html_(self) -> str | None:
        return self._page() if self._page else None

    def __getstate__(self) -> dict[str, Any]:
        """The page needs the property library's objects, which cannot be pickled."""
        return {name: value for name, value in vars(self).items() if name != "_page"}


@dataclass(frozen=True)
class Worth:
    """The recommended size against the smallest that passes, and the extra yearly cost of its neighbours."""

    against: str
    extra_first_cost: float
    annual_kwh_saved: float
    annual_money_saved: float  # in energy, less what maintenance and leaks add
    payback_years: float | None
    one_size_down: float | None
    one_size_up: float | None


@dataclass(frozen=True)
class Sizing(_Shown):
    """The answer for one line."""

    name: str
    line: str
    recommended: str | None
    reason: str
    candidates: tuple[Candidate, ...]
    mass_flow_kg_per_s: float | None = None
    double_riser: DoubleRiser | None = None
    required_cv: float | None = None
    given: str | None = None  # the size that was to be checked
    assumptions: dict[str, str] = field(default_factory=dict)
    worth: Worth | None = None
    practice: str | None = None  # whose guideline for pressure drop applies
    deciding_case: str | None = None  # of a line with several operating cases
    into: tuple[str, ...] = ()  # the lines of its plant that it is taken to flow into
    riser: Riser | None = None  # where it has another size than the recommended one, or is double

    def __repr__(self) -> str:
        return f"<Sizing {self.name}: {self.recommended or 'no size fits'}>"

    @property
    def frame(self) -> "pd.DataFrame":
        """One row for each candidate, with its figures in the names and units of the JSON output."""
        import pandas as pd

        frame = pd.DataFrame(map(vars, self.candidates), columns=[each.name for each in fields(Candidate)])
        frame = frame.drop(columns=["runs", "checks"])
        for name in ("failures", "warnings"):
            frame[name] = frame[name].map("; ".join)
        figures = frame.columns.difference(["size", "ok", "failures", "warnings"])
        frame.insert(1, "recommended", frame["size"] == self.recommended)
        return frame.astype(dict.fromkeys(figures, float))

    @property
    def chosen(self) -> Candidate | None:
        """The candidate of the recommended size, or None if no size is recommended."""
        return next((each for each in self.candidates if each.size == self.recommended), None)

    def as_dict(self) -> dict[str, Any]:
        """Return this line's result as nested dictionaries, with the names and units of the JSON output."""
        return asdict(self)


@dataclass(frozen=True)
class Compressor:
    """Absolute pressures at the compressor, after the losses of its lines."""

    refrigerant: str
    evaporating_c: float
    suction_kpa: float | None
    discharge_kpa: float | None
    suction_saturation_c: float | None
    discharge_saturation_c: float | None
    counted: tuple[str, ...]  # the lines whose losses are in it


@dataclass(frozen=True)
class StatePoint:
    point: str  # what it is, like `evaporator` or `discharge`
    name: str  # of an evaporator
    pressure_kpa: float
    temperature_c: float
    enthalpy_kj_per_kg: float
    mass_flow_kg_per_s: float


@dataclass(frozen=True)
class PipeTotal:
    pipe: str
    size: str
    length_m: float


@dataclass(frozen=True)
class PlantWorth:
    """All the recommended sizes together, against those that the limits alone give."""

    extra_first_cost: float
    annual_kwh_saved: float
    annual_money_saved: float
    payback_years: float | None


@dataclass(frozen=True)
class PlantSizing(_Shown):
    """The answer for every line of a plant, with its totals."""

    lines: tuple[Sizing, ...]
    compressors: tuple[Compressor, ...]
    balance: tuple[StatePoint, ...] = ()  # of a plant that names its evaporators
    pipe: tuple[PipeTotal, ...] = ()  # of the lines that have a size
    charge_kg: float | None = None  # of refrigerant in those lines
    worth: PlantWorth | None = None

    def __repr__(self) -> str:
        sizes = [f"{each.name} {each.recommended or '(no size fits)'}" for each in self.lines]
        return f"<PlantSizing: {listed_briefly(sizes)}>"

    @property
    def frame(self) -> "pd.DataFrame":
        """The line schedule, with one row for each line."""
        import pandas as pd

        return pd.DataFrame(self._rows)

    def as_dict(self) -> dict[str, Any]:
        """Return the plant's result as nested dictionaries, with the names and units of the JSON output."""
        return asdict(self)
