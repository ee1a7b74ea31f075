"""Optional packages."""

import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from graphic.errors import ProblemError


@contextmanager
def needs_extra(extra: str, purpose: str) -> Iterator[None]:
    """Around an import: a missing package gets one line that says what to install."""
    try:
        yield
    except ModuleNotFoundError:
        # pip takes the extra from the copy that is installed, wherever that came from.
        raise ProblemError(
            f'{purpose} needs the "{extra}" extra. '
            f'Run: {_python()} -m pip install "graphic-constructions[{extra}]"'
        ) from None


def _python() -> str:
    """The command for this very Python, which need not be the one on the PATH."""
    own = Path(sys.executable)
    if (found := shutil.which(own.stem)) and Path(found).parent == own.parent:
        return own.stem
    return f'"{own}"' if " " in str(own) else str(own)
