"""What an instructor gives out: the students' tarball, and the zip that Gradescope takes."""

import shutil
import subprocess
import tarfile
import zipfile
from pathlib import Path

from emptying import empty_functions
from manifest import SOURCE, Lab

INSTRUCTIONS = """\
# Lab: {title}

The steps are in [doc/labs/{name}.md](doc/labs/{name}.md). Look for "Your code goes here" in:

{files}

```console
./configure && make
make grade LAB={name}
```

Hand in those files, and no others.
"""


def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def cut_out_solution(lab: Lab, tree: Path) -> None:
    for file, names in lab.functions.items():
        path = tree / file
        path.write_text(empty_functions(path.read_text("utf-8"), names, file), "utf-8")
    # The planted bugs quote the solution.
    shutil.rmtree(tree / "tools/lab/bugs")
    (tree / "tools/lab/bugs").mkdir()
    files = "\n".join(f"- `{file}`" for file in lab.functions)
    (tree / "LAB.md").write_text(INSTRUCTIONS.format(title=lab.title, name=lab.name, files=files))


def write_handout(lab: Lab, make: str) -> Path:
    """Works in the current folder, which is the top of a build."""
    tree = Path(lab.folder)
    archive = Path(f"{lab.folder}.tar.gz")
    # distdir starts by deleting the folder, and a folder of this name may hold a student's work.
    staging = Path(f"{lab.folder}.staging")
    try:
        subprocess.run([make, "-s", "distdir", f"distdir={staging}"], check=True, close_fds=False)
        cut_out_solution(lab, staging)
        with tarfile.open(archive, "w:gz", compresslevel=6) as tar:
            tar.add(staging, arcname=tree, filter=anonymous)
    finally:
        shutil.rmtree(staging, ignore_errors=True)
    return archive


def write_autograder(lab: Lab, make: str, seed: int | None) -> Path:
    archive = Path(f"pagoda-autograder-{lab.name}.zip")
    with zipfile.ZipFile(archive, "w") as bundle:
        bundle.write(write_handout(lab, make), "handout.tar.gz")
        for script in ("setup.sh", "run_autograder"):
            bundle.write(SOURCE / "tools/lab/gradescope" / script, script)
        bundle.writestr("lab.conf", f"{lab.name}\n{'' if seed is None else seed}\n")
    return archive
