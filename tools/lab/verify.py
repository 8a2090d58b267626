"""Proof that the labs are sound, for `make check-labs`.

For each lab: the handout holds no copy of the solution, builds without a warning and scores at most
5%; with the solution put back it scores 100%; and each planted bug loses points.

Handouts differ in a few files only. So the first is built from nothing, and each of the others
starts as a copy of that build with the files that differ replaced.
"""

import json
import re
import shutil
import tarfile
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from os import cpu_count
from pathlib import Path

from emptying import find_definition
from grading import run_command, run_test
from handout import write_autograder, write_handout
from manifest import SOURCE, Lab, LabError

FEWEST_BUGS = 5
SEED = 20
SHORTEST_TELLING_BODY = 120  # characters; a shorter body may stand elsewhere by chance

Verdict = tuple[str, str | None]  # what was claimed, and why it is not so


def build(tree: Path, *command: str) -> str:
    done = run_command(list(command), tree)
    if done.returncode != 0:
        raise LabError(f"{' '.join(command)} failed in {tree.name}:\n{done.stdout[-3000:]}")
    return done.stdout


def squeezed(text: str) -> str:
    return re.sub(r"\s+", "", text)


def find_solution_in(lab: Lab, tree: Path) -> str | None:
    files = [path for path in tree.rglob("*") if path.is_file()]
    everything = squeezed("".join(path.read_text("utf-8", "replace") for path in files))
    for file, names in lab.functions.items():
        text = (SOURCE / file).read_text("utf-8")
        for name in names:
            body = squeezed(text[find_definition(text, name, file).body])
            if len(body) >= SHORTEST_TELLING_BODY and body in everything:
                return f"the body of {name}() is in it"
    return None


def percent_scored(lab: Lab, tree: Path) -> float:
    build(tree, "make", "-s", lab.program)
    score = sum(run_test(lab, test, tree, SEED, quick=True).score for test in lab.points)
    return 100 * score / sum(lab.points.values())


def plant(bug: Path) -> tuple[str, str]:
    """The file that the bug is in, and its text with the bug."""
    layout = r".*?\n(.*?)\n<<<<\n(.*?)^====\n(.*?)^>>>>\n"
    parts = re.fullmatch(layout, bug.read_text("utf-8"), re.DOTALL | re.MULTILINE)
    if parts is None:
        raise LabError(f"{bug}: expected a line of words, a file, and <<<< old ==== new >>>>")
    file, old, new = parts.groups()
    text = (SOURCE / file).read_text("utf-8")
    if text.count(old) != 1:
        raise LabError(f"{bug}: its text stands {text.count(old)} times in {file}, not once")
    return file, text.replace(old, new)


def loses_points(lab: Lab, tree: Path, bug: Path) -> bool:
    file, text = plant(bug)
    (tree / file).write_text(text, "utf-8")
    build(tree, "make", "-s", lab.program)
    shutil.copyfile(SOURCE / file, tree / file)
    return any(not run_test(lab, test, tree, SEED, quick=True).passed for test in lab.points)


def unpack(archive: Path, folder: Path) -> None:
    with tarfile.open(archive) as tar:
        tar.extractall(folder)


def build_from_nothing(handout: Path, tree: Path) -> str:
    shutil.copytree(handout, tree)
    return build(tree, "./configure") + build(tree, "make", f"-j{cpu_count()}")


def build_from_another(handout: Path, built: Path, tree: Path) -> str:
    shutil.copytree(built, tree, symlinks=True)
    for path in handout.rglob("*"):
        counterpart = tree / path.relative_to(handout)
        if path.is_file() and path.read_bytes() != counterpart.read_bytes():
            shutil.copyfile(path, counterpart)
    return build(tree, "make")


def verify_lab(lab: Lab, handout: Path, built: Path, first_output: str) -> Iterator[Verdict]:
    yield "the handout holds no solution", find_solution_in(lab, handout)
    tree = built.with_name(f"built-{lab.name}")
    output = first_output + build_from_another(handout, built, tree)
    warnings = re.findall(r".*warning:.*", output)
    yield "the handout builds without warnings", warnings[0] if warnings else None
    percent = percent_scored(lab, tree)
    yield "the handout scores at most 5%", f"it scores {percent:.0f}%" if percent > 5 else None

    for file in lab.functions:
        shutil.copyfile(SOURCE / file, tree / file)
    percent = percent_scored(lab, tree)
    yield "the source scores 100%", f"it scores {percent:.0f}%" if percent < 100 else None

    bugs = sorted((SOURCE / "tools/lab/bugs" / lab.name).glob("*.bug"))
    yield "enough bugs are planted", f"only {len(bugs)}" if len(bugs) < FEWEST_BUGS else None
    for bug in bugs:
        yield f"{bug.stem} loses points", None if loses_points(lab, tree, bug) else "it loses none"


def submit(root: Path, files: dict[str, str]) -> tuple[int, str]:
    """Hands in these files, and returns the score and the summary."""
    shutil.rmtree(root / "submission", ignore_errors=True)
    for name, text in files.items():
        (root / "submission" / name).parent.mkdir(parents=True, exist_ok=True)
        (root / "submission" / name).write_text(text, "utf-8")
    build(root, "env", f"AUTOGRADER={root}", "source/run_autograder")
    report = json.loads((root / "results/results.json").read_text())
    if sum(test["score"] for test in report["tests"]) != report["score"]:
        raise LabError("the scores in results.json do not add up")
    return report["score"], report["output"]


def verify_autograder(lab: Lab, root: Path) -> Iterator[Verdict]:
    """On a local folder laid out as Gradescope's /autograder is."""
    build(root, "env", f"AUTOGRADER={root}", "bash", "source/setup.sh")
    solution = {Path(file).name: (SOURCE / file).read_text("utf-8") for file in lab.functions}
    score, summary = submit(root, solution)
    full_marks = sum(lab.points.values())
    yield "the autograder gives the solution full marks", summary if score < full_marks else None

    score, summary = submit(root, {f"work/{file}": "int broken(" for file in lab.functions})
    is_explained = score == 0 and "does not compile" in summary and "error" in summary
    yield "what does not compile scores 0, with the message", None if is_explained else summary

    score, summary = submit(root, {f"{lab.program}.c": "int main(void) { return 0; }"})
    is_ignored = score <= full_marks / 20 and "was not handed in" in summary
    yield "only the lab's own files are taken", None if is_ignored else summary


def collect(name: str, verdicts: Iterator[Verdict]) -> list[Verdict]:
    collected: list[Verdict] = []
    try:
        collected.extend(verdicts)
    except LabError as error:
        collected.append(("can be verified", str(error)))
    return [(f"{name}: {claim}", fault) for claim, fault in collected]


def verify(labs: list[Lab], make: str) -> bool:
    verdicts = []
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(cpu_count()) as workers:
        scratch = Path(name)
        for lab in labs:
            unpack(write_handout(lab, make), scratch)
        built = scratch / "built"
        output = build_from_nothing(scratch / labs[0].folder, built)
        jobs = [
            workers.submit(collect, lab.name, verify_lab(lab, scratch / lab.folder, built, output))
            for lab in labs
        ]
        lab, root = min(labs, key=lambda each: len(each.functions)), scratch / "autograder"
        root.mkdir()
        build(root, "unzip", "-d", "source", str(write_autograder(lab, make, SEED).resolve()))
        jobs.append(workers.submit(collect, lab.name, verify_autograder(lab, root)))

        for job in jobs:
            for claim, fault in job.result():
                print(f"FAIL {claim}: {fault}" if fault else f"ok   {claim}", flush=True)
                verdicts.append(fault is None)
    print(f"{verdicts.count(True)} passed, {verdicts.count(False)} failed")
    return all(verdicts)
