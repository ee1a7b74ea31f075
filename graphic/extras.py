"""Optional packages."""

from collections.abc import Iterator
from contextlib import contextmanager

from graphic.errors import ProblemError


@contextmanager
def needs_extra(extra: str, purpose: str) -> Iterator[None]:
    """Around an import: a missing package gets one line that says what to install."""
    try:
        yield
    except ModuleNotFoundError as error:
        raise ProblemError(
            f'{purpose} needs {error.name}. In the project\'s folder, run: pip install ".[{extra}]"'
        ) from None
