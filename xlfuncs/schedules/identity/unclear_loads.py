"""What the words in a load's name suggest, where the name as a whole tells no term."""

from __future__ import annotations

import re

from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity.loads import EARTHQUAKE, SNOW, WIND

# Patterns for a name in capitals, with its spaces.
_SAYS_LONG = re.compile(r"(?:長期|常時|LONG)(?!(?:荷重|応力|[- ]?TERM)? ?[-+±])")  # and not as a part of a sum
_GRAVITY = re.compile(
    r"長期|常時|鉛直|固定|積載|自重|重力|LONG|GRAV|VERT|DEAD|LIVE|PERM|SELF|SUSTAINED"
    r"|(?<![A-Z])(?:[DGLP]|S?DL|LL|LT|TL|VL)[XY]?(?![A-Z])|(?<![^\W\d])長(?![^\W\d])"
)
_LATERAL = re.compile(
    rf"地震|風|水平|加力|SEISMIC|QUAKE|WIND|[XY](?:方向)?[正負]|^[-+±][XY]$|^[XY][-+±]$"
    rf"|(?:[-+±][ 0-9.]*(?:{EARTHQUAKE}|{WIND})[XY]?|(?<![A-Z])(?:{EARTHQUAKE}|{WIND})[XY])[PN]?(?![A-Z])"
)
_WHOLE_SNOW = re.compile(rf"\+ ?(?:{SNOW}|S)(?![A-Z])")  # a part of it, as 0.7S, is long-term


def mentions_gravity(load: str) -> bool:
    """Whether it has a word such as 長期, 鉛直 or DL."""
    return bool(_GRAVITY.search(normalise(load).upper()))


def shows_load_of(term: str, load: str) -> bool:
    """Whether it shows a load that makes a case short-term, or ultimate: a lateral one or, for the first, snow."""
    name = normalise(load).upper()
    return not _SAYS_LONG.search(name) and bool(_LATERAL.search(name) or (term == "short" and _WHOLE_SNOW.search(name)))
