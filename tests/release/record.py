"""Records additions to what is public: `python -m tests.release.record`."""

import argparse
import asyncio
import sys

from tests.release import dumping
from tests.release.promises import SNAPSHOTS


def record(snapshots, *, overwrite=False):
    """Returns the breaks. With any, nothing is written unless `overwrite` says so."""
    current = {each: each.take() for each in snapshots}
    breaks = [
        f"{each.name}: {problem}"
        for each, text in current.items()
        if each.file.exists()
        for problem in each.breaks(each.file.read_text(), text)
    ]
    if overwrite or not breaks:
        for each, text in current.items():
            each.file.write_text(text)
    return breaks


def main():
    parser = argparse.ArgumentParser("python -m tests.release.record", description=__doc__)
    parser.add_argument("--dump", action="store_true", help="also dump the current format")
    parser.add_argument(
        "--overwrite", action="store_true", help="replace what was recorded but never released"
    )
    options = parser.parse_args()
    if options.dump and dumping.CURRENT.exists() and not options.overwrite:
        sys.exit(f"The format {dumping.CURRENT.name} has its dump. Add a revision for a new one.")
    for problem in (breaks := record(SNAPSHOTS, overwrite=options.overwrite)):
        print(problem)
    if breaks and not options.overwrite:
        sys.exit("These would break users, so nothing was recorded.")
    if options.dump:
        asyncio.run(dumping.write())


if __name__ == "__main__":
    main()
