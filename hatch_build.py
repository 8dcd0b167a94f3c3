"""Takes GraphiQL's pinned files from npm into the package. Run it to do that without a build."""

import base64
import hashlib
import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

GRAPHIQL = Path(__file__).parent / "masthead/web/graphiql"
VENDOR = GRAPHIQL / "static/vendor"
PINS = tomllib.loads((GRAPHIQL / "pins.toml").read_text())


class GraphiQLFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if problem := vendor():
            self.app.display_warning(f"GraphiQL will load from a CDN: {problem}")
        else:
            build_data["artifacts"].append("/masthead/web/graphiql/static/vendor")


def vendor() -> str | None:
    """Returns why it could not."""
    if all((VENDOR / name).is_file() and _is_pinned(name, VENDOR / name) for name in PINS):
        return None
    if not (npm := shutil.which("npm")):
        return "npm is not installed."
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        try:
            _unpack(npm, folder, folder / "vendor")
        except (OSError, ValueError, KeyError, subprocess.SubprocessError) as error:
            return f"npm did not deliver its files ({error})."
        for name in PINS:
            if not _is_pinned(name, folder / "vendor" / name):
                return f"{name} does not have its pinned hash."
        shutil.copytree(folder / "vendor", VENDOR, dirs_exist_ok=True)
    return None


def _unpack(npm: str, downloads: Path, target: Path) -> None:
    target.mkdir()
    packages = sorted({pin["package"] for pin in PINS.values()})
    command = [npm, "pack", "--json", "--fetch-retries=0", *packages]
    packed = subprocess.run(command, cwd=downloads, capture_output=True, check=True, timeout=120)
    archives = {each["id"]: each["filename"] for each in json.loads(packed.stdout)}
    for name, pin in PINS.items():
        with tarfile.open(downloads / archives[pin["package"]]) as archive:
            (target / name).write_bytes(archive.extractfile(f"package/{pin['path']}").read())
            for member in archive:
                if member.name.startswith("package/LICENSE"):
                    licence = target / f"{Path(name).stem}.LICENSE"
                    licence.write_bytes(archive.extractfile(member).read())


def _is_pinned(name: str, file: Path) -> bool:
    digest = base64.b64encode(hashlib.sha384(file.read_bytes()).digest()).decode()
    return PINS[name]["integrity"] == f"sha384-{digest}"


if __name__ == "__main__":
    sys.exit(vendor())
