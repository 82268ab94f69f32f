"""Where each statement about a table is printed: under its title, under the table, or in the method pages."""

from collections.abc import Iterable
from dataclasses import replace

from tablegen.document.basis import Assumptions
from tablegen.document.layout import Layout, Note
from tablegen.document.sentences import capitalised, joined
from tablegen.document.words import Words
from tablegen.spec.cycle_keys import RatingKeys
from tablegen.spec.table_keys import TableKeys

# The conditions without which a table is wrong. They stand under its title, and cannot be hidden.
CONDITIONS = frozenset({
    "superheat", "subcooling", "liquid_temperature", "return_gas", "feed_subcooling", "heating", "circulation",
    "defrost", "accessories", "min_load", "rated_pressure", "design_pressure", "wind", "conductivity", "emittance",
    "release_height",
})  # fmt: skip
# What only a checker needs. Any other assumption stands in the basis under its table.
OF_THE_METHOD = frozenset({
    "friction", "roughness", "two_phase", "practice", "ceiling", "oil_density", "margin", "stresses", "properties",
    "blend", "mixing", "glide", "cycle", "isentropic", "discharge_temperature", "mechanical", "motor",
    "pump_efficiency", "energy", "capital_recovery", "inflation", "salvage", "maintenance", "atmosphere", "dew_point",
    "density", "viscosity", "specific_heat", "formula_error", "factor_margin", "factor_error", "gas_weight",
})  # fmt: skip
NEEDED_FOR_A_CHECK = ("limits", "factors", "risers", "subcooling")  # notes whose absence the reader is told of


def _conditions(keys: TableKeys) -> set[str]:
    """Return the names of a table's conditions. What the spec says of the pipe's strength is one of them."""
    names = set(CONDITIONS)
    if isinstance(keys, RatingKeys):
        names |= {f"design_{side}" for side, built in keys.constructions().items() if built.design_pressure}
        if keys.joint == "welded" or keys.temper == "drawn":
            names.add("rated")
    return names


def only_conditions(keys: TableKeys, assumptions: Assumptions) -> Assumptions:
    """Return those of the assumptions that stand under the title."""
    return [(name, value) for name, value in assumptions if name in _conditions(keys)]


def _shown_notes(words: Words, keys: TableKeys, notes: list[Note]) -> tuple[Note, ...]:
    """Leave out the hidden notes. A sentence takes the place of a check that the reader then cannot make."""
    notes = [replace(note, name=note.name or "explanation") if note.of_the_method else note for note in notes]
    shown = [note for note in notes if not keys.hides(note.name)]
    hidden = {note.name for note in notes if keys.hides(note.name)}
    cautions = [words(f"hidden.{name}") for name in NEEDED_FOR_A_CHECK if name in hidden]
    if cautions:
        shown.append(Note(joined(" ", cautions)))
    return tuple(shown)


def annotated(
    layout: Layout,
    words: Words,
    keys: TableKeys,
    notes: Iterable[Note | None],
    assumptions: Assumptions,
    subtitle: str = "",
) -> Layout:
    """Return the layout with a subtitle and assumptions, and with `notes` before the notes that it already has.

    What the table hides is left out here. A fitted input stays beside its table, even where the basis is hidden.
    """
    conditions = _conditions(keys)
    stated, headed, deferred = [], [], []
    for name, value in assumptions:
        label, is_fitted = words(f"basis.{name}"), name in keys.fitted
        if keys.hides("basis") and not (is_fitted or name in conditions):
            continue
        stated.append((label, words("basis.fitted", value=value) if is_fitted else value))
        if name in conditions:
            headed.append(label)
        elif name in OF_THE_METHOD and not is_fitted:
            deferred.append(label)
    return replace(
        layout,
        subtitle=capitalised(subtitle),
        notes=_shown_notes(words, keys, [note for note in (*notes, *layout.notes) if note]),
        assumptions=tuple(stated),
        headed=tuple(headed),
        deferred=tuple(deferred),
    )
