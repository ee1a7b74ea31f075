"""The toggle shorthand."""

from constructions.kinds.linkage_methods import linkage_kind
from constructions.linkages.keys.machines import ToggleFile

KIND = linkage_kind(ToggleFile, ToggleFile.expand)
