"""A cam with straight flanks and a circular nose."""

from constructions.cams.analytic.arc_cams import analyse, analyse_shape, curves, profile
from constructions.cams.arc_reading import TangentCamFile, read_arc_cam
from constructions.cams.methods.arc_sheet import construct, construct_template
from constructions.kinds import Kind, Method

KIND = Kind(
    TangentCamFile,
    read_arc_cam,
    {
        "profile": lambda: Method(construct, analyse, outlines=curves, solvable=lambda _: True),
        "template": lambda: Method(
            construct_template, analyse_shape, outlines=profile, solvable=lambda _: True
        ),
    },
    statement="arc_cam",
)
