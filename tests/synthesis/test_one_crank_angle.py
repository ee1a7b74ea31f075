from support import drawn


def test_two_positions_at_one_crank_angle_are_a_branch_defect_and_have_no_order():
    places = (([75, -50], 135), ([75, -50], 15), ([75, 0], 225))
    task = {"kind": "synthesis", "coupler": 75, "pivots": {"O2": [-50, -25], "O4": [25, 25]}}
    found = drawn(task | {"positions": [{"C": at, "angle": angle} for at, angle in places]})
    assert (found["branch_defect"], found["order_defect"]) == (True, False)
