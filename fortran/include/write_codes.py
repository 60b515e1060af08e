"""Print the header codes.h for the constants and layouts in a file: write_codes.py CODES.PY."""

import runpy
import sys
from collections.abc import Iterator
from enum import EnumMeta
from typing import Any


def macros(names: dict[str, Any]) -> Iterator[tuple[str, int]]:
    for name, value in names.items():
        if name.isupper() and isinstance(value, int):
            yield name, value
        elif isinstance(value, EnumMeta):
            members: dict[str, Any] = dict(value.__members__)
            yield from ((key, place + 1) for key, place in members.items())
        elif fields := getattr(value, "_fields", None):
            yield from ((f"AT_{key.upper()}", place) for place, key in enumerate(fields, 1))
            yield f"{name.upper()}_LENGTH", len(fields)


if __name__ == "__main__":
    for name, value in macros(runpy.run_path(sys.argv[1])):
        print(f"#define {name} {value if value >= 0 else f'({value})'}")
