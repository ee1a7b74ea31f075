"""The Whitworth quick-return shorthand."""

from constructions.kinds.linkage_methods import linkage_kind
from constructions.linkages.keys.machines import WhitworthFile

KIND = linkage_kind(WhitworthFile, WhitworthFile.expand)
