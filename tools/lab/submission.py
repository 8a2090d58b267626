"""Grading a submission on Gradescope. This runs inside a built copy of the handout."""

from pathlib import Path

from grading import Result, grade, run_command, write_results
from manifest import SOURCE, Lab

MOST_MESSAGE_CHARACTERS = 20_000
MOST_COMPILE_SECONDS = 300


def shared_ending(path: Path, file: str) -> int:
    """In how many names the two paths end alike."""
    pairs = list(zip(reversed(path.parts), reversed(Path(file).parts)))
    return next((count for count, (one, other) in enumerate(pairs) if one != other), len(pairs))


def find_submitted(submission: Path, file: str) -> Path | None:
    """Students hand in the whole project, one folder or bare files. The closest path wins."""
    candidates = [
        path
        for path in sorted(submission.rglob(Path(file).name))
        if path.is_file() and path.resolve().is_relative_to(submission.resolve())
    ]
    return max(candidates, key=lambda path: shared_ending(path, file)) if candidates else None


def grade_submission(lab: Lab, root: Path, seed: int) -> None:
    remarks = ""
    for file in lab.functions:
        submitted = find_submitted(root / "submission", file)
        if submitted is None:
            remarks += f"{file} was not handed in, so the handout's was used.\n"
        else:
            (SOURCE / file).write_bytes(submitted.read_bytes())

    results_path = root / "results/results.json"
    make = ["timeout", str(MOST_COMPILE_SECONDS), "make", "-s", lab.program]
    build = run_command(make, SOURCE)
    if build.returncode == 0:
        grade(lab, SOURCE, seed, results_path, remarks)
        return
    message = f"{remarks}The submission does not compile:\n{build.stdout}"
    zeros = [Result(test, "not run", False, points, "") for test, points in lab.points.items()]
    write_results(results_path, zeros, message[:MOST_MESSAGE_CHARACTERS])
