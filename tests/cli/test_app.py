"""What holds for every command. Signals, pipes and code pages need a process of their own."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from filelint import __version__
from filelint._cli.app import COMMANDS
from filelint._cli.reading import expanded
from tests.exports import MILL, binary, export

COMMAND = [sys.executable, "-m", "filelint"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and /dev")


def run(*arguments, **environment):
    return subprocess.run([*COMMAND, *arguments], capture_output=True, env=os.environ | environment)


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example(filelint, name):
    shown = filelint(name, "--help").out
    assert f"\n    filelint {name} " in shown
    assert "list[str]" not in shown


def test_version(filelint):
    assert filelint("--version")[:2] == (0, f"filelint {__version__}\n".encode())


def test_completion_offers_the_codes():
    asked = {"COMP_WORDS": "filelint key --code ala", "COMP_CWORD": "3"}
    done = run(_FILELINT_COMPLETE="complete_bash", **asked)
    assert done.stdout.split() == [b"ala1942", b"ala1942-small"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("sort absent.mrc", "absent.mrc"),
        ("key x --config absent.toml", "filelint: absent.toml: No such file or directory."),
        ("key x --code lc1917", 'Did you mean "lc1971"?'),
        ("key x --option umlaut", "NAME=VALUE"),
        ("key x --cdoe lc1971", "--code"),
        ("key x --format xml", "jsonl"),
        ("sort x --jobs 0", "--jobs"),
    ],
)
def test_a_job_that_cannot_be_done_ends_with_2(filelint, arguments, message):
    done = filelint(*arguments.split())
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_a_key_waits_for_nothing_heavy():
    imported = run(
        "key", "The mill", "--format", "text", PYTHONPROFILEIMPORTTIME="1"
    ).stderr.split()
    assert b"typer" in imported
    assert not {b"pymarc", b"rich", b"jinja2", b"multiprocessing"} & set(imported)


def test_a_code_page_spoils_neither_text_nor_json():
    text = run("explain", "Łódź", PYTHONIOENCODING="cp437")
    assert (text.returncode, text.stderr) == (0, b"")
    data = run("key", "Łódź", "--format", "jsonl", PYTHONIOENCODING="cp437").stdout
    assert json.loads(data.decode())["heading"] == "Łódź"


@posix_only
@pytest.mark.parametrize(("stop", "status"), [("pipe", 141), ("interrupt", 130)])
def test_a_closed_pipe_and_ctrl_c_end_quietly(tmp_path, stop, status):
    path = tmp_path / "long.txt"
    path.write_text("The mill on the marsh and other stories\n" * 6000)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    heeding = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen([*COMMAND, "sort", path], **pipes, **heeding) as process:
        process.stdout.readline()
        if stop == "pipe":
            process.stdout.close()
        else:
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        assert (process.wait(), process.stderr.read()) == (status, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_is_told_once():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, "key", "x"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (2, b"filelint: No space left on device.\n")


def test_running_out_of_memory_is_told_plainly(filelint, monkeypatch):
    def exhausted(*_, **__):
        raise MemoryError

    monkeypatch.setattr("filelint._cli.commands.check.check_files", exhausted)
    done = filelint("check", export("a.mrc", [MILL]))
    assert (done.status, "ran out of memory" in done.err) == (2, True)


def test_on_windows_an_existing_name_is_no_wildcard(filelint, monkeypatch):
    export("export[1].mrc", [MILL])
    export("export1.mrc", [MILL])
    monkeypatch.setattr("filelint._cli.reading.sys", SimpleNamespace(platform="win32"))
    assert expanded(["export[1].mrc", "export[2].mrc"]) == ["export[1].mrc", "export[2].mrc"]
    assert expanded(["export[1]*"]) == ["export[1].mrc"]
    assert filelint("check", "export[1].mrc", "--fix").status == 0
    assert Path("export1.mrc").read_bytes() == binary([MILL])
    assert filelint("check", "*.mrc", "--fix").status == 0
    assert Path("export1.mrc").read_bytes() != binary([MILL])


def test_a_likely_wrong_command_is_given_the_right_one(filelint):
    assert "check FILE --fix" in filelint("fix", "a.mrc").err
    assert filelint("check", "-h").out == filelint("check", "--help").out


def test_a_folder_with_no_marc_is_never_all_clear(filelint, tmp_path):
    (tmp_path / "notes.txt").write_text("Owls\n")
    done = filelint("check", ".", "--marc-only", "--format", "github")
    assert (done.status, "holds no MARC" in done.err) == (2, True)


def test_help_lists_the_most_used_flags_first_in_short_groups(filelint):
    groups = filelint("check", "--help").out.partition("Most used:\n")[2].split("\n\n")
    assert "--fix " in groups[0] and "--jobs" not in groups[0]
    assert max(group.count("\n  --") for group in groups) <= 10


def test_in_and_against_are_one_flag(filelint):
    Path("a.txt").write_text("Water mills\n" * 3)
    Path("b.txt").write_text("Watermills\n")
    for command in (("check", "b.txt", "--format", "jsonl"), ("explain", "Water mills")):
        found = filelint(*command, "--in", "a.txt")
        assert found == filelint(*command, "--against", "a.txt") != filelint(*command)


def test_a_baseline_is_sought_from_the_wrong_command(filelint):
    done = filelint("report", "a.mrc", "--write-baseline", "known.jsonl")
    assert (done.status, "filelint check FILE --write-baseline" in done.err) == (2, True)
