"""`list labels`: the wording to translate, for every book or for one."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from tablegen.document.wording import Wording
from tablegen.document.words import Words
from tablegen.errors import Written
from tablegen.input.yaml_text import read_yaml
from tablegen.publishing import labels_in_use
from tablegen.publishing.book import computed, table_models
from tablegen.publishing.memory import Memory
from tablegen.sizing.plant import search_plant
from tablegen.spec.book import read_spec
from tablegen.spec.extends import describes_a_plant, read_chain
from tablegen.spec.labels import LANGUAGES
from tablegen.spec.layers import folded
from tablegen.spec.plant import read_plant


def labels_for(path: Path, allowed: Sequence[Path]) -> str:
    """Return a label file with only what this spec or plant file prints."""
    document = read_yaml(path)
    chain = [folded(each.root) for each in read_chain(document, allowed)]
    named = next((keys["labels"] for keys in chain if keys.get("labels")), None)
    if not named or not _exists(named):  # a translation starts from a file that already asks for it
        document.root = {key: value for key, value in folded(document.root).items() if key != "labels"}
        document.root["language"] = _built_in_language(chain)
    if describes_a_plant(document, allowed):
        plant = read_plant(document, allowed)
        words = Words.of(plant.settings.language, plant.settings.labels)
        places = labels_in_use.of_a_sheet(search_plant(plant), Wording(words, plant.settings.units), plant.settings)
    else:
        spec = read_spec(document, table_models(), allowed)
        words = Words.of(spec.settings.language, spec.settings.labels)
        places = labels_in_use.of_a_book(computed(spec, words, [keys.id for keys in spec.tables], None, Memory()))
        # The book does not print these, but a translation of them must not be lost.
        places |= {name: ["a list of changes"] for name in spec.settings.labels or () if name.startswith("changes.")}
    return labels_in_use.label_file_text(places, words.labels)


def _exists(name: object) -> bool:
    return not isinstance(name, Written) or (Path(name.at.file or "").parent / name).exists()


def _built_in_language(chain: Sequence[Mapping[str, object]]) -> str:
    language = next((str(keys["language"]) for keys in chain if keys.get("language")), "en")
    return language if language[:2].lower() in LANGUAGES else "en"
