"""What to tell someone who asks for a kind of problem that there is not."""

from __future__ import annotations

import re
from collections.abc import Sequence
from difflib import get_close_matches

from constructions.problems.fields import FieldError
from constructions.problems.spelling import choose, fold

_MISSPELT = 0.85  # how like a kind's own name a slip of the keys leaves it
# Each by a word, or the start of one, in the name that was typed.
_FORMULA_WORK = {
    "belt|(rope|chain) drive": "Belt, rope and chain drives",
    "gyro|precession": "Gyroscopes",
    "governor|porter|proell|hartnell|hartung": "Governors",
    "clutch": "Clutches",
    "brake|dynamometer": "Brakes and dynamometers",
    "screw|bearing friction|pivot friction|collar": "Screws, pivots and collars",
    "whirl|critical speed": "Whirling shafts",
}
_ELSEWHERE = {
    "turning moment|crank effort|fluctuation": '"flywheel"',
    "klein|slider": '"slider-crank"',
    r"engine|recipro|in ?line|radial|vee|v twin|v\d|cylinder|piston|locomotive|firing": '"engine"',
    "rotating|revolving|shaft balanc": '"rotor"',
    "(un|im)?balanc": '"rotor" for turning masses, or "engine" for reciprocating ones',
    "synthes|(two|three|2|3) position|(function|motion) generat|freudenstein|chebyshev|dyad": (
        '"synthesis"'
    ),
    "design": '"synthesis" for positions, or "quick-return" for a time ratio',
    "epicyclic|planet|differential|train|gear ?box": '"gear-train"',
    "spur|rack|pinion|mesh": '"gear-pair"',
    "gear": '"gear-pair" for two teeth in mesh, "gear-train" for speeds, or "involute"',
    "universal|cardan|hooke": '"hooke-joint"',
    "geneva|maltese": '"geneva-wheel"',
    "pulley|rope|cord|hoist|tackle": '"linkage", with a [[cord]]',
    "follower": '"cam"',
    "spring|damp|oscillator": '"vibration"',
    "kutzbach|gr[uü]e?bler|degrees? of freedom|dof": '"mobility"',
    "crank rocker|drag link|double (crank|rocker)|(4|four) ?bar": '"four-bar"',
    "mechanism|linkage|velocit|accelerat|instant|coriolis|force|friction|\\w+ bar": '"linkage"',
}


def choose_kind(typed: object, kinds: Sequence[str]) -> str:
    key, shown = ("kind",), str(typed)[:60]
    words = re.sub(r"[\s_-]+", " ", shown.casefold())
    if not get_close_matches(fold(shown), [*map(fold, kinds)], cutoff=_MISSPELT):
        for pattern, topic in _FORMULA_WORK.items():
            if re.search(rf"\b({pattern})", words):
                raise FieldError(
                    key,
                    f"{topic} are formula work with nothing to construct, so they are left out. "
                    f"The kinds are: {', '.join(kinds)}.",
                )
        # A kind's own name among more words, as in "shaper mechanism", comes first.
        own = {kind.replace("-", " "): f'"{kind}"' for kind in sorted(kinds, key=len, reverse=True)}
        del own["linkage"]
        for pattern, mend in (own | _ELSEWHERE).items():
            if re.search(rf"\b({pattern})", words):
                raise FieldError(key, f'There is no kind "{shown}". Use {mend}.')
    return choose(typed, kinds, key, "kind")
