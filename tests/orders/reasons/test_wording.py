"""Each reason has a cause of its own, and its template is written in one place."""

import ast
from collections import Counter
from pathlib import Path

PACKAGE = Path(__file__).parents[3] / "filelint"
FOLDERS = ("_orders", "_jobs/explain", "_jobs/compare")
MAKERS = ("worded", "Template")


def templates():
    for path in (path for folder in FOLDERS for path in (PACKAGE / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_made = isinstance(node, ast.Call) and getattr(node.func, "id", "") in MAKERS
            if is_made and isinstance(node.args[0], ast.Constant):
                yield node.args[0].value, node.args[1]


def test_no_cause_is_worded_twice():
    causes = Counter(cause for cause, _ in templates())
    assert len(causes) > 150
    assert [cause for cause, times in causes.items() if times > 1] == []


def test_no_value_is_written_into_a_template():
    """A heading may have braces in it, which a template would take for a value."""
    assert [cause for cause, text in templates() if isinstance(text, ast.JoinedStr)] == []
