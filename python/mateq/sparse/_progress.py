"""The bar that shows the residual's way to `rtol`."""

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from .._base.exports import needs_extra

_FORMAT = "{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}"


@contextmanager
def progress_bar(shown: bool, rtol: float) -> Iterator[Callable[[float], None]]:
    """Yields what any thread may call with the latest residual. The scale is logarithmic."""
    if not shown:
        yield lambda residual: None
        return
    with needs_extra("sparse", "tqdm for progress=True"):
        from tqdm.auto import tqdm

    lock = threading.Lock()
    with tqdm(total=100, desc=f"residual to {rtol:.0e}", bar_format=_FORMAT) as bar:

        def show(residual: float) -> None:
            done = int(100 * math.log(min(1, max(residual, rtol))) / math.log(rtol))
            with lock:
                bar.set_postfix_str(f"{residual:.1e}", refresh=False)
                bar.update(max(0, done - bar.n))

        yield show
