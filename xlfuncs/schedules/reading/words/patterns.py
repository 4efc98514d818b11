"""Regular expressions that are compiled when first used. The reader has hundreds, and a plain list needs few."""

from __future__ import annotations

import re
from typing import Any, cast


class _Uncompiled:
    def __init__(self, source: str, flags: int) -> None:
        self._source, self._flags = source, flags

    def __getattr__(self, name: str) -> Any:
        """A method of the compiled pattern, which is then found without coming here."""
        method = getattr(re.compile(self._source, self._flags), name)
        setattr(self, name, method)
        return method


def regex(source: str, flags: int = 0) -> re.Pattern[str]:
    """In the place of `re.compile`, at the top of a module."""
    return cast("re.Pattern[str]", _Uncompiled(source, flags))
