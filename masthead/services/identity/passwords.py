"""argon2id, on a few threads behind a bounded queue, so that it never holds up other requests."""

import asyncio
import threading
import unicodedata
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import argon2

from masthead.errors import Unavailable
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime

Result = TypeVar("Result")

_ZERO_SALT_AND_DIGEST = f"{'A' * 22}${'A' * 43}"


class _Hashing:
    def __init__(self, runtime: Runtime) -> None:
        settings = runtime.settings
        memory, passes = settings.argon2_memory_kib, settings.argon2_passes
        self.hasher = argon2.PasswordHasher(time_cost=passes, memory_cost=memory, parallelism=1)
        self.decoy = f"$argon2id$v=19$m={memory},t={passes},p=1${_ZERO_SALT_AND_DIGEST}"
        self._threads = ThreadPoolExecutor(settings.hashing_threads, "masthead-hashing")
        self._places = threading.Semaphore(settings.hashing_threads + settings.hashing_queue)

    async def run(self, ctx: RequestContext, work: Callable[[], Result]) -> Result:
        await ctx.db.release()
        if not self._places.acquire(blocking=False):
            raise Unavailable("Too many passwords are being checked. Try again shortly.")
        job = self._threads.submit(work)
        # A cancelled request keeps its place until its thread has stopped.
        job.add_done_callback(lambda _: self._places.release())
        return await asyncio.wrap_future(job)


async def hash_password(ctx: RequestContext, password: str) -> str:
    hashing = ctx.runtime.part(_Hashing)
    return await hashing.run(ctx, lambda: hashing.hasher.hash(_normal(password)))


async def is_right(ctx: RequestContext, password: str, stored: str | None) -> bool:
    """With no `stored` hash it does the same work on a decoy, so that time tells nothing."""
    hashing = ctx.runtime.part(_Hashing)
    try:
        return await hashing.run(
            ctx, lambda: hashing.hasher.verify(stored or hashing.decoy, _normal(password))
        )
    except argon2.exceptions.VerifyMismatchError:
        return False


def is_outdated(ctx: RequestContext, stored: str) -> bool:
    """Only a rise counts, so that workers with different settings do not undo each other."""
    used, settings = argon2.extract_parameters(stored), ctx.settings
    return used.memory_cost < settings.argon2_memory_kib or used.time_cost < settings.argon2_passes


def _normal(password: str) -> str:
    # Keyboards differ in how they encode the same accented letter.
    return unicodedata.normalize("NFKC", password)
