"""Our tables beside printed ones. Each function reads one file of reference figures.

It returns a frame with the columns `table`, `printed`, `computed` and `rounding` (half the last printed digit).
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import tablegen
from tablegen.document.words import Words
from tablegen.input.pipe_names import find_size
from tablegen.input.yaml_text import Document
from tablegen.physics.pipes import catalog, inches
from tablegen.publishing.book import table_models
from tablegen.spec.book import read_spec
from tablegen.tables import kinds

SPECS = Path(__file__).parent.parent / "specs"
DEGREES = {"SI": "°C", "IP": "°F"}
LIMIT_UNITS = {
    "SI": {"dt": "K/m", "dp": "Pa/m", "velocity": "m/s"},
    "IP": {"dt": "°F/100 ft", "dp": "psi/100 ft", "velocity": "fpm"},
}
CAPACITY = {"SI": "capacity_kw", "IP": "capacity_tons"}


def table(own_pipes: dict | None = None, **keys) -> pd.DataFrame:
    root = {"tables": [keys]} | ({"pipes": own_pipes} if own_pipes else {})
    (computed,) = tablegen.compute(read_spec(Document("reference.yaml", root), table_models())).tables.values()
    return computed.frame


def read(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, dtype=str, comment="#", keep_default_na=False)


def beside(rows: pd.DataFrame, column: str, computed, name: str | None = None) -> pd.DataFrame:
    decimals = rows[column].str.partition(".")[2].str.len()
    compared = rows.assign(printed=rows[column].astype(float), computed=list(computed), rounding=0.5 * 10.0**-decimals)
    return compared.assign(table=name) if name else compared


def by_size(frame: pd.DataFrame, column: str, pipe: str, sizes) -> list[float]:
    values = dict(zip(frame["size"], frame[column], strict=True))
    return [values[find_size(catalog(pipe), size).label] for size in sizes]


def capacity(path: Path) -> pd.DataFrame:
    rows = read(path)
    steel, metric = rows["pipe"] == "steel", rows.units == "SI"
    twelve_inch_bore = (rows.schedule == "ID") | (rows["size"] == "300")
    rows["catalog"] = rows["pipe"].where(~steel | twelve_inch_bore, "steel-" + rows.schedule.replace("", "40"))
    rows["name"] = rows["size"].where(~(steel & metric), "DN" + rows["size"])
    keys = [
        "units",
        "refrigerant",
        "line",
        "catalog",
        "t_evap",
        "t_cond",
        "basis",
        "basis_value",
        "discharge_superheat_k",
    ]
    parts = []
    for (units, refrigerant, line, pipe, evaporating, condensing, basis, value, superheat), group in rows.groupby(keys):
        frame = table(
            kind="capacity",
            units=units,
            refrigerant=refrigerant,
            pipe=pipe,
            lines=line,
            evaporating=f"{evaporating} {DEGREES[units]}",
            condensing=f"{condensing} {DEGREES[units]}",
            discharge_superheat=f"{superheat or 0} K",
            **{line: {"limit": f"{value} {LIMIT_UNITS[units][basis]}"}},
        )
        parts.append(beside(group, "capacity", by_size(frame, CAPACITY[units], pipe, group.name)))
    return pd.concat(parts).sort_index()


def _note_factors(layout) -> dict[tuple[str, float], float]:
    grid = next(note.grid for note in layout.notes if note.grid and note.grid.stub[0].startswith("Condensing"))
    return {
        (row.stub[0].text.split()[0].lower(), float(column.heads[0])): cell.value
        for row in grid.rows
        for column, cell in zip(grid.columns, row.cells, strict=True)
    }


def _shipped(*names: str) -> dict:
    return {key: each for name in names for key, each in tablegen.compute(tablegen.load(SPECS / name)).tables.items()}


def _median_factor(table, line: str, condensing: float) -> float:
    """Richards prints one middle factor for a line. Our pages print the lowest, so the cells are computed again."""
    keys = table.keys.model_copy(update={"condensing": table.keys.units.temperature.to_si(condensing)})
    other = kinds()[keys.kind].build(keys, Words.of()).frame
    capacity = keys.units.power.column("capacity")
    return float((other[capacity] / table.frame[capacity])[other.line == line].median())


def condensing_factors(path: Path) -> pd.DataFrame:
    rows, tables = read(path), _shipped("richards-ip.yaml", "richards-si.yaml")
    rows = rows[rows.t_cond != rows.t_cond_base]
    computed = [_median_factor(tables[row.table], row.line, float(row.t_cond)) for row in rows.itertuples()]
    return beside(rows, "factor", computed, "C9.7 to C9.9, condensing factors")


def ileri(path: Path) -> pd.DataFrame:
    """Real tube sizes only; for copper, 1-3/8 to 4-1/8."""
    rows, tables = read(path), _shipped("ileri.yaml")
    rows = rows[[row.refrigerant == "R717" or 1.375 <= inches(row.size) <= 4.125 for row in rows.itertuples()]]
    frames = {name: tables[f"table-{name}"].frame.set_index(["size", "evaporating_c"]) for name in set(rows.table)}
    computed = [frames[row.table].capacity_kw[row.size, float(row.t_evap)] for row in rows.itertuples()]
    return beside(rows, "capacity_kw", computed).assign(table="İleri " + rows.table)


def ileri_factors(path: Path) -> pd.DataFrame:
    rows, tables = read(path), _shipped("ileri.yaml")
    rows = rows[rows.t_cond != rows.t_cond_base]
    factors = {}
    for name in ("9", "16"):
        grid = tables[f"table-{name}"].layouts[0].grid
        for row in grid.rows:
            for column, cell in zip(grid.columns, row.cells, strict=True):
                factors[name, dict(column.key)["line"], row.stub[0].value] = cell.value
    computed = [factors[row.table, row.line, float(row.t_cond)] for row in rows.itertuples()]
    return beside(rows, "factor", computed).assign(table="İleri " + rows.table + ", factors")


def risers(path: Path) -> pd.DataFrame:
    """On the bases that the tables' notes give."""
    rows = read(path)
    parts = []
    for (units, refrigerant, line, pipe, saturated, gas), group in rows.groupby(
        ["units", "refrigerant", "line", "pipe", "t_sat", "t_gas"]
    ):
        scale = DEGREES[units]
        at, over = f"{saturated} {scale}", f"{float(gas) - float(saturated)} {scale}"
        if line == "suction":
            basis = {"evaporating": at, "superheat": over, "condensing": "90 °F" if units == "IP" else "40 °C"}
        elif units == "IP":
            basis = {
                "evaporating": "20 °F",
                "superheat": "15 °F",
                "subcooling": "15 °F",
                "condensing": at,
                "discharge_superheat": over,
            }
        else:
            basis = {"evaporating": "-5 °C", "condensing": at, "discharge_superheat": over}
        frame = table(kind="riser", units=units, refrigerant=refrigerant, pipe=pipe, lines=line, **basis)
        name = f"{group.table.iloc[0]} {units} {refrigerant}, {line} risers"
        parts.append(beside(group, "capacity", by_size(frame, CAPACITY[units], pipe, group["size"]), name))
    return pd.concat(parts)


def flow_rates(path: Path) -> pd.DataFrame:
    rows = read(path)
    frames = pd.concat(
        table(
            kind="flow-rate",
            units="IP",
            refrigerant=row.refrigerant,
            evaporating=f"{row.t_evap_C} °C",
            condensing=f"{row.t_cond_C} °C",
        )
        for row in rows.itertuples()
    )
    mass = beside(rows, "lb_per_min_per_ton", frames.mass_flow_lb_per_min_per_ton, "C9.1, flow rates")
    return pd.concat([mass, beside(rows, "cfm_per_ton", frames.volume_flow_cfm_per_ton, "C9.1, flow rates")])


def saturation(path: Path) -> pd.DataFrame:
    """Points below a triple point, where the chapter gives the solid's pressure, are left out."""
    rows = read(path)
    parts = []
    for (refrigerant, point), group in rows.groupby(["refrigerant", "point"]):
        temperatures = list(dict.fromkeys(group.temperature_F.astype(float)))
        frame = table(
            kind="saturation", units="IP", refrigerant=refrigerant, temperatures=[f"{each} °F" for each in temperatures]
        )
        values = dict(zip(temperatures, frame.dew_psia if point == "dew" else frame.bubble_psia, strict=True))
        parts.append(beside(group, "pressure_psia", group.temperature_F.astype(float).map(values), "C9.2, saturation"))
    return pd.concat(parts).dropna(subset="computed")


def listed_pressures(column: str, name: str, path: Path) -> pd.DataFrame:
    rows = read(path)
    frames = (
        table(kind="design-pressure", units="IP", refrigerant=row.refrigerant, temperatures=f"{row.temperature_C} °C")
        for row in rows.itertuples()
    )
    return beside(rows, "pressure_psig", (frame[column][0] for frame in frames), name)


def working_pressures(path: Path) -> pd.DataFrame:
    """Copper with the chapter's own stresses."""
    rows = read(path)

    def rating(row) -> float:
        common = {"kind": "working-pressure", "units": "IP", "temperatures": f"{row.temperature_F or 100} °F"}
        if row.pipe == "steel":
            pipe = "steel" if row.schedule == "STD" else f"steel-{row.schedule}"
            return table(**common, pipe=pipe, sizes=row.size, joint="threaded").working_pressure_psig[0]
        tube = {"tube": {"material": "copper", "sizes": [{"outside": f"{row.size} in", "wall": f"{row.wall_in} in"}]}}
        temper = row.temper.partition("-")[0]
        return table(tube, **common, pipe="tube", temper=temper, stresses="richards").working_pressure_psig[0]

    return beside(rows, "pressure_psig", map(rating, rows.itertuples())).assign(
        table=rows.table + ", working pressures"
    )


def copper_ratings(path: Path) -> pd.DataFrame:
    rows = read(path)
    common = {"kind": "working-pressure", "units": "IP", "temper": "annealed"}
    frames = (
        table(**common, pipe=row.pipe, sizes=row.size, temperatures=f"{row.temperature_f} °F")
        for row in rows.itertuples()
    )
    return beside(rows, "psig", (frame.working_pressure_psig[0] for frame in frames), "Published copper ratings")


def external_pressures(path: Path) -> pd.DataFrame:
    rows = read(path)
    frames = (
        table(kind="working-pressure", units="IP", pipe=row.pipe, sizes=row.size, temperatures="100 °F")
        for row in rows.itertuples()
    )
    return beside(rows, "psig", (frame.external_pressure_psig[0] for frame in frames), "C9.20, external pressures")


def equivalent_lengths(path: Path) -> pd.DataFrame:
    rows, frame = read(path), table(kind="fittings", units="IP").query("joint == ''").set_index(["fitting", "size"])
    return beside(
        rows,
        "feet",
        [frame.equivalent_length_ft[row.fitting, row.size] for row in rows.itertuples()],
        "C9.10, equivalent lengths",
    )


def k_factors(path: Path) -> pd.DataFrame:
    rows, frame = read(path), table(kind="fittings").set_index(["joint", "fitting", "size"])
    computed = [frame.k[row.joint.removeprefix("flanged-"), row.fitting, row.size] for row in rows.itertuples()]
    return beside(rows, "k", computed, "C9.11, K factors")


def drains(path: Path) -> pd.DataFrame:
    """The chapter's rows are Sch 40 pipes by nominal size."""
    rows = read(path)
    frame = table(kind="drain", units="IP", refrigerant="R-22", pipe="steel-40", condensing="40 °C", evaporating="0 °C")
    return beside(rows, "velocity_fpm", by_size(frame, "velocity_fpm", "steel-40", rows.id_in), "C9.15, drains")


def coolants(path: Path) -> pd.DataFrame:
    rows = read(path)
    frames = {
        name: table(kind="coolant", coolant=name, freezing={"from": "-5 °C", "to": "-45 °C", "step": "5 K"}).set_index(
            "freezing_c"
        )
        for name in set(rows.coolant)
    }
    columns = {
        "mass_percent": "concentration_percent",
        "density_kg_per_m3": "density_kg_per_m3",
        "specific_heat_J_per_kg_K": "specific_heat_j_per_kg_k",
        "viscosity_mPa_s": "viscosity_mpa_s",
    }
    parts = [
        beside(
            rows,
            theirs,
            [frames[row.coolant][ours][float(row.freezing_point_C)] for row in rows.itertuples()],
            f"C9.12, {ours.partition('_')[0].replace('specific', 'specific heat')}",
        )
        for theirs, ours in columns.items()
    ]
    return pd.concat(parts).dropna(subset="computed")


def static_heads(path: Path) -> pd.DataFrame:
    rows = read(path)
    computed = [
        table(
            kind="liquid-lift",
            units="IP",
            refrigerant=row.refrigerant,
            condensing=f"{row.temperature_F} °F",
            subcooling="0 K",
        ).static_head_psi_per_ft[0]
        for row in rows.itertuples()
    ]
    return beside(rows, "psi_per_ft", computed, "Rizzuto II, static head")


def richards_optimum(path: Path) -> pd.DataFrame:
    """With Richards' economics, and 0.65 for the overall efficiency that he does not print."""
    rows = read(path)
    economics = {
        "electricity": "0.05 /kWh",
        "hours": "3504 h",
        "life": "15 years",
        "interest": "5 %",
        "efficiency": {"isentropic": 0.65, "mechanical": 1},
        "pipe_cost": {"per_diameter": "13 /in/ft"},
    }
    parts = []
    pipes = ["steel-80" if inches(size) <= 1.5 else "steel" for size in rows["size"]]  # by the table's own bores
    for (evaporating, pipe), group in rows.groupby([rows.t_evap_F, pd.Series(pipes)]):
        frame = table(
            kind="optimum",
            units="IP",
            refrigerant="R-717",
            pipe=pipe,
            lines="suction",
            condensing="90 °F",
            evaporating=f"{evaporating} °F",
            economics=economics,
        )
        parts.append(
            beside(group, "optimum_tons", by_size(frame, "capacity_tons", pipe, group["size"]), "C9.3, optimum")
        )
    return pd.concat(parts)


def insulation(path: Path) -> pd.DataFrame:
    rows = read(path)
    frame = table(
        kind="insulation",
        units="IP",
        pipe="steel-40",
        temperatures=[f"{each} °F" for each in rows.service_f.unique()],
        ambient="100 °F",
        humidity="90 %",
        wind="7.5 mph",
        emittance=0.4,
        conductivity="0.200 Btu in/(h ft² °F)",
        heat_gain="8 Btu/(h ft²)",
        thicknesses="1 to 12 in step 0.5",
    )
    ours = frame.assign(nps=frame["size"].map(inches)).set_index(["nps", "temperature_f"]).thickness_in
    computed = (ours[float(row.nps), float(row.service_f)] for row in rows.itertuples())
    return beside(rows, "thickness_in", computed, "Owens Corning, insulation").assign(rounding=0.5)  # a step on sale


def vents(path: Path) -> pd.DataFrame:
    rows = read(path)
    frame = table(
        kind="vent", units="IP", pipe="steel-40", set_pressure="225 psig", flows=f"{75 * 225 / 200:.4f} lb/min"
    )
    return beside(rows, "length_ft", by_size(frame, "length_ft", "steel-40", rows.nps), "Daikin, vents")


def coolant_friction(path: Path) -> pd.DataFrame:
    """The flow that the table gives at the printed friction."""
    rows = read(path)
    flows = (
        table(
            kind="coolant-capacity",
            units="IP",
            fluid=row.fluid,
            temperatures=f"{row.temperature_f} °F",
            range="10 °F",
            pipe=row.pipe,
            sizes=row.size,
            limit=f"{row.ft_per_100ft} ftH2O/100 ft",
            **({"concentration": f"{row.percent} % by mass"} if float(row.percent) else {}),
        ).flow_gpm.item()
        for row in rows.itertuples()
    )
    return beside(rows, "gpm", flows, "Bell & Gossett, coolant flow").assign(rounding=0.0)


COMPARISONS: dict[str, Callable[[Path], pd.DataFrame]] = {
    "capacity.csv": capacity,
    "condensing_factors.csv": condensing_factors,
    "ileri_optimum.csv": ileri,
    "ileri_factors.csv": ileri_factors,
    "richards_optimum.csv": richards_optimum,
    "risers.csv": risers,
    "flow_rates.csv": flow_rates,
    "saturation.csv": saturation,
    "design_pressures.csv": partial(listed_pressures, "design_psig", "C9.18, design pressures"),
    "test_pressures.csv": partial(listed_pressures, "test_psig", "C9.19, test pressures"),
    "working_pressures.csv": working_pressures,
    "copper_ratings.csv": copper_ratings,
    "external_pressures.csv": external_pressures,
    "equivalent_lengths.csv": equivalent_lengths,
    "k_factors.csv": k_factors,
    "drain_velocity.csv": drains,
    "coolants.csv": coolants,
    "static_heads.csv": static_heads,
    "insulation.csv": insulation,
    "vents.csv": vents,
    "coolant_friction.csv": coolant_friction,
}


def difference(compared: pd.DataFrame) -> pd.Series:
    return compared.computed / compared.printed - 1


def share_within(compared: pd.DataFrame, tolerance: float, rounding: bool = True) -> float:
    allowed = tolerance * compared.printed + (compared.rounding if rounding else 0)
    return float(np.mean((compared.computed - compared.printed).abs() <= allowed))
