"""Template databases for tests. Copying one is several times faster than migrating."""

from masthead.db.migrate import migrate
from masthead.db.throwaway import create_database, drop_database
from masthead.model.project import Project


class TemplateDatabases:
    """Creates migrated databases on demand, and drops them when the test session ends."""

    def __init__(self, server_url: str) -> None:
        self._server_url = server_url
        self._empty_project = Project()
        self._seen: set[Project] = set()
        self._urls: dict[Project, str] = {}

    async def url_for(self, project: Project) -> str:
        """The URL of the best template to copy for `project`.

        A project gets its own template the second time that it is used. The first time, it gets the
        template that has only Masthead's own tables.
        """
        template = project if project in self._seen else self._empty_project
        self._seen.add(project)
        if template not in self._urls:
            url = await create_database(self._server_url, self._urls.get(self._empty_project))
            await migrate(url, template.catalog)
            self._urls[template] = url
        return self._urls[template]

    async def drop(self) -> None:
        for url in self._urls.values():
            await drop_database(self._server_url, url)
