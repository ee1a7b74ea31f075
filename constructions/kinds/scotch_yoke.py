"""The Scotch yoke shorthand."""

from constructions.kinds.linkage_methods import linkage_kind
from constructions.linkages.keys.machines import ScotchYokeFile

KIND = linkage_kind(ScotchYokeFile, ScotchYokeFile.expand)
