"""Encased tubes: formula B against the shear."""

from __future__ import annotations

from collections.abc import Iterator

from xlfuncs.checks import article77, topics
from xlfuncs.checks.cautions import note_if_squat, note_if_untested
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import Check, quantity
from xlfuncs.checks.hoops import HOOPS, arrangements
from xlfuncs.checks.least_concrete import note_weak_concrete
from xlfuncs.checks.listing import Listing
from xlfuncs.checks.member_type import RATIO, Change, Cure, Failing, MemberType, Output, inputs_of
from xlfuncs.checks.terms import note_unless_ultimate
from xlfuncs.core import PI, Num, where
from xlfuncs.formulas.encased_tube import src_shear_b, tube_shear
from xlfuncs.formulas.quantities import ROUND, Axial, Shear
from xlfuncs.text import Text

AXIAL_RATIO_TESTED = (0, 0.33)  # of the squash load; Sasaki, Minami and Wakabayashi

_SHEAR = Check(Text("Shear", "せん断"), topics.ULTIMATE_SHEAR, "kN")


def _squash_load(checklist: Checklist) -> Num:
    """In kN. It leaves out the main bars, which are not listed, and so errs towards a note."""
    values = checklist.values
    size, wall = values["tube_d"], values["tube_t"]
    of_a_square = where(values["shape"] == ROUND, PI / 4, 1)
    concrete = (values["b"] * values["depth"] - of_a_square * size**2) * values["fc"]
    steel = 4 * of_a_square * (size - wall) * wall * values["tube_fy"].thick
    return (concrete + steel) / 1000


def _check(checklist: Checklist) -> None:
    values = checklist.values
    qu, of_tube = checklist.calculate(src_shear_b), checklist.calculate(tube_shear)
    checklist.results |= {"qu": qu, "q_tube": of_tube, "q_casing": qu - of_tube}
    checklist.compare(checklist.against(_SHEAR, quantity("Qu", qu), "shear"))

    note_if_untested(checklist, "N/N0", values["axial"] / _squash_load(checklist), AXIAL_RATIO_TESTED)
    note_weak_concrete(checklist)
    checklist.cover(article77.HOOP_SPACING)
    article77.hoop_spacing(checklist.note, values["spacing"])
    note_if_squat(checklist)
    note_unless_ultimate(checklist)


def _more_hoops(row: Failing) -> Iterator[Change]:
    for hoops in arrangements(row.cells["aw"], range(2, 3)):  # no tie can cross the tube
        yield Change(hoops.text(), {"aw": hoops.area, "spacing": hoops.spacing})


ENCASED_TUBE = MemberType(
    name="encased_tube",
    title=Text("Encased tubes", "被覆形鋼管柱"),
    place=3,
    inputs=inputs_of(src_shear_b, axial=Axial, shear=Shear),
    outputs=(
        RATIO,
        Output("qu", "Qu", "kN", 1),
        Output("q_tube", "鋼管負担分", "kN", 1, in_brief=False),
        Output("q_casing", "被覆負担分", "kN", 1, in_brief=False),
    ),
    check=_check,
    needs=(topics.ULTIMATE_MOMENT, *topics.ALLOWABLE, topics.BOND, topics.JOINTS, topics.BUCKLING),
    cure=Cure(HOOPS, _more_hoops),
    listing=Listing(
        signs=("tube_d", "tube_t", "tube_fy", "steel"),
        hints=("shape",),
        vary_by_case=("h", "span_ratio"),
        compound_cells={
            "size": ("b", "depth", "fc"),
            "hoop": ("aw", "spacing", "fwy"),
            "aw": ("spacing",),
            "steel": ("shape", "tube_d", "tube_t"),
            "tube_d": ("shape", "tube_t"),
        },
        other_fields=("size_xy",),
        form=("size", "h", "fc", "hoop", "fwy", "shape", "tube_d", "tube_t", "tube_fy", "span_ratio"),
    ),
    example="""
        floor mark b depth h fc aw spacing fwy shape tube_d tube_t tube_fy shear
        1F SC1 700 700 2600 Fc24 2-D13 100 SD295 round 406.4 12.7 STK400 720
        1F SC2 700 700 2600 Fc24 2-D10 150 SD295 square 400 16 BCR295 1280
        B1F SC3 800 800 3000 Fc36 2-D13 100 SD345 round 508 16 STK490 1300
    """,
)
