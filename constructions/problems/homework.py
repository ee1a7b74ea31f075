"""The `[homework]` table of a problem file."""

from constructions.problems.fields import Positive, Table, Text

# "10 %" or "15 deg" either way from the problem's value, [least, most], or a list of choices.
Spread = Text | list[Text]


class HomeworkTable(Table):
    """What is asked for, how it is marked, and what differs from student to student."""

    ask: list[Text] | dict[Text, Positive] = []  # quantities or diagrams, or each with its marks
    tolerance: Positive = 1.0  # multiplies every tolerance
    total: Positive | None = None  # what the gradebook's marks are out of
    costs: dict[Text, Text] = {}  # of each named mistake: marks, or "50 %" of the total
    paper: Text = "A4"  # of the worksheet, and of plain paper in a photograph
    seed: Text = ""  # another seed deals a class other numbers
    # By the problem's own keys. TOML makes nested tables of a dotted key that has no quotes.
    vary: dict[str, Spread | dict[str, Spread | dict[str, Spread]]] = {}
