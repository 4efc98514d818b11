"""What the importer really asks of a file, found by watching it, and what the schemas allow."""

import ast
import sys
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import pytest

from xlfuncs.schedules import stbridge
from xlfuncs.schedules.stbridge import parts
from xlfuncs.schedules.stbridge.parts import Name, Part, plain

PACKAGE = Path(stbridge.__file__).parent
ASKING = ("written", "below", "carrying", "is_a", "words")  # every method that touches the element's names
_XS = "{http://www.w3.org/2001/XMLSchema}"


class Ask(NamedTuple):
    version: str
    method: str
    tag: str  # plain
    name: str


class Trace(NamedTuple):
    asks: set[Ask]
    lines: set[tuple[str, int]]  # of the package, from which something was asked
    names: set[Name]
    imported: list[stbridge.Imported]  # of each file


def watch(paths):
    calls = set()

    def watched(method):
        real = getattr(Part, method)

        def ask(part, *names):
            frame = sys._getframe(1)
            while frame.f_globals is vars(parts):
                frame = frame.f_back
            calls.add((part.version, method, part._element.tag, names, frame.f_code.co_filename, frame.f_lineno))
            return real(part, *names)

        return ask

    with pytest.MonkeyPatch.context() as patch:
        for method in ASKING:
            patch.setattr(Part, method, watched(method))
        trace = Trace(set(), set(), set(), list(map(stbridge.import_model, paths)))
    for version, method, tag, names, file, line in calls:
        trace.names.update(name for name in names if isinstance(name, Name))
        for name in Part(None, version).spelling(names[0]).split() if names else [""]:
            trace.asks.add(Ask(version, method, plain(tag), name))
        trace.lines.add((Path(file).name, line))
    return trace


def attributes_in_source():
    """The file's name and the node, for each `something.attribute` outside parts.py."""
    for path in sorted(set(PACKAGE.glob("*.py")) - {PACKAGE / "parts.py"}):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Attribute):
                yield path.name, node


class Vocabulary:
    """The attributes and children of each element, by its plain name."""

    def __init__(self):
        self.attributes, self.children, self.spelling = defaultdict(set), defaultdict(set), {}

    @classmethod
    def of_schema(cls, path):
        found, root = cls(), ElementTree.parse(path).getroot()
        groups = {group.get("name"): group for group in root.findall(f"{_XS}attributeGroup")}

        def referred(holder, kind):
            return [x.get("ref").partition(":")[2] for x in holder.iter(_XS + kind) if x.get("ref")]

        def attributes(holder):
            own = {attribute.get("name") for attribute in holder.iter(f"{_XS}attribute")}
            return own.union(*(attributes(groups[name]) for name in referred(holder, "attributeGroup")))

        for element in root.findall(f"{_XS}element"):
            found.add(element.get("name"), attributes(element), referred(element, "element"))
        return found

    @classmethod
    def of_model(cls, text):
        found = cls()
        for element in ElementTree.fromstring(text).iter():
            found.add(element.tag, element.attrib, [child.tag for child in element])
        return found

    def add(self, tag, attributes, children):
        self.spelling[plain(tag)] = tag
        self.attributes[plain(tag)].update(attributes)
        self.children[plain(tag)].update(map(plain, children))

    def within(self, tag, stop_at=()):
        """The element and all that it may hold, less those of `stop_at` and what only they hold."""
        found, waiting = set(), [tag]
        while waiting:
            if (tag := waiting.pop()) not in found and tag not in stop_at:
                found.add(tag)
                waiting += self.children[tag]
        return found

    def allows(self, ask, spell=str):
        """Whether the name exists where it is asked for. `spell` is applied to attributes before they are compared."""
        if ask.method == "is_a":
            return plain(ask.name) in self.spelling
        if ask.method == "below":
            return plain(ask.name) in self.within(ask.tag)
        tags = self.within(ask.tag) if ask.method == "carrying" else [ask.tag]
        return not ask.name or any(spell(ask.name) in map(spell, self.attributes[tag]) for tag in tags)
