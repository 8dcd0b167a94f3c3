"""Runs the code blocks of a manual page in order, each according to its language."""

import asyncio
import json
import os
import re
import shlex
import sys
import tomllib
from pathlib import Path

from masthead.settings import Settings
from tests.support.command_line import wait_for
from tests.support.doc_blocks import DOCS
from tests.support.external_programs import program, run

ROOT = DOCS.parent
PASSWORD = "correct horse battery"


class Reader:
    def __init__(self, blocks, shell, open_site):
        self.unread = list(blocks)
        self.shell = shell
        self._open_site = open_site
        self.names = {"__name__": __name__}  # Of the page's Python.
        self.variables = {}  # Of its GraphQL.
        self.passwords = {}
        self.caller = self.server = self.url = None
        self.answer = self.output = None  # Of the last query, and of the last command.

    async def open(self, project=None):
        """Opens a site for the blocks to come. By default the next block declares its project."""
        if project is None:
            await self.read(1)
        site = await self._open_site(project or self.names["project"])
        self.names |= {"cms": site.cms}
        self.caller = site.anonymous
        self.shell.env |= {"MASTHEAD_DATABASE_URL": site.database_url, "MASTHEAD_SECRET": "s" * 32}
        return site

    async def read(self, count=None, *, until=None):
        """Runs the next `count` blocks, or those before the heading `until`, or all the rest."""
        if until:
            count = [block.heading for block in self.unread].index(until)
        for _ in self.unread[:count]:
            block = self.take()
            try:
                await getattr(self, f"_{block.language}")(block)
            except Exception as error:
                error.add_note(f"In the block at {block.page}:{block.line}")
                raise

    def take(self):
        """The next block, for a test that runs it in a way of its own."""
        return self.unread.pop(0)

    async def _python(self, block):
        """A first line such as `# content.py` saves the block. A test is left to `pytest`."""
        if file := re.match(r"# (\w+\.py)\n", block.code):
            self.shell.write(file[1], block.code)
        if not block.code.startswith("# test_"):
            await block.run(self.names)

    async def _graphql(self, block):
        """It may fail only if the page prints the error. `# As <email>` signs in first."""
        if self.server:
            user = re.match(r"# As (\S+)\n", block.code)
            headers = user and self.server.sign_in(user[1], self.passwords[user[1]])
            body = self.server.post(block.code, headers=headers).json()
        else:
            body = (await self.caller.graphql(block.code, **self.variables)).body
        is_printed = self.unread and self.unread[0].language == "json"
        assert is_printed or "errors" not in body, body
        self.answer = body["errors"][0]["extensions"] if "errors" in body else body["data"]

    async def _json(self, block):
        assert self.answer == json.loads(block.code)

    async def _text(self, block):
        """What was printed last. A last line of `...` stands for the rest."""
        printed = re.sub(r"(?m) +$", "", self.output)
        shown = block.code.removesuffix("...\n")
        assert (printed if shown == block.code else printed[: len(shown)]) == shown

    async def _diff(self, block):
        """`+++` names a file, and `@@` parts its changes. A server under way reloads."""
        for name, changes in re.findall(r"(?ms)^\+\+\+ (\S+)\n(.*?)(?=^\+\+\+ |\Z)", block.code):
            text = (self.shell.folder / name).read_text()
            for change in changes.split("@@\n"):
                lines = change.splitlines(keepends=True)
                old, new = ("".join(s[1:] for s in lines if s[0] != sign) for sign in "+-")
                assert text.count(f"\n{old}") == 1, f"{name} must have this once:\n{old}"
                text = text.replace(f"\n{old}", f"\n{new}")
            self.shell.write(name, text)
        if self.server:
            wait_for(lambda: "Reloaded" in self.server.output, lambda: self.server.output)

    async def _dotenv(self, block):
        """It names other machines, so it is loaded and never used."""
        given = dict(line.split("=", 1) for line in block.code.splitlines())
        named = {name.removeprefix("MASTHEAD_").lower(): value for name, value in given.items()}
        assert named.keys() <= Settings.model_fields.keys()
        Settings(_env_file=None, **named)

    async def _sh(self, block):
        for line in filter(None, block.code.splitlines()):
            await asyncio.to_thread(self._command, line)

    def _command(self, line):
        words, env = shlex.split(line, comments=True), {}
        while "=" in words[0]:
            env.update([words.pop(0).split("=", 1)])
        match words:
            case ["masthead", "dev" | "serve" as command, *options]:
                # The last value of an option counts: one worker, on loopback, at a free port.
                options += ["--workers", "1"] if command == "serve" else []
                self.server = self.shell.start(command, *options, "--host", "127.0.0.1", **env)
                assert self.server.graphql("{ __typename }")
            case ["masthead", *arguments, ">", file]:
                self.shell.write(file, self.shell.output(*arguments, **env))
            case ["masthead", *arguments, "<", file]:
                typed = (self.shell.folder / file).read_text()
                self.output = self.shell.output(*arguments, input=typed, **env)
            case ["masthead", "user", "create", "--email", email, *_]:  # There is no terminal.
                self.passwords[email] = PASSWORD
                self.shell.output(*words[1:], "--password-stdin", input=PASSWORD, **env)
            case ["masthead", *arguments]:
                self.output = self.shell.output(*arguments, **env)
            case ["curl", *_]:
                assert "localhost:8000" in line
                program("curl")
                self._run(line.replace("localhost:8000", f"{self.url}") + " --fail --noproxy '*'")
            case ["python" | "pytest", *_]:
                self._run(line)
            case ["cd", folder]:
                self.shell.folder /= folder
                self.shell.folder.mkdir()
            case _:
                assert _fits_the_repository(words), f"Nothing runs or checks: {line}"

    def _run(self, line):
        env = {name: value for name, value in self.shell.env.items() if "PYTEST" not in name}
        env["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), env["PATH"]])
        self.output = run("sh", "-c", line, cwd=self.shell.folder, env=env)


def _fits_the_repository(words):
    """What installs packages or starts these tests is not run, but must name what exists."""
    package = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    app = json.loads((ROOT / "examples/spa/package.json").read_text())
    versions = app["dependencies"] | app["devDependencies"]
    tested = {*versions, *(f"{name}@{number.split('.')[0]}" for name, number in versions.items())}
    match words:
        case [script] if script.startswith("scripts/"):
            return os.access(ROOT / script, os.X_OK)
        case ["pip", "install", target]:
            return target in (".", *(f"masthead[{e}]" for e in package["optional-dependencies"]))
        case ["npm", "install", *packages]:
            return set(packages) - {"--save-dev"} <= tested
        case ["npm", "create", starter, *_]:
            return starter.removesuffix("@latest") in tested
        case ["npm", "run", script]:
            return script in app["scripts"]
        case ["npx", tool]:
            return tool in app["scripts"]["generate"].split()
    return words == ["npm", "ci"]
