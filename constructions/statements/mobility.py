"""A chain of which only the mobility is asked."""

from constructions.linkages.chain import Chain
from constructions.statements import Statement
from constructions.statements.linkage import describe
from constructions.statements.linkage_tasks import set_task


def state(statement: Statement, chain: Chain) -> None:
    describe(statement, chain.linkage, chain.pose)
    set_task(statement, chain.linkage)
