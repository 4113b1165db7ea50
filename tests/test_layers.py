"""Imports point one way, down the way of the data."""

import ast
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "filelint"
LAYERS = (
    "_version _fingerprint _errors _text _record _tables _headings _formats _orders _lint "
    "_settings _store _jobs _output _api _browser _cli __init__ __main__"
).split()
IMPURE = ("filelint._formats", "os", "sys", "io", "pathlib", "sqlite3", "typer", "rich", "jinja2")
FORBIDDEN = {
    "_headings": IMPURE,
    "_orders": IMPURE,
    "_lint": IMPURE,
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def modules(layer):
    return [*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/**/*.py")]


def test_the_files_and_folders_of_a_folder_import_each_other_in_no_circle():
    """A folder counts as one thing, so two folders cannot depend on each other by any route."""
    by_name = {
        path.relative_to(PACKAGE.parent).with_suffix("").parts: path
        for path in PACKAGE.rglob("*.py")
    }
    graph = defaultdict(set)
    for name, path in by_name.items():
        for full in imports(path):
            parts = tuple(full.split("."))
            used = next((each for each in (parts, parts[:-1]) if each in by_name), None)
            if used and used != name:
                depth = next(at for at, part in enumerate(name) if part != used[at]) + 1
                graph["/".join(name[:depth])].add("/".join(used[:depth]))
    assert "filelint/_store" in graph["filelint/_jobs"]
    TopologicalSorter(graph).prepare()  # It raises an error that names the circle.


def test_only_the_commands_need_typer():
    outside = [path for layer in LAYERS if layer != "_cli" for path in modules(layer)]
    assert [path for path in outside if any(n.startswith("typer") for n in imports(path))] == []


def test_every_module_is_in_a_layer():
    assert {path for layer in LAYERS for path in modules(layer)} == set(PACKAGE.rglob("*.py"))


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_those_before_it(layer):
    later = [f"filelint.{name}" for name in LAYERS[LAYERS.index(layer) + 1 :]]
    barred = tuple(f"{name}." for name in (*later, *FORBIDDEN.get(layer, ())))
    names = [(path.name, name) for path in modules(layer) for name in imports(path)]
    assert [pair for pair in names if f"{pair[1]}.".startswith(barred)] == []
