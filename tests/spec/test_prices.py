"""Price lists as suppliers send them."""

import pytest

import tablegen
from tests.helpers import ECONOMICS, OPTIMUM, write

FOOT = 0.3048
BOTH = {"7/8": 9, "1-1/8": 12}


def prices(folder, text, pipe="copper-L"):
    write(folder / "prices.csv", text)
    keys = OPTIMUM | {"pipe": pipe, "economics": ECONOMICS | {"pipe_cost": {"prices": "prices.csv"}}}
    (priced,) = tablegen.load(write(folder / "spec.yaml", {"tables": [keys]})).tables[0].pipes()
    return {size.label: pytest.approx(size.price) for size in priced.sizes if size.price}


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("size;price (EUR/2,5 m)\n7/8;22,5\n1-1/8;30\n", ""),
        ("size,price (EUR/15.24 m)\n7/8,137.16\n1-1/8,182.88\n", ""),
        ("Nominal size,OD,price (/m)\n3/4,7/8,9\n1,1-1/8,12\n", ""),
        ("Nominal size,price (/m)\n3/4,9\n1,12\n", "plumber's nominal"),
        ("Size (nom),2025 price (cents/m)\n3/4,900\n1,1200\n", "plumber's nominal"),
        ("size,price (EUR/m)\nin,€\n7/8,9\n1-1/8,12\n", ""),
        ("size,price,length (m)\n7/8,45,5\n1-1/8,60,5\n", "for the whole of its `length`"),
        ("Nominal size,price (/m)\n7/8,9\n1-1/8,12\n", ""),
        ("Type,size,price (/m)\nK,7/8,14\nL,7/8,9\nType L,1-1/8,12\nK,1-3/8,22\n", ""),
        ("Type,size,price (/m)\nM,1-3/8,4\nL,7/8,9\nL,1-1/8,12\n", "`M` is not a known pipe"),
        ("Type,size,price (/m)\nhard,7/8,9\nhard,1-1/8,12\n", "that column is ignored"),
        ("size,List price (/m),Net price (/m)\n7/8,18,9\n1-1/8,24,12\n", "`Net price (/m)` is used"),
        ("size,price incl. VAT (EUR/m),price excl. VAT (EUR/m)\n7/8,11,9\n1-1/8,14,12\n", "excl. VAT (EUR/m)` is used"),
        ("size,price (/m),Discount\n7/8,9,40 %\n1-1/8,12,40 %\n", "`Discount`: ignored"),
        (f"Tube OD,$/ft\n7/8,{9 * FOOT:.4f}\n1-1/8,{12 * FOOT:.4f}\n", ""),
        ("Çap;Fiyat\n;TL/m\n7/8;9\n1-1/8;12\n", ""),
        ("OD (in),OD (mm),price per m\n0.875,22.22,9\n1.125,28.58,12\n", ""),
        ("| Diameter | Price (€/m) |\n|---|--:|\n| 7/8 | 9 |\n| 1-1/8 | **12** |\n", ""),
        ("size,coil length (m),price per coil ($)\n7/8,15,135\n1-1/8,25,300\n", ""),
        ("size,price,unit\n7/8,9,m\n1-1/8,1200,100 m\n", ""),
        ("size,price (/m)\n7/8,9\n1-1/8,12\n1-3/8,POA\n", "prices.csv:4: has no price"),
        ("size,price (/m)\n3/16,2\n7/8,9\n1-1/8,12\n", "prices.csv:2: copper-L has no size `3/16`"),
    ],
)
def test_each_price_goes_to_its_tube(tmp_path, logged, text, warning):
    assert prices(tmp_path, text) == BOTH
    assert len(logged.messages) == bool(warning) and warning in "".join(logged.messages)


def test_walls_tell_tubes_of_one_diameter_apart(tmp_path, logged):
    assert prices(tmp_path, "size,price (/m)\n22x1,9\n22 x 1.5,13\n15x1,6\n", "copper-EN") == {"15": 6, "22": 9}
    text = "OD (mm),WT (mm),price (/m)\n22,1.5,13\n22,1,9\n15,1,6\n"
    assert prices(tmp_path, text, "copper-EN") == {"15": 6, "22": 9}


@pytest.mark.parametrize(
    ("text", "mend"),
    [
        ("size,price (/m)\n1/2,450\n5/8,980\n7/8,1.250\n1-1/8,1.890\n", "prices.csv:4: price: `1.250` is ambiguous"),
        ("size,wall (mm),price (/m)\n5/8,1.02,980\n7/8,1.14,1.250\n", "prices.csv:3: price: `1.250` is ambiguous"),
        ("size,price (EUR/m),price (USD/m)\n7/8,9,10\n1-1/8,12,13\n", "two columns for the price"),
        ("OD (in),OD (mm),price (/m)\n0.875,19.05,9\n1.125,28.58,12\n", "do not agree"),
        ("size,price (/ft),per\n7/8,680,100\n1-1/8,900,100\n", "is not the heading's"),
        ("size,price $/ft,unit,length (ft)\n7/8,68,each,20\n1-1/8,90,each,20\n", "is not the heading's"),
        ("size,price $/lb\n7/8,15\n1-1/8,15\n", "gives no price per length"),
        ("nominal size,OD,price (/m)\n3/4,,9\n1,1-1/8,12\n", "outside diameter is empty"),
        ("size,price (/m),unit\n7/8,9,ft\n1-1/8,12,m\n", "is not the heading's"),
    ],
)
def test_what_cannot_be_settled_is_refused(tmp_path, logged, text, mend):
    with pytest.raises(tablegen.InputError) as raised:
        prices(tmp_path, text)
    assert mend in str(raised.value)


def test_a_price_that_is_out_of_step_is_doubted(tmp_path, logged):
    prices(tmp_path, "OD,Price $/100 ft,Description\n7/8,680,\n1-3/8,1,340\n")
    assert any("prices.csv:3: this price is very different" in each for each in logged.messages)
