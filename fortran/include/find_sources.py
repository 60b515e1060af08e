"""Print the files of fortran/ that match a pattern and hold a text: find_sources.py GLOB REGEX."""

import re
import sys
from pathlib import Path

if __name__ == "__main__":
    root = Path(__file__).parents[1]
    for path in sorted(root.glob(sys.argv[1])):
        if re.search(sys.argv[2], path.read_text()):
            print(path.relative_to(root).as_posix())
