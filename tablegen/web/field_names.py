"""What the workbench calls each key and kind, how it groups the keys, and messages in those words."""

import re
from dataclasses import replace
from functools import cache

from tablegen.document.words import Words
from tablegen.input.fields import Keys
from tablegen.publishing.book import table_models
from tablegen.spec.book import Settings
from tablegen.spec.economics import Economics, PipeCost
from tablegen.spec.lines import LINE_MODELS
from tablegen.spec.plant import PlantSettings

# Any other key is called by its own name.
LABELS = {
    "charge_rate": "Charge for a unit length",
    "charged_length": "Length that the factory charge covers", "height": "Height of release",
    "across": "Cases side by side", "ambient": "Air temperature", "back_pressure": "Allowed back pressure",
    "blends": "Your own blends", "cases": "Operating cases", "chart_at": "Point for the charts",
    "circulation": "Circulation ratio", "combine": "All refrigerants in one table", "compare": "Compare with a limit",
    "condensing": "Condensing temperature", "cop": "COP", "digits": "Significant figures", "drop": "Pressure drop",
    "defaults": "Shared by all",
    "drops": "Pressure drops", "economics": "Prices and running time", "electricity": "Price of electricity",
    "energy": "Energy method", "entering": "Entering air or liquid temperature",
    "evaporating": "Evaporating temperature", "extends": "House style or base file", "fitted": "Fitted inputs",
    "freezing": "Freezing points", "friction": "Friction formula", "glide": "Meaning of a blend’s temperatures",
    "hide": "Parts to leave out", "hours": "Full-load hours a year", "id": "Short name",
    "intermediate": "Intermediate temperature or pressure", "into": "Flows into", "k": "Further losses, K",
    "kind": "Kind of table", "labels": "Translation file", "lfl": "Lower flammability limit", "line": "Kind of line",
    "margin": "Margin for oil return", "max_length": "Maximum length", "max_lift": "Maximum lift",
    "max_velocity": "Maximum velocity",
    "min_load": "Minimum load", "min_velocity": "Minimum velocity", "number": "Table number",
    "other_condensing": "Other condensing temperatures", "outside": "Outside diameter", "page": "Paper size",
    "parallel": "Parallel runs", "part": "Part number", "pdf_a": "PDF for archives",
    "per_diameter": "Price by diameter",
    "per_mass": "Price by mass", "pipes": "Your own pipes", "practice": "Design practice", "prices": "Price list",
    "print_units": "Printed units", "range": "Temperature range", "return_gas": "Return gas temperature",
    "risers": "Size of the riser", "runs": "Runs in series",
    "schedule": "Schedule of circuits", "serves": "Evaporators served",
    "stresses": "Allowable stresses", "stylesheet": "Style sheet", "tees": "Add the losses of the tees",
    "text": "Chapter file", "trapped": "Risers have oil traps", "two_phase": "Two-phase friction formula",
    "version": "File format version", "wall": "Wall thickness", "low": "Low side", "high": "High side",
    "first_page": "Number of the first page", "document": "Document number", "history": "Revision history",
}  # fmt: skip
# Where a key's description speaks of how it is written in a file.
HELP = {
    "accessories": "Parts with a known pressure drop at full load, such as a drier or a solenoid valve.",
    "charge_rates": "The maker’s charge for a unit length, like `0.6 oz/ft`, with one row for each liquid size.",
    "colour": "The colour of the headings, like `#1f4e79`.",
    "evaporators": "One row for each circuit. You can paste rows from a spreadsheet, with their headings.",
    "fittings": "Choose each kind of fitting from the list.",
    "id": "It names the table’s CSV file and worksheet. Default: the kind and the refrigerant.",
    "kind": "When you change it, the settings that still apply are kept.",
    "line": "The kind of line decides which checks apply.",
    "models": "In place of `loads`: your models with their loads. You can paste rows from a spreadsheet.",
    "pipes": "A manufacturer’s range of tube. After you name it here, you can choose it as the pipe of a table.",
    "practice": "The guidelines for pressure drop that choose the size. If this is empty, `richards` applies.",
    "prices": "A CSV or XLSX price list, or one row for each size.",
    "sizes": "The sizes to print or to choose from. For a catalog pipe, the default is every size.",
}
KINDS = {
    "capacity": "Line capacities", "optimum": "Economic optimum sizes", "line-size": "Line sizes by model and length",
    "capacity-loss": "Capacity loss by model and length", "liquid-length": "Maximum liquid line length by model",
    "added-charge": "Charge to add by model and length",
    "riser": "Minimum loads of risers", "saturation": "Pressure-temperature chart", "charge": "Refrigerant charge",
    "flow-rate": "Refrigerant flow rates", "drain": "Condenser drains", "liquid-lift": "Maximum liquid lift",
    "regulator": "Regulator capacities", "working-pressure": "Working pressures of pipe",
    "design-pressure": "Design pressures", "fittings": "Equivalent lengths of fittings",
    "insulation": "Insulation thickness", "vent": "Relief vent lengths", "room-area": "Minimum room area",
    "coolant": "Properties of secondary coolants", "coolant-capacity": "Coolant line capacities",
}  # fmt: skip
# The keys of the first group are shown at once. A key that is in no group stands in the last.
GROUPS = {
    "": """kind line name title subtitle units schedule evaporators refrigerant fluid coolant concentration pipe serves
        lines load flow temperature evaporating condensing temperatures pressures range models loads lengths lifts
        charged_length charge_rates charges heights installation height set_pressure flows ports drop outlet length rise
        fittings accessories sizes practice risers""",
    "Refrigeration cycle": """superheat subcooling liquid_temperature return_gas discharge_superheat entering glide
        mass_flow gas_cooler intermediate stages feed_subcooling circulation defrost heating""",
    "Route and connections": "into size equivalent_length k runs parallel tees trapped vertical equalised",
    "Operating cases": "cases",
    "Limits and oil return": "limit min_load min_velocity max_velocity margin oil_density compare",
    "Each line’s own limit, sizes and accessories": """suction discharge liquid feed flash_gas mixed_suction
        booster_discharge high_suction pumped_feed wet_suction vapour""",
    "Pressure rating": "design_pressure rated_pressure temper joint stresses",
    "Insulation": """insulation ambient humidity conductivity emittance wind heat_gain thicknesses insulation_cost cop
        cold_hours""",
    "Prices": "economics",
    "Your own pipes and blends": "pipes blends",
    "Publisher and house style": "publisher extends page margins first_page pdf_a language labels formats text",
    "What is printed": """id number table_prefix across notes hide orientation digits decimals print_units second_units
        charts chart_at other_condensing fitted combine pressure optimum""",
    "Other settings": "",
}  # fmt: skip
ORDER = {key: (title, place) for title, keys in GROUPS.items() for place, key in enumerate(keys.split())}
ABOUT_FILES = re.compile(r"`tablegen |(?<!\w)--[a-z]|`- |\bbraces\b|\bindent|\bquotes\b|\]\(")
# The form has rows where a file has brackets, and it shows no line numbers.
ONLY_IN_A_FILE = re.compile(r", like `\w+: [\[{][^`]*`|, each starting with `- \w+:`| \(first on line \d+\)")
KEY_PATH = re.compile(r"\b(?:tables|lines)\[\d+\](?:\.[\w-]+|\[\d+\])*|\bdefaults(?:\.\w+)+")


def label_of(key: str) -> str:
    """Return the trade's name for a key."""
    return LABELS.get(key) or key.replace("_", " ").capitalize()


def place_in_words(key: str) -> str:
    """Return a path of keys like `tables[0].models.A.load` as the form names that place."""
    key = re.sub(r"^(table|line)s\[(\d+)\]", lambda found: f"{found[1].capitalize()} {int(found[2]) + 1}", key)
    steps = (each.strip() for each in re.findall(r"[^.\[\]]+|\[\d+\]", key) if each.strip())
    return ", ".join(map(_step_in_words, steps))


def _step_in_words(step: str) -> str:
    if step.startswith("["):
        return f"row {int(step[1:-1]) + 1}"
    return label_of(step) if step.islower() else step


@cache
def _keys() -> frozenset[str]:
    models: list[type[Keys]] = [
        Settings,
        PlantSettings,
        Economics,
        PipeCost,
        *table_models().values(),
        *LINE_MODELS.values(),
    ]
    return frozenset(name for model in models for name in model.names()) - LINE_MODELS.keys()


def in_the_forms_words(text: str, own: str = "") -> str:
    """Return a help text or a message without YAML or commands, and with keys called by their labels.

    `own` is the key that the text is about.
    """

    def code(found: re.Match[str]) -> str:
        if re.fullmatch(r"\{\w+\}", found[1]):  # a placeholder in a title
            return found[0]
        key, colon, value = re.sub(r"[{}\[\]]", "", found[1]).partition(": ")
        if key not in _keys() or found[1].startswith("{"):
            return f"`{key}{colon}{value}`"
        if not colon:
            return f"“{label_of(key)}”"
        if key == own:
            return f"`{value}`"
        return f"“{label_of(key)}” `{value}`"

    text = re.sub(r"(; [^;]*)?:\n.*", "", text, flags=re.DOTALL)  # an example in YAML
    text = ONLY_IN_A_FILE.sub("", text)
    text = KEY_PATH.sub(lambda found: place_in_words(found[0]), text)
    first, *clauses = re.split(r"(?<=[;.]) (?![^`]*`(?:[^`]*`[^`]*`)*[^`]*$)", text)
    kept = " ".join([first, *(each for each in clauses if not ABOUT_FILES.search(each))])
    kept = re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", re.sub(r";$", ".", kept))
    kept = re.sub(r"`([^`]*)`", code, re.sub(r"\byour `(\w+)`", r"your \1", kept))
    return re.sub(
        r"(?<![`\w])\w+_\w+(?![`.\w])",
        lambda found: label_of(found[0]).lower() if found[0] in _keys() else found[0],
        kept,
    )


def on_a_form(words: Words) -> Words:
    """Return the wording of an answer that stands beside a form, whose advice calls keys by their labels."""
    if words.language != "en":  # the labels are English
        return words
    return replace(words, labels={key: _with_labels(text) for key, text in words.labels.items()})


def _with_labels(text: str) -> str:
    def label(found: re.Match[str]) -> str:
        key, colon, value = found[1].partition(": ")
        return f"“{label_of(key)}{colon}{value}”" if key in _keys() else found[0]

    return re.sub("`([^`]*)`", label, text)
