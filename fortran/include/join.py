"""Print a source file that includes the given ones: join.py FILE...

Their checksums are in it, so that it changes, and is compiled again, whenever one of them does.
"""

import sys
import zlib
from pathlib import Path

if __name__ == "__main__":
    for path in map(Path, sys.argv[1:]):
        print(f'! {zlib.crc32(path.read_bytes())}\n#include "{path.resolve().as_posix()}"')
