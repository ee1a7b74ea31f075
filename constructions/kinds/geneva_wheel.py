"""The Geneva wheel shorthand."""

from constructions.kinds.linkage_methods import linkage_kind
from constructions.linkages.keys.machines import GenevaWheelFile

KIND = linkage_kind(GenevaWheelFile, GenevaWheelFile.expand)
