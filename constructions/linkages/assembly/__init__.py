"""Put a linkage together as its sketch shows, and refuse a pose that cannot be worked.

The pose found here only picks the assembly. The construction finds its points again with arcs,
and the analytic solver with equations of its own.
"""

from __future__ import annotations

from constructions.linkages.assembly.driven import Mechanism as Mechanism
from constructions.linkages.assembly.driven import by_drivers
from constructions.linkages.model import Linkage


def assemble(linkage: Linkage) -> Mechanism:
    if not linkage.poses:
        return by_drivers(linkage)
    from constructions.linkages.assembly.posed import by_conditions

    return by_conditions(linkage)
