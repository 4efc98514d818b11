"""What a checked member takes from its cases."""

import pytest

from tests.schedules.lists import DESIGN, listed, outcome, written
from xlfuncs.checks.terms import LONG, SHORT, ULTIMATE, UNCLEAR


@pytest.fixture
def member(tmp_path):
    def run(text):
        (found,) = outcome(written(tmp_path / "list.csv", text), settings=DESIGN).result.members
        return found

    return run


def test_each_case_has_the_term_that_it_was_checked_for(member):
    found = member(listed("ケース,N,M", *(f"{case},2000,100" for case in ("L", "L+Ex", "Ds", "LC1"))))
    assert [case.term for case in found.cases] == [LONG, SHORT, ULTIMATE, UNCLEAR]


def test_its_rank_is_the_worst_of_its_cases(member):
    """σ0/Fc is 0.14 and 0.37, on either side of the 0.35 of FA."""
    assert member(listed("ケース,N,Q", "L,2000,100", "DsX,2000,300")).rank == "FA"
    assert member(listed("ケース,N,Q", "L,2000,100", "DsX,2000,300", "DsY,5500,300")).rank == "FB"


@pytest.mark.parametrize(("moments", "axis"), [("300,-400", "Y"), ("-400,300", "X")])
@pytest.mark.parametrize("section", ["700×700,12-D25,4-D13@100", "800φ,16-D25,D13@100"])
def test_of_two_directions_that_govern_together_the_greater_leads(member, section, moments, axis):
    heads = "符号,断面,主筋,帯筋,内法高さ,Fc,dt,主筋強度,帯筋強度,ケース,N,Mx,My"
    found = member(
        f"{heads}\nC1,{section},2600,Fc30,65,SD345,SD295,L,2000,10,10\n"
        f"C1,{section},2600,Fc30,65,SD345,SD295,L+Ex,2000,{moments}"
    )
    assert (found.governing.title, found.leading.title) == ("X L+Ex", f"{axis} L+Ex")


@pytest.mark.parametrize(("axial", "verdict"), [("", "OK"), ("900", "CHECK")])
def test_a_working_axial_force_that_nothing_checks_counts_against_a_wall(member, axial, verdict):
    wall = "300,1000,2000,880,Fc36,2-D13,100,SD295"
    heads = "mark,case,b,depth,h,jt,fc,aw,spacing,fwy,axial,shear"
    assert member(f"{heads}\nW1,Ds,{wall},900,300\nW1,L,{wall},{axial},").verdict == verdict
