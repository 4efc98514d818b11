"""Which member and which load a row is about, and whether two are the SAME, MAYBE the same, or DIFFERENT.

Whatever joins, pairs, compares or groups rows asks `MemberId` and `LoadCase`, and has no rule of its own.
"""

from xlfuncs.schedules.identity.case_names import (
    END_WORDS,
    LOAD_WORD,
    LOAD_WORDS,
    CaseName,
    case_of,
    end_key,
    likeness_of_ends,
    load_of,
    which_end,
)
from xlfuncs.schedules.identity.directions import ACROSS, axis_of_direction, axis_of_load, direction_key, way_of
from xlfuncs.schedules.identity.likeness import DIFFERENT, MAYBE, SAME, Likeness, contradict
from xlfuncs.schedules.identity.loads import GRAVITY, Load, LoadCase
from xlfuncs.schedules.identity.members import MOST_COMPARED, MemberId, MemberIndex, Station
from xlfuncs.schedules.identity.spelling import (
    FLOOR_TITLE,
    floor_and_mark,
    floors_of,
    label,
    mark_key,
    mark_stem,
    stems_meant,
)

__all__ = [
    "ACROSS", "DIFFERENT", "END_WORDS", "FLOOR_TITLE", "GRAVITY", "LOAD_WORD", "LOAD_WORDS", "MAYBE", "MOST_COMPARED",
    "SAME", "CaseName", "Likeness", "Load", "LoadCase", "MemberId", "MemberIndex", "Station", "axis_of_direction",
    "axis_of_load", "case_of", "contradict", "direction_key", "end_key", "floor_and_mark", "floors_of", "label",
    "likeness_of_ends", "load_of", "mark_key", "mark_stem", "stems_meant", "way_of", "which_end",
]  # fmt: skip
