"""The program behind make handout, make grade, make autograder and make check-labs.

It runs at the top of a build. doc/labs/README.md explains the targets.
"""

import argparse
import secrets
import subprocess
import sys
from pathlib import Path

from grading import grade
from handout import write_autograder, write_handout
from manifest import LabError, lab_names, load_lab
from submission import grade_submission
from verify import verify


def parse_seed(text: str) -> int | None:
    if text == "":
        return None
    if not (text.isascii() and text.isdigit() and int(text) < 2**64):
        raise LabError(f'SEED must be a whole number from 0 to 2^64 - 1, not "{text}"')
    return int(text)


def run(command: str, name: str, seed: int | None, make: str, root: Path) -> bool:
    if command == "verify":
        return verify([load_lab(each) for each in ([name] if name else lab_names())], make)
    lab = load_lab(name)
    if command == "handout":
        print(f"wrote {write_handout(lab, make)}")
    elif command == "autograder":
        print(f"wrote {write_autograder(lab, make, seed)}")
    elif command == "grade":
        Path("results.json").unlink(missing_ok=True)
        subprocess.run([make, "-s", lab.program], check=True, close_fds=False)
        grade(lab, Path.cwd(), 1 if seed is None else seed, Path("results.json"))
    else:
        grade_submission(lab, root, secrets.randbelow(1_000_000) if seed is None else seed)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = ["handout", "grade", "autograder", "submission", "verify"]
    parser.add_argument("command", choices=commands)
    parser.add_argument("--lab", default="")
    parser.add_argument("--seed", default="")
    parser.add_argument("--make", default="make")
    parser.add_argument("--root", type=Path, default=Path("/autograder"))
    given = parser.parse_args()
    try:
        seed = parse_seed(given.seed)
        return 0 if run(given.command, given.lab, seed, given.make, given.root) else 1
    except (LabError, OSError, subprocess.CalledProcessError) as error:
        print(f"{given.command}: {error}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
