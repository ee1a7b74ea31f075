"""The four-bar shorthand."""

from constructions.kinds.linkage_methods import linkage_kind
from constructions.linkages.keys.shorthands import FourBarFile

KIND = linkage_kind(FourBarFile, FourBarFile.expand)
