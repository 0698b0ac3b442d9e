"""Rewrites a copy of the checker so that cargo-mutants can remove each of its checks.

That tool does not look inside macros, and deletes no statement. It does force match guards to
true and to false, so each `require!` and each call of a `require_…` function goes behind one.
"""

import re
import sys
from pathlib import Path

STRING = re.compile(r'"(?:\\.|[^"\\])*"', re.DOTALL)
MACRO = re.compile(r"\brequire!\(")
CALL = re.compile(r"^ +(?:[\w.]+\.)?(?:require|check)_\w+\(", re.MULTILINE)
HELPERS = """
fn rejects_unless(holds: bool) -> bool { holds }
fn runs() -> bool { true }
"""


def end_of(text: str, start: int, stops: str) -> int:
    """The place of the first of `stops` outside brackets and strings."""
    depth, at = 0, start
    while depth > 0 or text[at] not in stops:
        string = STRING.match(text, at)
        depth += (text[at] in "([{") - (text[at] in ")]}")
        at = string.end() if string else at + 1
    return at


def expose(text: str) -> str:
    for macro in reversed(list(MACRO.finditer(text))):
        comma = end_of(text, macro.end(), ",")
        end = end_of(text, comma, ")")
        guard = f"crate::rejects_unless({text[macro.end() : comma]})"
        rejection = f"crate::error::reject!({text[comma + 1 : end]})"
        check = f"match () {{ () if {guard} => {{}} () => {rejection} }}"
        text = text[: macro.start()] + check + text[end + 1 :]
    for call in reversed(list(CALL.finditer(text))):
        end = end_of(text, call.end(), ")") + 1
        # A call without `?` is the function's result, and must not be a part of a longer chain.
        if text[end] in "?\n" and not text[end:].lstrip().startswith("."):
            called = text[call.start() : end]
            check = f"(match () {{ () if crate::runs() => {called}, () => Ok(()) }})"
            text = text[: call.start()] + check + text[end:]
    return text


def main() -> None:
    sources = Path(sys.argv[1])
    for path in sources.rglob("*.rs"):
        path.write_text(expose(path.read_text(encoding="utf-8")), encoding="utf-8")
    with (sources / "lib.rs").open("a", encoding="utf-8") as library:
        library.write(HELPERS)


if __name__ == "__main__":
    main()
