"""Backs up and restores the database. Neither needs the project to be loaded."""

from pathlib import Path

from masthead.db import dumps
from masthead.errors import StartupError
from masthead.settings import Settings


async def back_up(url: str, settings: Settings, file: Path) -> None:
    target = await _find_target(url, settings)
    if file.exists():
        raise StartupError(f"{file} already exists. Choose another file name.")
    if not await dumps.is_set_up(target):
        raise StartupError(
            f"The schema {target.schema.name!r} has no Masthead tables. "
            "Check the database settings."
        )
    try:
        await dumps.dump(target, file)
    except OSError as error:
        raise StartupError(f"Cannot write {file}: {error.strerror}.") from None


async def restore(url: str, settings: Settings, file: Path) -> list[str]:
    """Restores a backup, and returns the tables in it that were left out as not this site's."""
    target = await _find_target(url, settings)
    if await dumps.is_set_up(target):
        place = "MASTHEAD_DATABASE_URL" if settings.database_url else "MASTHEAD_DATA_DIR"
        raise StartupError(
            f"The schema {target.schema.name!r} already has Masthead tables. "
            f"Point {place} at an empty one."
        )
    try:
        return dumps.load(target, file)
    except OSError as error:
        raise StartupError(f"Cannot read {file}: {error.strerror}.") from None


async def _find_target(url: str, settings: Settings) -> dumps.Target:
    return await dumps.find_target(url, settings.direct_url, is_embedded=not settings.database_url)
