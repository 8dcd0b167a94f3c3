"""Backs up and restores the database. Neither needs the project to be loaded."""

from pathlib import Path

from masthead.db import dumps
from masthead.errors import StartupError
from masthead.settings import Settings


async def back_up(url: str, settings: Settings, file: Path) -> None:
    url = await _without_pooler(url, settings)
    if file.exists():
        raise StartupError(f"{file} already exists. Choose another file name.")
    if not await dumps.is_set_up(url):
        raise StartupError("The database has no Masthead tables. Check the database settings.")
    try:
        dumps.dump(url, file, is_embedded=not settings.database_url)
    except OSError as error:
        raise StartupError(f"Cannot write {file}: {error.strerror}.") from None


async def restore(url: str, settings: Settings, file: Path) -> None:
    url = await _without_pooler(url, settings)
    if await dumps.is_set_up(url):
        place = "MASTHEAD_DATABASE_URL" if settings.database_url else "MASTHEAD_DATA_DIR"
        raise StartupError(
            f"The database already has Masthead tables. Point {place} at an empty one."
        )
    try:
        dumps.load(url, file, is_embedded=not settings.database_url)
    except OSError as error:
        raise StartupError(f"Cannot read {file}: {error.strerror}.") from None


async def _without_pooler(url: str, settings: Settings) -> str:
    if not settings.direct_url:
        await dumps.assert_is_direct(url)
    return settings.direct_url or url
