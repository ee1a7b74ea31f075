from dataclasses import field, replace

from graphic.records import record


@record
class Pin:
    name: str
    seen: int = field(default=0, compare=False)


@record
class Roller(Pin):
    radius: float = 1.0


def test_records_are_equal_by_their_kind_and_compared_fields():
    assert len({Pin("A"), Pin("A", 3), Pin("B"), Roller("A"), Roller("A", radius=2)}) == 4
    assert Pin("A") != "A"
    assert repr(replace(Roller("A"), radius=2)) == "Roller(name='A', seen=0, radius=2)"
