"""The drawing's table of joints: which class draws each kind."""

from __future__ import annotations

from typing import Any

from constructions.linkages.joints import Joint
from constructions.linkages.joints.contact import RollingContact, SlidingContact
from constructions.linkages.joints.cord import Hanging, Run
from constructions.linkages.joints.geneva import Geneva
from constructions.linkages.joints.slider import Slider
from constructions.linkages.methods.joints.contact import SlidingDrawing
from constructions.linkages.methods.joints.cord import CordDrawing, HangingDrawing
from constructions.linkages.methods.joints.drawing import JointDrawing
from constructions.linkages.methods.joints.rolling import RollingDrawing
from constructions.linkages.methods.joints.slider import SliderDrawing
from constructions.linkages.methods.space import Space

_DRAWINGS: dict[type[Joint], type[JointDrawing[Any]]] = {
    Slider: SliderDrawing,
    SlidingContact: SlidingDrawing,
    RollingContact: RollingDrawing,
    Geneva: SlidingDrawing,
    Run: CordDrawing,
    Hanging: HangingDrawing,
}


def drawing_of(space: Space, joint: Joint) -> JointDrawing[Any]:
    return _DRAWINGS[type(joint)](space, joint)
