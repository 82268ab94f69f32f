"""Keys that several kinds of table share. Each kind adds its own, in its own module."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from tablegen.errors import quoted
from tablegen.input import fields as f
from tablegen.input.numbers import fold
from tablegen.lines.cycle import LINES, Cycle, Line
from tablegen.lines.line_fluid import heating_fluid, lacking
from tablegen.lines.service import SERVICES
from tablegen.physics.pipes import Pipe, Size
from tablegen.properties.refrigerant import Refrigerant
from tablegen.spec import saturation_keys as saturated
from tablegen.spec.across import ACROSS, Across
from tablegen.spec.cycle_keys import (
    HOT_GAS,
    LINE,
    WHICH_HOT_GAS,
    CycleKeys,
    GlideMeaning,
    RatingKeys,
    check_condensing,
    with_compressor,
)
from tablegen.spec.definitions import PIPE, REFRIGERANT, SIZES_AS_WRITTEN, check_compatible, select_sizes
from tablegen.spec.economics import Economics
from tablegen.spec.front import Digits
from tablegen.spec.hide import IN_A_TABLE, WITHIN
from tablegen.spec.other_modes import Heating
from tablegen.spec.print_units import UnitKeys
from tablegen.spec.replaces import Replaces
from tablegen.units import Decimals, Precision

NO_HEATING_LOAD = (
    "a table ignores the `load` and `output` under `heating`, because it takes the heating load from each row's own "
    "load; remove them, and check a unit with a known heating load as a single line"
)

RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)  # file names, on Windows
ITS_REFRIGERANT = "{refrigerant}"
FITTABLE = ("hours", "isentropic", "discharge_superheat", "superheat", "subcooling", "roughness", "liquid_evaporating")


def _table_id(value: Any, _: f.Context) -> str:
    text = f.single(value).strip()
    if not re.fullmatch(r"\w([\w .()+-]{0,98}[\w()+-])?", text) or ".." in text or RESERVED.fullmatch(text):
        raise ValueError(
            f"{quoted(text)} cannot name a file; use up to 100 letters, digits, spaces "
            f"and - _ . ( ), starting with a letter or digit"
        )
    return text


def _title(value: Any, context: f.Context) -> str:
    if isinstance(value, str):
        f.TITLE.parse(f.part_of(value, value.replace(ITS_REFRIGERANT, "")), context)
    return str(f.TEXT.parse(value, context))


class TableKeys(UnitKeys):
    kind: f.Text
    """The kind of table."""
    id: Annotated[str, f.Read(_table_id)] = ""
    """The table's identifier, which also names its CSV file. Default: the kind and the refrigerant."""
    title: Annotated[str, f.Read(_title)] = ""
    """Your own title. The generated title is then printed below it. `{refrigerant}` stands for the refrigerant."""
    number: f.Text = ""
    """Your own table number, like `4M`, in place of the running number."""
    notes: Annotated[tuple[str, ...], f.many(f.TEXT, unique=False, empty=True)] = ()
    """Your own notes, printed after the computed ones."""
    digits: Digits = 3
    """The number of significant figures. Default: that of the book."""
    decimals: Annotated[int | None, f.whole(0, 8), Replaces("digits")] = None
    """A fixed number of decimals for the table's figures, in place of `digits`."""
    hide: Annotated[tuple[str, ...] | None, IN_A_TABLE] = Field(None, validate_default=True)
    """The parts to leave out, besides those that the book hides. `tablegen list parts --for SPEC` shows their names.
    See [Leaving parts out](house-style.md#leaving-parts-out)."""
    orientation: Annotated[str | None, f.choice(("portrait", "landscape"))] = None
    """`portrait` or `landscape`. By default a page is turned only for a table that is too wide for it."""
    fitted: Annotated[tuple[str, ...], f.many(f.choice(FITTABLE), empty=True)] = ()
    """The inputs that were fitted to a printed source. The notes then call them fitted."""
    across: Annotated[Across | None, ACROSS] = None
    """One or two keys whose values stand side by side, like `{refrigerant: [R-32, R-454B]}`. See
    [Comparing cases](spec.md#comparing-cases)."""

    has_prices: ClassVar[bool] = False  # whether `economics` can change its figures
    not_across: ClassVar[tuple[str, ...]] = ()  # keys of its own that cannot stand under `across`
    not_inherited: ClassVar[tuple[str, ...]] = ()  # under `defaults`, these mean something else

    @property
    def precision(self) -> Precision:
        """How the figures in the body of the table are rounded."""
        return self.digits if self.decimals is None else Decimals(self.decimals)

    @property
    def refrigerant_names(self) -> list[str]:
        """The names of the refrigerants in the table, in all its cases."""
        names = []
        for case in self.compared:
            stated = getattr(case, "refrigerant", ())
            fluids = stated if isinstance(stated, tuple) else (stated,)
            names += [fluid.name for fluid in fluids]
        return list(dict.fromkeys(names))

    @model_validator(mode="after")
    def _has_what_its_title_names(self) -> Self:
        if ITS_REFRIGERANT in self.title and not self.refrigerant_names:
            f.fail([(("title",), ValueError(f"holds `{ITS_REFRIGERANT}`, but this kind of table has none; remove it"))])
        return self

    def hides(self, name: str) -> bool:
        """Whether the part or the notes of that name are left out."""
        hidden = self.hide or ()
        return name in hidden or WITHIN.get(name) in hidden

    def cell_count(self) -> int:
        """Near enough to refuse a runaway spec before it is computed."""
        return 1

    def check_with_its_cases(self) -> None:
        """Raises ValueError if a key needs something of `across`, which is read after all the other keys."""

    def cases_to_compute(self) -> tuple[Self, ...]:
        """The tables of `compared`, with whatever each must know of the others."""
        return self.compared

    @property
    def compared(self) -> tuple[Self, ...]:
        """The tables that stand side by side in this one. Without `across`, that is itself alone."""
        return self.across.cases if self.across else (self,)


class SeveralRefrigerants(TableKeys):
    refrigerant: Annotated[tuple[Refrigerant, ...], f.many(REFRIGERANT)]
    """The refrigerant, like `R-134a`. A list gives one table for each."""
    combine: f.Switch = False
    """`true` puts a list of refrigerants in one table."""


class CondensingSweep(SeveralRefrigerants):
    glide: GlideMeaning = "dew-bubble"
    """Which points of a blend the evaporating and condensing temperatures stand for: `dew-bubble` (default), `dew` or
    `mean`."""
    condensing: saturated.CondensingTemperatures = ()
    """One or several condensing temperatures."""

    @field_validator("condensing")
    @classmethod
    def _some_can_condense(cls, temperatures: tuple[float, ...], info: ValidationInfo) -> tuple[float, ...]:
        for refrigerant in info.data.get("refrigerant", ()):
            check_condensing(refrigerant, min(temperatures), info.data.get("glide", "dew-bubble"))
        return temperatures


def _shown_sizes(chosen: Mapping[str, tuple[Size, ...]]) -> dict[str, list[str]]:
    return {name: [size.label for size in sizes] for name, sizes in chosen.items()}


class PipeKeys(TableKeys):
    pipe: Annotated[tuple[Pipe, ...], f.many(PIPE)]
    """The pipe or tube, like `copper-L`. A list gives one group of rows for each."""
    sizes: Annotated[dict[str, tuple[Size, ...]], replace(SIZES_AS_WRITTEN, show=_shown_sizes)] = {}
    """The sizes to print: a list or a range. With several pipes, give them under each pipe's name. Default: every
    size."""

    @field_validator("pipe")
    @classmethod
    def _compatible(cls, pipes: tuple[Pipe, ...], info: ValidationInfo) -> tuple[Pipe, ...]:
        if refrigerant := info.data.get("refrigerant"):
            for pipe in pipes:
                check_compatible(refrigerant, pipe)
        return pipes

    @field_validator("sizes")
    @classmethod
    def _select(cls, value: Any, info: ValidationInfo) -> dict[str, tuple[Size, ...]]:
        context = f.context_of(info)
        if not isinstance(value, Mapping) or {fold(key) for key in value} & {"from", "to"}:
            return {pipe.name: select_sizes(pipe, value, context) for pipe in info.data.get("pipe", ())}

        def chosen(name: str) -> tuple[str, tuple[Size, ...]]:
            pipe = PIPE.parse(name, context)
            return pipe.name, select_sizes(pipe, value[name], context)

        return dict(f.each([(name, name) for name in value], chosen))

    def pipes(self) -> tuple[Pipe, ...]:
        """The table's pipes, with every size that is on sale."""
        return self.pipe

    def rows(self) -> list[tuple[Pipe, Size]]:
        rows = []
        for pipe in self.pipes():
            labels = {size.label for size in self.sizes.get(pipe.name, pipe.sizes)}
            rows += [(pipe, size) for size in pipe.sizes if size.label in labels]
        return rows


class Section(saturated.EvaporatingBlock):
    """What differs for one line."""

    evaporating: Annotated[tuple[float, ...] | None, saturated.SEVERAL] = None
    """The evaporating temperatures for this line, in place of those of the table."""


class CycleTable(TableKeys, CycleKeys):
    refrigerant: Annotated[Refrigerant, replace(REFRIGERANT, schema=f.many(REFRIGERANT).schema)]
    """The refrigerant, like `R-134a`, `ammonia` or one of your `blends`. A list gives one table for each."""


class EvaporatingTable(CycleTable):
    evaporating: saturated.EvaporatingTemperatures
    """Evaporating temperatures or pressures: a list, or a range like `-10 to 10 °C step 5`."""


class LineTable(RatingKeys, PipeKeys, CycleTable):
    """Sizes down the side; lines and evaporating temperatures across."""

    lines: Annotated[tuple[Line, ...], f.many(LINE)] = LINES
    """The lines to print. Default: `suction`, `discharge` and `liquid`. [Plants](plants.md) describes the others."""
    suction: Section | None = None
    """Settings for the suction line only."""
    discharge: Section | None = None
    """Settings for the discharge line only."""
    liquid: Section | None = None
    """Settings for the liquid line only."""
    evaporating: saturated.EvaporatingTemperatures | None = Field(None, validate_default=True)
    """Evaporating temperatures or pressures: a list, or a range like `-10 to 10 °C step 5`."""
    discharge_superheat: f.Difference | None = None
    """The superheat of the discharge gas above the condensing dew point. By default it follows from the isentropic
    efficiency."""
    economics: Economics | None = None
    """Prices and running time that override those of the book. Tables other than optimum tables use only the isentropic
    efficiency and the minimum load."""

    _sections = field_validator("suction", "discharge", "liquid")(saturated.resolved)

    @field_validator("evaporating")
    @classmethod
    def _for_every_line(cls, temperatures: tuple[float, ...] | None, info: ValidationInfo) -> tuple[float, ...] | None:
        sections = [
            info.data.get(line) if line in LINES else None
            for line in info.data.get("lines", ())
            if line in info.data or line not in LINES
        ]
        if temperatures is None and not all(section and section.evaporating for section in sections):
            raise ValueError("is missing; add it, like `evaporating: [-10 °C, 0 °C]`")
        return temperatures

    @field_validator("lines", mode="before")
    @classmethod
    def _hot_gas_is_one_line(cls, value: Any, info: ValidationInfo) -> Any:
        names = value if isinstance(value, list) else re.split(",| and ", str(value))
        if info.data.get("defrost") and any(fold(str(each).strip()) in HOT_GAS for each in names):
            raise ValueError(WHICH_HOT_GAS)
        return value

    @model_validator(mode="after")
    def _has_its_lines(self) -> Self:
        cycle = self.cycle()
        if mends := [mend for line in self.lines if (mend := lacking(cycle, line))]:
            f.fail((("lines",), ValueError(mend)) for mend in mends)
        if self.heating and any(SERVICES[line].in_heating for line in self.lines):
            f.each([("heating", cycle)], heating_fluid)
        return self

    @field_validator("heating")
    @classmethod
    def _has_no_load(cls, heating: Heating, info: ValidationInfo) -> Heating:
        if heating.load or heating.output:
            f.context_of(info).warn(NO_HEATING_LOAD)
        return heating

    def section(self, line: Line) -> Any:
        """The block of that line's name, if the kind has one."""
        return getattr(self, fold(line), None)

    def cycle(self) -> Cycle:
        return with_compressor(super().cycle(), self.discharge_superheat, self.economics)

    def temperatures(self, line: Line) -> tuple[float, ...]:
        section = self.section(line)
        return (section.evaporating if isinstance(section, Section) else None) or self.evaporating or ()

    def cell_count(self) -> int:
        return len(self.rows()) * sum(len(self.temperatures(line)) for line in self.lines)


class CorrectedTable(LineTable):
    other_condensing: saturated.CondensingTemperatures | None = None
    """The condensing temperatures for which correction factors are printed. Default: 10 and 20 degrees above and below
    that of the table."""

    @field_validator("other_condensing")
    @classmethod
    def _can_condense(cls, temperatures: tuple[float, ...], info: ValidationInfo) -> tuple[float, ...]:
        if "refrigerant" in info.data and info.data.get("condensing"):
            glide = info.data.get("glide", "dew-bubble")
            f.each(enumerate(temperatures), lambda each: check_condensing(info.data["refrigerant"], each, glide))
        return temperatures
