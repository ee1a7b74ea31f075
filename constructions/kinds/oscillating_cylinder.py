"""The oscillating-cylinder shorthand."""

from constructions.kinds.linkage_methods import linkage_kind
from constructions.linkages.keys.machines import OscillatingCylinderFile

KIND = linkage_kind(OscillatingCylinderFile, OscillatingCylinderFile.expand)
