"""Running a lab's course binary, and turning what it prints into points."""

import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from manifest import Lab


@dataclass(frozen=True)
class Result:
    test: str
    description: str
    passed: bool
    max_score: int
    output: str

    @property
    def score(self) -> int:
        return self.max_score if self.passed else 0


def run_command(command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    """Standard error is mixed into standard output, and neither need be valid text."""
    return subprocess.run(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        check=False,
    )


def run_test(lab: Lab, test: str, build: Path, seed: int, quick: bool = False) -> Result:
    flags = ["--seed", str(seed)] + (["--quick"] if quick else [])
    done = run_command([f"./{lab.program}", *flags, test], build)
    heading = re.match(r"(?:ok  |FAIL) \w+: (.*)", done.stdout)
    explanation = "\n".join(re.findall(r"^ {7}(.*)", done.stdout, re.MULTILINE))
    return Result(
        test=test,
        description=heading[1] if heading else "did not run",
        passed=heading is not None and done.returncode == 0,
        max_score=lab.points[test],
        output=explanation if heading else done.stdout,
    )


def write_results(path: Path, results: list[Result], summary: str) -> None:
    """In Gradescope's format."""
    tests = [
        {
            "name": f"{result.test}: {result.description}",
            "number": str(number),
            "score": result.score,
            "max_score": result.max_score,
            "status": "passed" if result.passed else "failed",
            "output": result.output,
            "output_format": "text",
        }
        for number, result in enumerate(results, start=1)
    ]
    report = {
        "score": sum(result.score for result in results),
        "output": summary,
        "output_format": "text",
        "tests": tests,
    }
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(report, indent=2) + "\n")


def grade(lab: Lab, build: Path, seed: int, results_path: Path, remarks: str = "") -> None:
    """Prints each test as it ends, then the total."""
    print(f"{lab.title}, with SEED={seed}\n", flush=True)
    results = []
    for test in lab.points:
        result = run_test(lab, test, build, seed)
        results.append(result)
        verdict = "ok  " if result.passed else "FAIL"
        print(f"{verdict} {result.score:3}/{result.max_score:<3} {test}: {result.description}")
        print("".join(f"    {line}\n" for line in result.output.splitlines()), end="", flush=True)
    total = f"Total: {sum(result.score for result in results)}/{sum(lab.points.values())}"
    print(f"\n{total}")
    repeat = f"To run the same tests: make grade LAB={lab.name} SEED={seed}"
    write_results(results_path, results, f"{remarks}{total}\n{repeat}")
