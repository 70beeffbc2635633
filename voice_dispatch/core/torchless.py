"""spaCy and CTranslate2 load PyTorch if it is installed: a second and 180 MB, for nothing."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

# Two threads that enter spaCy by different modules leave it half imported.
_one_at_a_time = threading.RLock()


@contextmanager
def torch_hidden() -> Iterator[None]:
    """What is imported within finds no PyTorch. Training can still import it afterwards."""
    with _one_at_a_time:
        if "torch" in sys.modules:
            yield
            return
        sys.modules["torch"] = None  # type: ignore[assignment]
        try:
            yield
        finally:
            del sys.modules["torch"]
