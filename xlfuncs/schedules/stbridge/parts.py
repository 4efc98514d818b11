"""The elements of an ST-Bridge file. Every name is asked for through `Part`, as the file's own version spells it."""

from __future__ import annotations

import math
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from xlfuncs.files import read_bytes
from xlfuncs.text import Text, UserError

_NOT_SET = re.compile(r"(?:[Ff][Cc])?0*(?:\.0*)?")
_VERSIONS = {"1.3": "v1", "1.4": "v1", "2.0": "v20", "2.1": "v21"}
_NOT_A_MODEL = Text(
    "{path} is damaged or is no ST-Bridge model", "{path} は破損しているか、ST-Bridge のモデルではありません"
)
_ENTITIES = Text(
    "{path} declares XML entities, which are not read", "{path} には XML の実体宣言があるため読み込みません"
)
_VERSION = Text(
    "{path} is ST-Bridge {version}; 1.3 to 2.1 are read", "{path} は ST-Bridge {version} です。対応は 1.3～2.1 です"
)
_NO_NUMBER = Text(
    "the model has '{value}' where a number belongs ({name} of {tag})",
    "モデルの「{value}」は数値ではありません（{tag} の {name}）",
)


class Name(NamedTuple):
    """A name that differs between versions; "" where a version has none. Spaces part the names of several elements."""

    v1: str = ""
    v20: str = ""
    v21: str = ""


def since_2(name: str, v1: str = "") -> Name:
    """A name that 2.0 and 2.1 share."""
    return Name(v1, name, name)


def added(face: str, v1: str = "") -> Name:
    """The thickness of the concrete that is added to a face (増打ち). Give `v1` if 1.x calls the face otherwise."""
    return since_2(f"thickness_add_{face}", v1=f"thickness_ex_{v1 or face}")


@cache
def plain(name: str) -> str:
    """Without namespace, case or underscores, which programs do not keep to."""
    return name.rpartition("}")[2].replace("_", "").lower()


@cache
def _plain_tags(tags: str) -> frozenset[str]:
    return frozenset(map(plain, tags.split()))


class Part:
    """One element. `version` is a field of `Name`."""

    def __init__(self, element: Element, version: str) -> None:
        self._element, self.version = element, version

    def spelling(self, name: str | Name) -> str:
        return name if isinstance(name, str) else str(getattr(name, self.version))

    def is_a(self, tags: str | Name) -> bool:
        return plain(self._element.tag) in _plain_tags(self.spelling(tags))

    def below(self, tags: str | Name) -> list[Part]:
        """The elements of these names at any depth, in the file's order."""
        wanted = _plain_tags(self.spelling(tags))
        return [Part(child, self.version) for child in self._element.iter() if plain(child.tag) in wanted]

    def carrying(self, name: str | Name) -> list[Part]:
        """The elements, this one or at any depth, that have the attribute."""
        wanted = plain(self.spelling(name))
        return [Part(child, self.version) for child in self._element.iter() if wanted in child.attrib]

    def words(self) -> list[str]:
        """What stands between the tags."""
        return (self._element.text or "").split()

    def written(self, name: str | Name) -> str:
        """The attribute as it stands, or ""."""
        return self._element.get(plain(self.spelling(name)), "").strip()

    def text(self, name: str | Name) -> str:
        """The attribute, or "" if it is not set. Real files write 0 and FC0 for "not set"."""
        value = self.written(name)
        return "" if not value or _NOT_SET.fullmatch(value) else value

    def flag(self, name: str | Name) -> bool:
        return self.written(name).lower() in ("true", "1")

    def number(self, name: str | Name) -> float:
        """0 if it is not set."""
        if not (value := self.text(name)):
            return 0.0
        try:
            number = float(value)
        except ValueError:
            number = math.nan
        if not abs(number) < 1e12:
            tag = self._element.tag.rpartition("}")[2]
            raise UserError(_NO_NUMBER, value=value, name=self.spelling(name), tag=tag)
        return number

    def numbers(self, *names: str | Name) -> list[float]:
        """The value of each of these attributes, wherever this element or one at any depth has it."""
        return [part.number(name) for name in names for part in self.carrying(name)]


def read_root(path: Path) -> Part:
    root = _parsed(path)
    if plain(root.tag) != plain("ST_BRIDGE"):
        raise UserError(_NOT_A_MODEL, path=path)
    for element in root.iter():
        element.attrib = {plain(name): value for name, value in element.items()}
    version = root.get("version", "?")
    if version[:3] not in _VERSIONS:
        raise UserError(_VERSION, path=path, version=version)
    return Part(root, _VERSIONS[version[:3]])


def _parsed(path: Path) -> Element:
    data = read_bytes(path)
    declaration = data[:100].partition(b"?>")[0]
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        encodings = ["utf-16"]
    elif re.search(rb"(?i)jis|932|31j", declaration):
        encodings = ["cp932", "utf-8-sig"]
    else:
        encodings = ["utf-8-sig", "cp932"]
    for encoding in encodings:
        try:
            return fromstring(re.sub(r"^\s*<\?xml.*?\?>", "", data.decode(encoding)))
        except DefusedXmlException:
            raise UserError(_ENTITIES, path=path) from None
        except (UnicodeDecodeError, ParseError):
            continue
    raise UserError(_NOT_A_MODEL, path=path)
