"""Hashes and verifies passwords with argon2id, in threads so that other requests keep running."""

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


class _HashingPool:
    """A runtime's password hasher, with a small thread pool and a bounded queue."""

    def __init__(self, runtime: Runtime) -> None:
        settings = runtime.settings
        memory, passes = settings.argon2_memory_kib, settings.argon2_passes
        self.hasher = argon2.PasswordHasher(time_cost=passes, memory_cost=memory, parallelism=1)
        self.decoy = f"$argon2id$v=19$m={memory},t={passes},p=1${_ZERO_SALT_AND_DIGEST}"
        self._threads = ThreadPoolExecutor(settings.hashing_threads, "masthead-hashing")
        self._slots = threading.Semaphore(settings.hashing_threads + settings.hashing_queue)

    async def run(self, ctx: RequestContext, work: Callable[[], Result]) -> Result:
        if not self._slots.acquire(blocking=False):
            raise Unavailable("Too many passwords are being checked. Try again shortly.")
        job = self._threads.submit(work)
        # A cancelled request keeps its slot until its thread has finished.
        job.add_done_callback(lambda _: self._slots.release())
        return await asyncio.wrap_future(job)


async def hash_password(ctx: RequestContext, password: str) -> str:
    hashing = ctx.runtime.part(_HashingPool)
    return await hashing.run(ctx, lambda: hashing.hasher.hash(_normalize(password)))


async def verify_password(ctx: RequestContext, password: str, stored: str | None) -> bool:
    """Verifies a password against a stored hash.

    If there is no hash, it verifies a decoy, so that the response time reveals nothing.
    """
    hashing = ctx.runtime.part(_HashingPool)
    try:
        return await hashing.run(
            ctx, lambda: hashing.hasher.verify(stored or hashing.decoy, _normalize(password))
        )
    except argon2.exceptions.VerifyMismatchError:
        return False


def needs_rehash(ctx: RequestContext, stored: str) -> bool:
    """Whether a hash is weaker than the settings require.

    A stronger hash is kept, so that workers with different settings do not keep replacing it.
    """
    used, settings = argon2.extract_parameters(stored), ctx.settings
    return used.memory_cost < settings.argon2_memory_kib or used.time_cost < settings.argon2_passes


def _normalize(password: str) -> str:
    # Keyboards differ in how they encode the same accented letter.
    return unicodedata.normalize("NFKC", password)
