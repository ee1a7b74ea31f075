"""The crank and slotted lever shorthand."""

from constructions.kinds.linkage_methods import linkage_kind
from constructions.linkages.keys.machines import SlottedLeverFile

KIND = linkage_kind(SlottedLeverFile, SlottedLeverFile.expand)
