"""A disc cam and its follower."""

from constructions.cams.analytic import outlines
from constructions.cams.analytic.results import analyse_motion, analyse_profile
from constructions.cams.file import CamFile
from constructions.cams.methods import displacement, motion, profile, template
from constructions.cams.reading import read_cam
from constructions.kinds import Kind, Method

KIND = Kind(
    CamFile,
    read_cam,
    {
        "profile": lambda: Method(
            profile.construct, analyse_profile, outlines=outlines.inversion, solvable=lambda _: True
        ),
        "displacement": lambda: Method(
            displacement.construct, analyse_motion, outlines=outlines.displacement
        ),
        "motion": lambda: Method(motion.construct, analyse_motion, outlines=outlines.rates),
        "template": lambda: Method(
            template.construct, analyse_profile, outlines=outlines.template, solvable=lambda _: True
        ),
    },
)
