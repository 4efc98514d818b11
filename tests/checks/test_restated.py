"""How near to the inputs a figure must come that a list states a second time.

The rectangle is 600×800, with 14-D25 = 7,093.8 mm², so pg = 1.478%. Its pw is 0.845% along the load and 0.475% across.
"""

import pytest

from xlfuncs.checks import MEMBERS

RECTANGLE = {"b": 600, "depth": 800, "bar": "D25", "bars_b": 4, "bars_d": 5, "dt": 65, "fc": 30, "fy": 345}
RECTANGLE |= {"hoop": "D13", "legs_along": 4, "legs_across": 3, "spacing": 100, "axial": 7200}
CIRCLE = RECTANGLE | {"dia": 700, "bars": 12}
GATHERED = {"bars_b": "6/2-D25", "bars_d": "5-D25"}


def assert_restated(kind, cells, name, agreeing, differing, ours):
    member_type = MEMBERS[kind]
    values = {each: member_type.value_of(each, cell) for each, cell in cells.items() if each in member_type.inputs}
    found = {cell: member_type.listing.restated[name].differs(cell, values) for cell in (*agreeing, *differing)}
    assert found == dict.fromkeys(agreeing, "") | dict.fromkeys(differing, ours)


@pytest.mark.parametrize(
    ("change", "name", "agreeing", "differing", "ours"),
    [
        ({}, "pg", [1.464, 1.492, 1.5, 1.47, 0.01478, "約1.48%", "-"], [1.463, 1.493, 1.4, 1, 1.46, 0.0146], "1.48%"),
        ({"b": 611}, "pg", [1.5], [1.4], "1.45%"),  # 1.4513
        ({"b": 612}, "pg", [1.4], [1.5], "1.45%"),  # 1.4489
        (GATHERED, "pg", [2.32, 2.74, 3.17], [1.9, 2.5], "2.32%"),  # of 22, 26 and 30 bars
        ({}, "pw", [0.84, 0.85, 0.8, 0.47, 0.48, 0.5], [0.83, 0.86, 0.46, 0.49, 0.4, 1.2], "0.84%"),
        ({"legs_across": None}, "pw", [0.84], [0.475], "0.84%"),
        ({"spacing": 196.9, "legs_across": None}, "pw", [0.42], [0.41], "0.43%"),  # 0.429, cut off
        ({"axial": 1000}, "axial_ratio", [0.09], [0.1], "0.07"),  # 0.082 of 0.85·b·D·Fc
        ({"axial": 0.3}, "axial_ratio", [2e-05], [], "0.00"),
        ({"spacing": 50}, "pw", [1.69, 1.2], [1.3], "1.69%"),
        # Over b·D·Fc, 0.85 of that, that with the bars, and 0.85 of the net section with the bars.
        ({}, "axial_ratio", [0.5, 0.588, 0.427, 0.497, "50%", 50], [0.51 + 1e-3, 0.6, 0.55, 0.4, 0.48], "0.50"),
        ({"axial": 1000, "fy": 1000}, "axial_ratio", [0.05225, 0.0522], [0.0511, 0.0535, 0.141], "0.07"),
        ({"axial": 0.5}, "axial_ratio", [0], [0.000204], "0.00"),
        ({"axial": -1000}, "axial_ratio", [-0.41, "△0.07"], [-0.3], "0.07"),
        (
            {},
            "total_bars",
            [14, "14本", "14-D25", "14-D25+4-D25", "D25", "-"],
            [12, 18, "D22", "14-D22"],
            "14 (7,094 mm²)",
        ),
        (
            {},
            "total_bars",
            ["10-D25+4-D25", "10-D25+4-D25+4-D25"],
            ["13-D25+1-D22", "12-D25+4-D25+4-D25"],
            "14 (7,094 mm²)",
        ),
        ({"bar": 25.3}, "total_bars", ["14-D25"], ["14-D29"], "14 (7,038 mm²)"),  # 0.8% less
        ({"bar": 25.27}, "total_bars", [], ["14-D25"], "14 (7,021 mm²)"),  # 1.03% less
        (GATHERED, "total_bars", [22, 26, 30], [18, 24, 34], "22 (11,147 mm²)"),
        ({"bars_b": "2-D25+2-D22"}, "total_bars", ["10-D25+4-D22"], ["14-D25"], "14 (6,615 mm²)"),
        ({}, "cover", [4.7, 53.2, "40/100", "100/40", "thick"], [4.5, 53.4, "100/60"], "40 mm"),
        ({}, "bars_each", [], [4, "5-D25", "many"], "4, 5"),
        ({"bars_d": 4}, "bars_each", [4, "4-D25"], [5, "many"], "4, 4"),
    ],
)
def test_of_a_rectangle(change, name, agreeing, differing, ours):
    assert_restated("rc_column", RECTANGLE | change, name, agreeing, differing, ours)


def test_of_a_circle():
    """12-D25 in 700φ is 1.580%. Its hoops are 0.408% of the equal square's side, and 0.362% of the diameter."""
    assert_restated("round_column", CIRCLE, "pg", [1.58], [1.56, 1.24], "1.58%")
    assert_restated("round_column", CIRCLE, "pw", [0.408, 0.362], [0.385, 0.72], "0.41%")
