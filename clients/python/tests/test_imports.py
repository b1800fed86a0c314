"""The package's modules depend on each other in one direction."""

import ast
import graphlib
from collections.abc import Iterator
from pathlib import Path

import pytest

import grpcsaa

MODULES = {path.stem: path for path in Path(grpcsaa.__file__).parent.glob("*.py")}


def imported(path: Path) -> Iterator[str]:
    """The modules that a file imports anywhere: an import in a function or for type checkers only hides a cycle."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            source = ".".join(filter(None, ["grpcsaa" if node.level else None, node.module]))
            names = [f"{source}.{alias.name}" for alias in node.names]
        else:
            continue
        for package, module, *_ in (f"{name}.".split(".") for name in names):
            if package == "grpcsaa" and module != "v1":
                yield module if module in MODULES else "__init__"


def test_the_modules_have_no_import_cycle() -> None:
    graph = {name: set(imported(path)) for name, path in MODULES.items()}
    assert "_client" in graph["__init__"]
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        pytest.fail(f"These import each other in a circle: {' -> '.join(reversed(error.args[1]))}")
