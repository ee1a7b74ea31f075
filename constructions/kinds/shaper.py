"""The shaper shorthand."""

from constructions.kinds.linkage_methods import linkage_kind
from constructions.linkages.keys.machines import ShaperFile

KIND = linkage_kind(ShaperFile, ShaperFile.expand)
