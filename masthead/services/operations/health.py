"""The health check, which tests whether this process can reach the database."""

from masthead.errors import MastheadError
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime


async def is_healthy(runtime: Runtime) -> bool:
    pool = runtime.database.primary
    if pool.waiting or not pool.scheduler.free:  # A busy worker must stay in service.
        return await pool.is_reachable()
    async with RequestContext(runtime) as ctx:
        try:
            await ctx.db.ping()
        except MastheadError:
            return False
    return True
