"""Whatever a message tells the user to write, once accepted, equals what they typed."""

import math
import re
from pathlib import Path

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tablegen
from tablegen.input import quantities as q
from tablegen.input.yaml_text import read_yaml
from tests.helpers import CAPACITY, ECONOMICS, OPTIMUM, refusal, size, write

PINT = pint.UnitRegistry()
FIELDS = [[each] for each in vars(q).values() if isinstance(each, q.Dimension)] + [
    [q.TEMPERATURE, q.PRESSURE],
    [q.POWER, q.SHARE],
    [q.TEMPERATURE_GRADIENT, q.PRESSURE_GRADIENT, q.VELOCITY],
]
# As typed, and as Pint names it; None for what has no one value.
UNITS = {
    "c/kWh": "0.01/kWh", "h/day": "365*hour", "months": "1/12", "K": "K", "psi": "psi", "kPa": "kPa",
    "lb/hr": "lb/hour", "USD/ton": None, "per coil": None, "hp": None, "furlongs": None, "kW": "kW", "fpm": "ft/min",
    "to 10": None, "ft": "ft", "gpm": "gallon/min", "EUR/t": "1/tonne", "mils": None, "K/30.5 m": "K/(30.5*m)",
}  # fmt: skip


def offered(message, field):
    """The values of the forms that follow the first semicolon."""
    for text in re.findall(r"`([^`]*)`", message.partition("; ")[2]):
        try:
            yield text, q.parse_quantity(text, *field)
        except ValueError:
            assert not re.match(r"-?\d", text), f"{text} is suggested, and then refused"


@settings(max_examples=1500)
@given(
    st.sampled_from(FIELDS), st.sampled_from(["0.04", "1", "15", "-40", "240", "9500"]), st.sampled_from(["", *UNITS])
)
def test_a_suggestion_keeps_the_value(field, number, unit):
    try:
        read = q.parse_quantity(f"{number} {unit}", *field)
    except ValueError as error:
        for text, meant in offered(str(error), field):
            if unit:
                assert text in (f"{number} psia", f"{number} psig") and unit == "psi"
            elif meant.dimension is q.SHARE and abs(float(number)) <= 1:
                assert meant.value == pytest.approx(float(number))
            else:
                assert text.startswith(f"{number} ") and meant.dimension.is_usual(meant.value)
    else:
        expected = float(number) * PINT.Quantity(PINT.parse_expression(UNITS[unit])).to_base_units().magnitude
        offset = 101_325 if read.dimension in (q.RATING, q.SET_PRESSURE, q.DESIGN_PRESSURE) else 0
        assert math.isclose(read.value - offset, expected, rel_tol=1e-6)


@pytest.mark.parametrize(
    ("keys", "never"),
    [
        ({"refrigerant": "R-410Z"}, "R-410A"),
        ({"refrigerant": "butene"}, "butane"),
        ({"refrigerant": "Purron"}, "propan"),
        ({"pipe": "copper-M"}, "did you mean"),
        ({"pipe": "steel-160"}, "did you mean"),
        ({"line": "wet suction"}, "did you mean"),
        ({"line": "fluid"}, "did you mean"),
        ({"fittings": {"plug valve": 1}}, "did you mean"),
        ({"fittings": {"elbow-60": 1}}, "did you mean"),
    ],
)
def test_no_other_substance_part_or_line_is_suggested(keys, never):
    with pytest.raises(tablegen.InputError) as raised:
        size(**keys)
    assert never not in str(raised.value)


def test_mends_that_name_the_right_value(tmp_path):
    assert "write `4 %`" in refusal(tmp_path, OPTIMUM | {"economics": ECONOMICS | {"interest": "0.04"}})
    assert "`-40 to 10 °C step 5` or `-40 to 10 °F step 5`" in refusal(
        tmp_path, CAPACITY | {"evaporating": "-40 to 10 step 5"}
    )
    assert "did you mean `evaporating`" in refusal(tmp_path, CAPACITY | {"evaporating_tmep": "0 C"})
    with pytest.raises(tablegen.InputError, match="write `1000 fpm`, or put"):
        read_yaml(write(Path(tmp_path, "a.yaml"), "suction: {limit: 1,000 fpm}"))


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        (
            {"economics": ECONOMICS | {"electricity": "15 USD/kWh"}},
            "economics.electricity: `15 USD/kWh` is far outside",
        ),
        ({"economics": ECONOMICS | {"electricity": "0.15 c/kWh"}}, "far outside"),
        ({"economics": ECONOMICS | {"interest": "0.04 %"}}, "far outside"),
        ({"economics": ECONOMICS | {"hours": "16 h"}}, "far outside"),
        ({"economics": ECONOMICS | {"pipe_cost": {"per_mass": "9500 /kg"}}}, "name its `currency`"),
        ({"compare": "1 K/m"}, "far outside"),
        ({"chart_at": {"load": "1.500 kW"}}, "if its point marks thousands, write 1500"),
        ({"margin": "0.25"}, "write `25 %`"),
    ],
)
def test_a_doubtful_value_builds_with_a_warning(tmp_path, logged, keys, said):
    tablegen.load(write(tmp_path / "a.yaml", {"tables": [OPTIMUM | keys]}))
    (message,) = logged.messages
    assert said in message and re.search(r"a\.yaml:\d+: tables\[0\]", message)


def test_a_small_currency_is_not_doubted(tmp_path):
    keys = OPTIMUM | {"economics": ECONOMICS | {"currency": "JPY", "electricity": "25 /kWh"}}
    assert tablegen.load(write(tmp_path / "a.yaml", {"tables": [keys]})).tables[0].economics.currency == "JPY"


def test_a_title_that_a_comment_cuts_short(tmp_path, logged):
    text = "title: Plant #2 suction lines\nsubtitle: Plain # a comment\ntables: [{kind: coolant}]"
    tablegen.load(write(tmp_path / "a.yaml", text))
    (message,) = logged.messages
    assert "a.yaml:1: title:" in message and '"Plant #2 suction lines"' in message
