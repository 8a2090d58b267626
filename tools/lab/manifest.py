"""A lab's manifest: the functions that a student writes, and what each test is worth."""

import configparser
from dataclasses import dataclass
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
MANIFESTS = SOURCE / "tools/lab/manifests"


class LabError(Exception):
    """Something that the user can put right. It is shown without a traceback."""


@dataclass(frozen=True)
class Lab:
    name: str
    title: str
    program: str  # the course binary, from the top of the build
    functions: dict[str, list[str]]  # by source file
    points: dict[str, int]  # by test, in the order of the lab's steps

    @property
    def folder(self) -> str:
        return f"pagoda-lab-{self.name}"


class CaseKeepingParser(configparser.ConfigParser):
    """Keys here are names of files and tests, where case matters."""

    def optionxform(self, optionstr: str) -> str:
        return optionstr


def lab_names() -> list[str]:
    return sorted(path.stem for path in MANIFESTS.glob("*.ini"))


def load_lab(name: str) -> Lab:
    if name not in lab_names():
        problem = f'there is no lab "{name}"' if name else "which lab?"
        raise LabError(f"{problem} Give LAB= one of: {', '.join(lab_names())}")
    path = MANIFESTS / f"{name}.ini"
    parser = CaseKeepingParser(interpolation=None)
    try:
        parser.read(path, encoding="utf-8-sig")
        lab = Lab(
            name=name,
            title=parser.get("lab", "title"),
            program=parser.get("lab", "program", fallback=f"tests/course/{name}_test"),
            functions={file: names.split() for file, names in parser.items("functions")},
            points={test: int(points) for test, points in parser.items("points")},
        )
    except (configparser.Error, ValueError) as error:
        raise LabError(f"{path}: {error}") from error
    if not lab.functions or not lab.points:
        raise LabError(f"{path}: a lab needs at least one function and one test")
    for file in lab.functions:
        if not (SOURCE / file).is_file() or Path(file).is_absolute() or ".." in Path(file).parts:
            raise LabError(f"{path}: {file} is not a file of the project")
    return lab
