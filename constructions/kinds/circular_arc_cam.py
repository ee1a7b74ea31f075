"""A cam whose flanks and nose are circular arcs."""

from dataclasses import replace

from constructions.cams.arc_reading import ArcCamFile
from constructions.kinds import tangent_cam

KIND = replace(tangent_cam.KIND, file=ArcCamFile)
