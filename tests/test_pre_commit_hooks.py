"""The shipped hooks under the real pre-commit, run from this environment: nothing is fetched."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from pre_commit.clientlib import load_manifest
from pre_commit.yaml import yaml_dump

from tests.exports import MILL, MILL_MENDED, binary

MANIFEST = Path(__file__).parent.parent / ".pre-commit-hooks.yaml"
OTHERS = {
    "pom.xml": b"<project><record>The  build</record></project>",
    "package.json": b'{"name": "The  package", "fields": []}',
    "notes.txt": b"Zebras ,,  (\nApes\n",
    "empty.txt": b"",
}


@pytest.fixture
def hook(tmp_path):
    def run(name, committed, **settings):
        (shipped,) = (each for each in load_manifest(MANIFEST) if each["id"] == name)
        local = {"repo": "local", "hooks": [shipped | {"language": "system"} | settings]}
        config = yaml_dump({"repos": [local]}).encode()
        for file, content in {**committed, ".pre-commit-config.yaml": config}.items():
            (tmp_path / file).write_bytes(content)
        environment = {name: value for name, value in os.environ.items() if name[:4] != "GIT_"}
        environment["PATH"] = os.pathsep.join(
            [str(Path(sys.executable).parent), os.environ["PATH"]]
        )
        environment["PRE_COMMIT_HOME"] = str(tmp_path / ".git" / "pre-commit")
        where = {"cwd": tmp_path, "env": environment, "capture_output": True, "text": True}
        subprocess.run(["git", "init"], check=True, **where)
        subprocess.run(["git", "add", "."], check=True, **where)
        return subprocess.run([sys.executable, "-m", "pre_commit", "run"], **where)

    return run


def test_filelint_passes_a_commit_with_no_marc(hook):
    done = hook("filelint", OTHERS)
    assert (done.returncode, "Passed" in done.stdout) == (0, True)


def test_filelint_knows_marc_by_its_content(hook):
    done = hook("filelint", {**OTHERS, "export.txt": binary([MILL])})
    assert done.returncode == 1
    assert "export.txt" in done.stdout
    assert "Checked 1 record in 1 file" in done.stdout


def test_filelint_fix_mends_marc_and_nothing_else(hook, tmp_path):
    done = hook("filelint-fix", {**OTHERS, "a.mrc": binary([MILL])})
    assert (done.returncode, "files were modified" in done.stdout) == (1, True)
    assert (tmp_path / "a.mrc").read_bytes() == binary([MILL_MENDED])
    assert {name: (tmp_path / name).read_bytes() for name in OTHERS} == OTHERS


def test_filelint_sort_checks_the_lists_that_are_named(hook):
    done = hook("filelint-sort", {**OTHERS, "index.txt": b"Owls\nElks\nPike\n"}, files="^index")
    assert (done.returncode, "index.txt" in done.stdout) == (1, True)
    assert "notes.txt" not in done.stdout
