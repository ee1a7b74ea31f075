"""The cam's outline alone and at full size, to be cut."""

from __future__ import annotations

from constructions.cams.methods.envelope import outline
from constructions.cams.methods.laws import Law
from constructions.cams.methods.profile import title
from constructions.cams.methods.quality import Quality
from constructions.cams.methods.stations import Inversion
from constructions.cams.model import Cam
from constructions.captions import say
from graphic.board import Board
from graphic.geometry import dot
from graphic.marks import Curve, Ring, Sense
from graphic.symbols.profile import Profile
from graphic.text.words import Amount


def construct(cam: Cam) -> Board:
    board = Board(title(cam))
    diagram = board.diagram("cam", title="", scale="full size")
    curve, base = outline(board, cam), cam.base_radius
    with board.step(say("cam.template", count=len(curve), radius=Amount(base, "length"))):
        board.draw(Profile(curve), Ring(0j, base, None, "faint", "hairline", "chain"), on=diagram)
        for line in ((1, -1), (1j, -1j)):
            ends = [way * (max(dot(p, way) for p in curve) + 0.1 * base) + 0j for way in line]
            board.draw(Curve(ends, weight="hairline", dash="chain"), on=diagram)
        board.draw(Sense(0j, -1 - 1j, cam.sense, say("cam.symbol.omega")), on=diagram)
    with board.step():
        unseen = board.diagram("displacement", cam.travel)
        laws = {motion: Law(board, unseen, motion, cam.stroke) for motion in cam.motions}
        Quality(Inversion(board, diagram, cam), laws).curvature()
    return board
