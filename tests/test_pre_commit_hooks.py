"""The shipped hooks under the real pre-commit, run from this environment: nothing is fetched."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from pre_commit.clientlib import load_manifest
from pre_commit.yaml import yaml_dump

from tests.exports import MILL, MILL_CORRECTED, binary

MANIFEST = Path(__file__).parent.parent / ".pre-commit-hooks.yaml"
OTHERS = {
    "pom.xml": b"<project><record>The  build</record></project>",
    "package.json": b'{"name": "The  package", "fields": []}',
    "notes.txt": b"Zebras ,,  (\nApes\n",
    "empty.txt": b"",
}


@pytest.fixture
def hook(tmp_path):
    def run(name, committed, only=(), **settings):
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
        files = ["--files", *only] if only else []
        return subprocess.run([sys.executable, "-m", "pre_commit", "run", *files], **where)

    return run


def test_filelint_passes_a_commit_with_no_marc(hook):
    done = hook("filelint", OTHERS)
    assert (done.returncode, "Passed" in done.stdout) == (0, True)


def test_filelint_knows_marc_by_its_content(hook):
    done = hook("filelint", {**OTHERS, "export.txt": binary([MILL])})
    assert done.returncode == 1
    assert "export.txt" in done.stdout
    assert "Checked 1 record in 1 file" in done.stdout


def test_filelint_fix_corrects_marc_and_nothing_else(hook, tmp_path):
    done = hook("filelint-fix", {**OTHERS, "a.mrc": binary([MILL])})
    assert (done.returncode, "files were modified" in done.stdout) == (1, True)
    assert (tmp_path / "a.mrc").read_bytes() == binary([MILL_CORRECTED])
    assert {name: (tmp_path / name).read_bytes() for name in OTHERS} == OTHERS


USUAL, SLIP = "650 _0 $aLighthouse keepers.", "650 _0 $aLighthouse kepeers."
SPLIT = {"old.mrc": binary({"a": USUAL, "b": USUAL, "c": USUAL}), "new.mrc": binary([SLIP])}


def test_filelint_compares_a_commit_with_the_rest(hook):
    done = hook("filelint", {**OTHERS, **SPLIT, "empty.mrc": b""}, only=["new.mrc"])
    assert (done.returncode, "exit code: 1" in done.stdout) == (1, True)
    assert all(each in done.stdout for each in ("(3 entries)", "Not consulted: empty.mrc"))


def test_the_settings_may_name_another_catalog(hook):
    narrower = {"filelint.toml": b'against = "other.mrc"', "other.mrc": binary({"m": MILL})}
    assert hook("filelint", SPLIT | narrower, only=["new.mrc"]).returncode == 0


def test_filelint_fix_corrects_only_the_commit(hook, tmp_path):
    hook("filelint-fix", {"a.mrc": binary([MILL]), "b.mrc": binary([MILL])}, only=["a.mrc"])
    contents = [(tmp_path / name).read_bytes() for name in ("a.mrc", "b.mrc")]
    assert contents == [binary([MILL_CORRECTED]), binary([MILL])]


def test_filelint_sort_checks_the_lists_that_are_named(hook):
    done = hook("filelint-sort", {**OTHERS, "index.txt": b"Owls\nElks\nPike\n"}, files="^index")
    assert (done.returncode, "index.txt" in done.stdout) == (1, True)
    assert "notes.txt" not in done.stdout
