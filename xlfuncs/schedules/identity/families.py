"""Names that are not understood. Each may be any other, unless the two differ only in their number."""

from __future__ import annotations

import re
from collections.abc import Hashable
from functools import lru_cache
from typing import NamedTuple

_NUMBER = re.compile(r"([0-9]+(?:\.[0-9]+)?|[A-Z](?=棟|工区)|(?<=[^A-Z0-9])[A-Z]$)")
_OF_SEVERAL = re.compile(
    r"[~〜]|以[上下外降]|から|まで|より|除|他|ほか|等|など|(?<![A-Z])TO(?![A-Z])|THRU|ABOVE|BELOW|UP$|EXCEPT|OTHER|ETC"
)


class Numbered(NamedTuple):
    """A name as its family and its number in it, as Z2 is the second of Z1, Z2 and Z3. Both may be blank."""

    family: Hashable = ""
    number: Hashable = ""

    def excludes(self, other: Numbered) -> bool:
        return self.family == other.family and self.number != other.number


def may_be_several(name: str) -> bool:
    """Whether a name in capitals reaches beyond what it spells out, as Z1~Z3 and 2階以外 do."""
    return bool(_OF_SEVERAL.search(name))


@lru_cache(maxsize=4096)
def numbered(name: str) -> Numbered:
    """Of a name in capitals. A letter may serve as a number, as in A棟 and ケースA."""
    parts = _NUMBER.split(name)
    words, numbers = parts[::2], parts[1::2]
    if not numbers or may_be_several(name):
        return Numbered()
    family = tuple(words), tuple(map(str.isalpha, numbers))
    return Numbered(family, tuple(number if number.isalpha() else float(number) for number in numbers))
