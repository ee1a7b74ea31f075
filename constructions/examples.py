"""The gallery's problem files."""

from pathlib import Path


def gallery() -> dict[str, Path]:
    """By name. A wheel carries them inside the package; a checkout has them beside it."""
    here = Path(__file__).parent
    folder = here / "gallery" if (here / "gallery").is_dir() else here.parent / "gallery"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}
