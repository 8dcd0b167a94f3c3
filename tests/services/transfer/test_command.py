"""The real command, and the manual."""

import json

import pytest

from tests.support.command_line import Shell
from tests.support.doc_blocks import blocks
from tests.support.paths import ROOT
from tests.support.projects.transfer_project import stored
from tests.support.workbooks import workbook


@pytest.fixture
def shell(site, tmp_path):
    shell = Shell(tmp_path, tmp_path)
    shell.env |= {"MASTHEAD_DATABASE_URL": site.database_url, "MASTHEAD_SECRET": "s" * 32}
    shell.write("content.py", "from tests.support.projects.transfer_project import project")
    shell.env["PYTHONPATH"] = str(ROOT)
    return shell


async def test_the_commands_import_export_and_list_problems_as_the_manual_shows(site, shell):
    shell.write("goods.csv", "name,launched\nTea,01/02/2026\n,2026-01-01\n,2026-01-02\n")
    done = shell.run("import", "goods", "goods.csv")
    (shown,) = blocks("import-export.md", "text", under="Errors")
    assert (done.returncode, done.stdout, done.stderr) == (1, "", shown.code)

    editor = await site.caller("editor")
    flags = ["--as", editor.email, "--date-order", "dmy", "--rename", "Artikel=name"]
    said = shell.output("import", "goods", "-", *flags, input="Artikel;launched\n=A1;01/02/2026")
    assert said == "Imported: 1 created, 0 updated, 0 unchanged.\n"
    assert await stored(site.system, "goods", "created_by") == [(editor.id,)]

    document = json.loads(shell.output("export", "goods"))
    assert (document["name"], document["launched"]) == ("=A1", "2026-02-01")

    # openpyxl is large, so only a workbook may load it.
    forbid = "import sys; assert sys.modules.setdefault('openpyxl', None) is None"
    shell.write("content.py", f"{forbid}\n{(shell.folder / 'content.py').read_text()}")
    shell.output("import", "goods", "-", input="name\nTea")
    entries = (await site.system.admin.activity(action="document.create")).nodes
    assert [entry.actor_label for entry in entries] == ["cli:import", None]


async def test_one_command_reads_a_sheet_for_each_collection(site, shell, tmp_path):
    sheets = {"A=B": [["name"], ["Tea"]], "Labels": [["name"], ["Green"]]}
    (tmp_path / "book.xlsx").write_bytes(workbook(sheets))
    pairs = ["goods", "book.xlsx", "tags", "book.xlsx"]
    shell.output("import", *pairs, "--sheet", "goods=A=B", "--sheet", "tags=Labels")
    assert await stored(site.system, "goods", "name") == [("Tea",)]
    assert await stored(site.system, "tags", "name") == [("Green",)]
