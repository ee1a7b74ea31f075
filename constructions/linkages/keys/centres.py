"""The `[centres]` table of a linkage file."""

from constructions.problems.fields import Length, Table, Text


class CentresTable(Table):
    """Which instant centres to find, and what to do with them."""

    find: list[Text | tuple[Text, Text]] | Text = []  # "13", "1.3" or [1, 3]; none finds all
    points: list[Text] = []  # whose velocities to find; none finds all
    output: Text | None = None  # the link for the speed ratio and the mechanical advantage
    input_radius: Length | None = None  # where the effort acts on a turning driver
    output_radius: Length | None = None  # where the load acts on a turning output
