"""The slider-crank shorthand."""

from constructions.kinds.linkage_methods import linkage_kind
from constructions.linkages.keys.shorthands import SliderCrankFile

KIND = linkage_kind(SliderCrankFile, SliderCrankFile.expand)
