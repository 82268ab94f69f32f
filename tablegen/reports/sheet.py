"""The sizing of one line as layouts, for the terminal and for the calculation sheet."""

from dataclasses import dataclass, replace

from tablegen.document import basis
from tablegen.document.layout import DASH, Cell, Layout, Note, plain_grid
from tablegen.document.wording import Wording
from tablegen.reports.assumptions import assumptions
from tablegen.reports.check_grid import check_grid
from tablegen.reports.sentences import failing, reason, sentences, size_noun
from tablegen.reports.worth import worth_sentences
from tablegen.selection.trials import Trial
from tablegen.sizing.search import Search
from tablegen.units import PERCENT, PLAIN, SI, Unit, twin

NEIGHBOURS = 2  # on each side of the recommended size


@dataclass(frozen=True)
class _Figure:
    """A field of a result, with its label and the unit that the field is in."""

    field: str
    label: str
    unit: Unit
    digits: int = 3

    def head(self, wording: Wording) -> str:
        """Return the heading of this figure, with its unit in the reader's unit system."""
        words = wording.words
        return words(self.label) if self.unit is PLAIN else words.heading(self.label, twin(self.unit, wording.units))

    def cell(self, result: object, wording: Wording) -> Cell:
        """Return this field of `result` as a cell in the reader's units, or a dash if it has no value."""
        value = getattr(result, self.field, None)
        if value is None:
            return Cell(DASH)
        return wording.words.cell(twin(self.unit, wording.units).from_si(self.unit.to_si(value)), self.digits)


FLOW = _Figure("flow_l_per_s", "size.flow", SI.volume_flow)
LENGTH = _Figure("equivalent_length_m", "head.equivalent_length", SI.length)
VELOCITY = _Figure("velocity_m_per_s", "head.velocity", SI.velocity)
DROP = _Figure("dp_kpa", "size.dp", SI.drop)
SATURATION_DROP = _Figure("dt_k", "size.dt", SI.difference)
CHARGE = _Figure("charge_kg", "head.charge", SI.mass)
YEARLY_COST = _Figure("annual_cost", "chart.cost_axis", PLAIN)
OF_A_SIZE = (
    _Figure("bore_mm", "stub.bore", SI.diameter, 4),
    _Figure("cv", "size.cv", PLAIN),
    FLOW,
    LENGTH,
    VELOCITY,
    _Figure("static_kpa", "head.static_head", SI.drop),
    _Figure("accessories_kpa", "basis.accessories", SI.drop),
    DROP,
    SATURATION_DROP,
    _Figure("capacity_loss_percent", "basis.capacity_loss", PERCENT, 2),
    _Figure("capacity_kw", "head.capacity", SI.power),
    CHARGE,
    _Figure("least_oil_load_kw", "size.least_oil_load", SI.power),
    _Figure("least_liquid_load_kw", "size.least_liquid_load", SI.power),
    _Figure("pump_head_m", "size.pump_head", SI.length),
    _Figure("heat_gain_w", "insulation.heat_gain", SI.heat),
    _Figure("surface_c", "check.sweating", SI.temperature),
    _Figure("subcooling_needed_k", "size.subcooling_needed", SI.difference),
    _Figure("flash_margin_kpa", "size.flash_margin", SI.drop),
    _Figure("working_pressure_kpa_gauge", "size.working_pressure", SI.gauge),
    _Figure("first_cost", "worth.first_cost", PLAIN),
    YEARLY_COST,
    _Figure("annual_energy_cost", "size.energy", PLAIN),
)
OF_THE_SUMMARY = (VELOCITY, DROP, SATURATION_DROP, CHARGE)


def line_layouts(search: Search, wording: Wording) -> list[Layout]:
    """Return the tables for one line: its neighbouring sizes, the checks of the size that it names, and its runs."""
    words, name = wording.words, search.keys.name
    title = words("size.title.checks", name=name, size=built_size(search, wording))
    checks = Layout(title, check_grid(search.built, wording), table_id=name, part="checks")
    runs = [_runs(search, wording)] if len(search.built.figures.runs) > 1 else []
    return [_sizes(search, wording), checks, *runs]


def passes_cell(search: Search, trial: Trial, wording: Wording) -> Cell:
    """Return the cell that says whether a size passes, in bold for the recommended size."""
    if not trial.ok:
        return Cell(wording.words("size.no"))
    label = "size.yes" if trial.meets_guideline else "size.over_guideline"
    if trial.causes("unchecked"):
        label = "verdict.unchecked"
    return Cell(wording.words(label), strong=trial is search.best)


def hazard_note(search: Search, wording: Wording) -> list[str]:
    """Return the note on a flammable or toxic charge, if the line's fluid needs one."""
    fluid = search.keys.pure_fluid
    hazard = basis.hazard(wording.words, fluid)
    return [wording.words("hazard.charge", refrigerant=fluid.name, hazard=hazard)] if fluid and hazard else []


def _accessories_note(search: Search, wording: Wording) -> list[str]:
    left_out = any("accessories" in check.remarks for check in search.focus.checks)
    return [wording.words("size.accessories_left_out")] if left_out else []


def _sizes(search: Search, wording: Wording) -> Layout:
    words, name, focus, noun = wording.words, search.keys.name, search.focus, size_noun(search)
    position = search.position(focus)
    shown = search.trials[max(position - NEIGHBOURS, 0) : position + NEIGHBOURS + 1]
    rows = []
    for figure in OF_A_SIZE:
        if figure is SATURATION_DROP and search.line.service.is_liquid:
            figure = replace(figure, label="size.dt_of_friction")
        if any(getattr(each.figures, figure.field) for each in shown):
            head = figure.head(wording)
            if figure is CHARGE and (dangers := basis.dangers(words, search.keys.pure_fluid)):
                head += f" ({dangers})"
            rows.append([Cell(head), *(figure.cell(each.figures, wording) for each in shown)])
    passes = (passes_cell(search, each, wording) for each in shown)
    rows.append([Cell(words("size.passes")), *passes])
    notes = [words(f"size.fails.{noun}", failures=failing(each, wording)) for each in shown if not each.ok]
    built = built_size(search, wording)
    notes += [words("size.warning", size=built, warning=each) for each in sentences(search.built, "warn", wording)]
    notes += basis.line_notes(words, search.line.cycle, [search.keys.line]) if search.line.cycle else []
    notes += _accessories_note(search, wording) + worth_sentences(search, wording) + hazard_note(search, wording)
    label = f"size.title.{noun}" if search.best else "size.title.none"
    title = words(label, name=name, size=built)
    return Layout(
        f"{name}: {size_or_none(search, wording)}" if search.given and not search.best else title,
        plain_grid([words(f"size.head.{noun}"), *(each.label for each in shown)], rows, mixed=True),
        reason(search, wording),
        notes=tuple(map(Note, notes)),
        assumptions=tuple(assumptions(search, wording).items()),
        table_id=name,
    )


def _runs(search: Search, wording: Wording) -> Layout:
    words, focus = wording.words, search.built.figures
    flow = FLOW if focus.flow_l_per_s else _Figure("mass_flow_kg_per_s", "head.mass_flow", SI.mass_flow)
    figures = (LENGTH, flow, VELOCITY, _Figure("friction_kpa", "basis.friction", SI.drop))
    heads = [*map(words, ("size.run", "basis.pipe", "size.head.size")), *(each.head(wording) for each in figures)]
    rows = [
        [Cell(run.run), Cell(run.pipe), Cell(run.size), *(each.cell(run, wording) for each in figures)]
        for run in focus.runs
    ]
    parallel = any(not run.run.replace(".", "").isdigit() for run in focus.runs)
    return Layout(
        words("size.title.runs", name=search.keys.name, size=built_size(search, wording)),
        plain_grid(heads, rows, 3),
        notes=(Note(words("size.parallel")),) if parallel else (),
        table_id=search.keys.name,
        part="runs",
    )


def built_size(search: Search, wording: Wording) -> str:
    """Return the size that an answer is about, with its risers if a double riser is proposed."""
    if not search.best and (double := search.risers and search.risers.double):
        return wording.words("size.with_risers", main=double.main, small=double.small, large=double.large)
    # Runs with a fixed size are named too, or the whole line would be built in the chosen one.
    return " + ".join(dict.fromkeys(run.size for run in search.focus.figures.runs)) or search.focus.label


def size_or_none(search: Search, wording: Wording) -> str:
    """Return the chosen size, or else say that the given size fails or that none fits."""
    if search.chosen:
        return built_size(search, wording)
    return wording.words("size.given_fails", size=search.given) if search.given else wording.words("size.none_fits")
