"""Write graphic/text/font_widths.json from the Liberation Serif files in the given folder."""

import json
import sys
from pathlib import Path

from fontTools.ttLib import TTFont

RANGES = [(0x20, 0x7F), (0xA0, 0x250), (0x370, 0x500), (0x1E00, 0x1F00), (0x2010, 0x2300)]


def widths(path: Path) -> dict[int, str]:
    font = TTFont(path)
    groups: dict[int, str] = {}
    for code, glyph in sorted(font.getBestCmap().items()):
        if (
            any(low <= code < high for low, high in RANGES) and chr(code).isprintable()
        ) or code == 160:
            width = round(font["hmtx"][glyph][0] * 1000 / font["head"].unitsPerEm)
            groups[width] = groups.get(width, "") + chr(code)
    return dict(sorted(groups.items()))


if __name__ == "__main__":
    table = {
        face: widths(Path(sys.argv[1]) / f"LiberationSerif-{face.title()}.ttf")
        for face in ("regular", "italic", "bold")
    }
    target = Path(__file__).parent.parent / "graphic" / "text" / "font_widths.json"
    target.write_text(json.dumps(table, ensure_ascii=False) + "\n", encoding="utf-8")
