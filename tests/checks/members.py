"""One member of each type that passes."""

GOOD = {
    "mark": "C1", "b": 700, "depth": 700, "h": 2800, "axial": 2000, "fc": 30, "bar": "D25", "bars_b": 4, "bars_d": 4,
    "dt": 65, "fy": 345, "hoop": "D13", "legs_along": 4, "legs_across": 4, "spacing": 100, "fwy": 295,
}  # fmt: skip
SECTION = (30, "D25", 4, 4, 65)
WALL = {"b": 200, "depth": 600, "h": 900, "jt": 510, "pw": 0.006, "fwy": 1275, "fc": 40, "shear": 500}
TUBE = {
    "b": 700, "depth": 700, "h": 2600, "fc": 24, "aw": "2-D13", "spacing": 100, "fwy": 295, "shape": "round",
    "tube_d": 406.4, "tube_t": 12.7, "tube_fy": 235, "shear": 500,
}  # fmt: skip
BASE = {"dia": 500, "embed": 550, "fc": 24, "shear": 180, "axial": 900, "moment": 300}
BEAM = {"b": 200, "wall_b": 450, "embed": 600, "span": 2800, "lever": 387, "fc": 30, "moment": 200}
PIPE = BASE | {"tube_t": 6, "tube_fy": 235, "fill_fc": 30}
H_BEAM = BEAM | {"beam_d": 400, "web_t": 8, "flange_t": 13, "beam_fy": 235}


def without(row, *names):
    return {name: cell for name, cell in row.items() if name not in names}
