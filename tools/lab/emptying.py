"""Emptying C functions.

This does not parse C. It relies on the layout that clang-format enforces: a definition starts in
the first column, and its body runs from a line that is just "{" to a line that is just "}".
"""

import re
from dataclasses import dataclass

from manifest import LabError

PREAMBLE = """
/* The functions that you are to write are the only users of some of the others. */
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-const-variable"
"""

SPECIFIERS = r"\b(static|inline|ALWAYS_INLINE|NEVER_INLINE|COLD|PAGODA_API)\b"


@dataclass(frozen=True)
class Definition:
    name: str
    return_type: str
    parameters: str
    body: slice  # of the file's text, without the braces


def find_definition(text: str, name: str, file: str) -> Definition:
    pattern = (
        rf"^(?P<type>\w[\w *]*?[ *\n]){re.escape(name)}"
        r"\((?P<parameters>[^;{}]*)\)\n\{\n(?P<body>.*?)^\}$"
    )
    match = re.search(pattern, text, re.MULTILINE | re.DOTALL)
    if match is None:
        raise LabError(f"{file} does not define {name}(), which the manifest names")
    return Definition(
        name=name,
        return_type=re.sub(SPECIFIERS, "", match["type"]).strip(),
        parameters=match["parameters"],
        body=slice(*match.span("body")),
    )


def parameter_names(parameters: str) -> list[str]:
    without_arrays = re.sub(r"\[[^]]*\]", "", parameters)
    without_pointers = re.sub(r"\(\*(\w+)\)\([^)]*\)", r"\1", without_arrays)
    return [name for name in re.findall(r"(\w+)\s*(?:,|$)", without_pointers) if name != "void"]


def empty_body(definition: Definition) -> str:
    lines = ["/* Your code goes here. */"]
    lines += [f"(void){name};" for name in parameter_names(definition.parameters)]
    can_report = re.search(r"\bError \*error\b", definition.parameters) is not None
    complaint = f'error, SQLSTATE_FEATURE_NOT_SUPPORTED, "{definition.name} is not implemented"'
    if definition.return_type == "Status":
        lines.append(f"return FAIL({complaint});" if can_report else "return STATUS_ERROR;")
    else:
        if can_report:
            lines.append(f"error_set({complaint});")
        if definition.return_type != "void":
            lines.append(f"return ({definition.return_type}){{0}};")
    return "".join(f"    {line}\n" for line in lines)


def empty_functions(text: str, names: list[str], file: str) -> str:
    """The text of a source file, with these functions emptied and their comments kept."""
    for name in names:
        definition = find_definition(text, name, file)
        text = text[: definition.body.start] + empty_body(definition) + text[definition.body.stop :]
    includes = list(re.finditer(r"^#include .*\n", text, re.MULTILINE))
    if file.endswith(".c") and includes:
        text = text[: includes[-1].end()] + PREAMBLE + text[includes[-1].end() :]
    return text
