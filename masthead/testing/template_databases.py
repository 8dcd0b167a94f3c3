"""Migrated databases to copy, since copying is several times faster than migrating."""

from masthead.db.migrate import migrate
from masthead.db.throwaway import create_database, drop_database
from masthead.model.project import Project


class TemplateDatabases:
    def __init__(self, server_url: str) -> None:
        self._server_url = server_url
        self._bare = Project()
        self._seen: set[Project] = set()
        self._urls: dict[Project, str] = {}

    async def nearest_to(self, project: Project) -> str:
        """A project gets its own once it comes a second time. The others have our own tables."""
        wanted = project if project in self._seen else self._bare
        self._seen.add(project)
        if wanted not in self._urls:
            url = await create_database(self._server_url, self._urls.get(self._bare))
            await migrate(url, wanted.catalog)
            self._urls[wanted] = url
        return self._urls[wanted]

    async def drop(self) -> None:
        for url in self._urls.values():
            await drop_database(self._server_url, url)
