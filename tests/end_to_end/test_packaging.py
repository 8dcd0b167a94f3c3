"""What the sdist holds, and the wheel that is built from it."""

import sys
import tarfile
import zipfile
from email import message_from_bytes
from pathlib import Path

from tests.support.external_programs import run

ROOT = Path(__file__).parents[2]


def build(source, target, into):
    # With an empty PATH there is no npm, so nothing is downloaded.
    command = [sys.executable, "-m", "hatchling", "build", "-t", target, "-d", into]
    run(*command, cwd=source, env={"PATH": str(into)})
    (built,) = into.iterdir()
    return built


def test_a_wheel_built_from_the_sdist_has_every_file_of_the_package_and_its_licence(tmp_path):
    with tarfile.open(build(ROOT, "sdist", tmp_path / "sdist")) as sdist:
        in_sdist = {name.partition("/")[2] for name in sdist.getnames()}
        sdist.extractall(tmp_path / "source", filter="data")
    assert {"LICENSE", "README.md", "hatch_build.py", "docs/deployment.md"} <= in_sdist
    never = {".env", ".masthead", ".venv", "node_modules", "__pycache__"}
    assert not never & {part for name in in_sdist for part in name.split("/")}

    (source,) = (tmp_path / "source").iterdir()
    with zipfile.ZipFile(build(source, "wheel", tmp_path / "wheel")) as wheel:
        (info,) = {name.partition("/")[0] for name in wheel.namelist()} - {"masthead"}
        packaged = {name for name in wheel.namelist() if name.startswith("masthead/")}
        metadata = message_from_bytes(wheel.read(f"{info}/METADATA"))
        assert wheel.read(f"{info}/licenses/LICENSE").startswith(b"MIT License")
        assert b"masthead = masthead.cli:main" in wheel.read(f"{info}/entry_points.txt")

    files = (path.relative_to(ROOT) for path in (ROOT / "masthead").rglob("*") if path.is_file())
    assert packaged == {
        str(path) for path in files if not {"__pycache__", "vendor"} & {*path.parts}
    }
    assert {"masthead/py.typed", "masthead/db/revisions/env.py"} <= packaged
    assert metadata["License-Expression"] == "MIT"
    always = " ".join(each for each in metadata.get_all("Requires-Dist") if "extra ==" not in each)
    assert "asyncpg" in always and "prometheus" not in always and "pytest" not in always
