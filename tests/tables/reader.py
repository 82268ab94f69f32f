"""A reader who has nothing but the printed page, and does exactly what its notes say. All is in printed units."""

import math
import re

from tablegen.document.formula import linear


def plain(text):
    return text.replace("\u00a0", " ").replace("−", "-")


def number(text):
    return float(re.search(r"-?\d+(?:\.\d+)?", plain(text))[0])


class Page:
    def __init__(self, layout):
        self.layout, self.rows = layout, layout.grid.rows
        self.sizes = [row.stub[0].text for row in self.rows]
        self.heads = [[plain(head) for head in column.heads] for column in layout.grid.columns]

    def note(self, words):
        return next((note for note in self.layout.notes if words in plain(note.text)), None)

    def small_table(self, words):
        """The rows of a note's table by their names, each with its cells by their headings."""
        grid = self.note(words).grid
        heads = [plain(column.heads[0]) for column in grid.columns]
        return {plain(row.stub[0].text): dict(zip(heads, row.cells, strict=True)) for row in grid.rows}

    def stated_error(self, words):
        return number(plain(self.note(words).text).partition("by up to")[2]) / 100

    def factors(self, words, name, at):
        """The one or two factors of a row that stand next to a value; 1 where there is no such row."""
        row = self.small_table(words).get(name) if self.note(words) else None
        if row is None or at is None:
            return [1.0]
        by_value = {number(head): cell.value for head, cell in row.items()}
        below, above = max(each for each in by_value if each <= at), min(each for each in by_value if each >= at)
        return [each for each in (by_value[below], by_value[above]) if each]

    def is_ruled_out(self, row, line, condensing):
        heading = "Do not use these sizes above"
        for sizes, maxima in self.small_table(heading).items() if self.note(heading) else ():
            first, *_, last = sizes.split(" to ") * 2
            maximum = maxima[line].value if line in maxima else None
            if maximum is not None and self.sizes.index(first) <= row <= self.sizes.index(last):
                return condensing > maximum
        return False

    def bore(self, row):
        return number(self.rows[row].stub[-1].text)

    def minimum_riser_load(self, row, line, evaporating, factor):
        note = self.note("only above this load")
        if note is None or line not in self.small_table("constant k"):
            return 0.0
        reference, power = map(float, re.findall(r"\d+(?:\.\d+)?", linear(note.formulas[0])))
        constant = self.small_table("constant k")[line][f"{evaporating:g}"].value
        return constant * factor * (self.bore(row) / reference) ** power


class CapacityPage(Page):
    CONDENSING = "Factors for another condensing"

    def column(self, line, evaporating):
        """The first of that line and temperature that is for a gradient."""
        return next(
            index
            for index, (name, limit, temperature, *_) in enumerate(self.heads)
            if name == line and limit.startswith("Δ") and temperature == f"{evaporating:g}"
        )

    def gradient(self, column, in_pressure):
        """The table's drop for a unit length, from the heading."""
        limit = self.heads[column][1]
        if limit.startswith("Δp" if in_pressure else "Δt"):
            figure, unit = number(limit), limit
        else:
            level = next(
                i for i, name in enumerate(self.layout.grid.levels) if name.startswith("Δp" if in_pressure else "Δt")
            )
            figure, unit = number(self.heads[column][level]), plain(self.layout.grid.levels[level])
        length = re.search(r"/([\d.]+)", unit)
        return figure / (float(length[1]) if length else 1) / (1000 if " Pa/" in unit else 1)

    def subcooling_needed(self, drop, rise, condensing):
        note = self.note("from flashing")
        factor, per_rise, reserve = map(float, re.findall(r"\d+(?:\.\d+)?", linear(note.formulas[0])))
        own = number(self.layout.subtitle)
        colder = [
            float(each)
            for each, down_to in re.findall(r"([\d.]+) \(down to (\S+)", plain(note.text))
            if float(down_to) <= condensing
        ]
        return (factor * drop + per_rise * rise + reserve) * (colder[0] if condensing < own else 1)

    def size(self, line, evaporating, load, length, rise, condensing, minimum_load, subcooling):
        column = self.column(line, evaporating)
        velocities = next(i for i in range(column, len(self.heads)) if self.heads[i][2].startswith("V"))
        limits = self.small_table("Keep the whole line")[line]
        maximum, per_rise, fastest, safety = limits.values()
        (exponents,) = self.small_table("Because of the safety factor").values()
        named = self.small_table(self.CONDENSING) if self.note(self.CONDENSING) else {}
        name = line if line in named else f"{line} at {self.heads[column][1]}"
        for row, label in enumerate(self.sizes):
            cell = self.rows[row].cells[column]
            if cell.value is None or cell.shaded or self.is_ruled_out(row, line, condensing or -math.inf):
                continue
            share = load / (cell.value * min(self.factors(self.CONDENSING, name, condensing)))
            in_pressure = bool(re.search("psi|Pa", maximum.text))
            by_friction = safety.value * length * share ** exponents["m"].value
            drop = self.gradient(column, in_pressure) * by_friction + rise * (per_rise.value or 0)
            velocity = (
                self.rows[row].cells[velocities].value
                * share
                * max(self.factors(self.CONDENSING, f"{line}: V", condensing))
            )
            riser_factor = max(self.factors(self.CONDENSING, f"{line}: k", condensing))
            if drop > number(maximum.text) or velocity > number(fastest.text):
                continue
            if rise and minimum_load < self.minimum_riser_load(row, line, evaporating, riser_factor):
                continue
            if (
                line == "Liquid line"
                and self.subcooling_needed(self.gradient(column, False) * by_friction, rise, condensing) > subcooling
            ):
                continue
            return label
        return None


class RiserPage(Page):
    LIQUID = "For another liquid or condensing"

    def minimum_load(self, row, riser, evaporating, condensing, liquid, superheat):
        """None for a size that must not be used."""
        cell = self.rows[row].cells[
            next(i for i, heads in enumerate(self.heads) if heads[:2] == [riser, f"{evaporating:g}"])
        ]
        line = {"Suction riser": "Suction line", "Hot-gas riser": "Discharge line"}[riser]
        if cell.shaded or self.is_ruled_out(row, line, condensing):
            return None
        names = [name for name in self.small_table(self.LIQUID) if name.startswith(riser)]
        name = next(each for each in names if each == riser or number(each.partition(" at ")[2]) >= condensing)
        margin = number(self.note("First multiply").text) if self.note("First multiply") else 1.0
        factor = max(self.factors(self.LIQUID, name, liquid)) * max(self.factors("another superheat", riser, superheat))
        return cell.value * margin * factor


class SizesToUsePage(Page):
    FACTORS = "Factors for a longer line"

    def size(self, line, evaporating, load, length, condensing):
        column = self.heads.index([f"{evaporating:g}"])
        name = next(
            each for each in self.small_table(self.FACTORS) if each.startswith("Up to") and number(each) >= length
        )
        factor = min(self.factors(self.FACTORS, name, condensing), default=0)
        for row, label in enumerate(self.sizes):
            cell = self.rows[row].cells[column]
            is_offered = cell.value and label != "Not listed" and not self.is_ruled_out(row, line, condensing)
            if is_offered and cell.value * factor >= load:
                return label
        return None
