"""Seeded property tests, and a way to run the command."""

import io
import json
import sys
from itertools import count
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from filelint._cli.app import run

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
_CACHES = count()


@pytest.fixture(autouse=True)
def cache(tmp_path_factory, monkeypatch):
    """Where a test's stores are kept, even by a command in another process."""
    folder = tmp_path_factory.getbasetemp() / f"cache-{next(_CACHES)}"
    monkeypatch.setenv("FILELINT_CACHE_DIR", str(folder))
    return folder / "indexes"


@pytest.fixture(autouse=True, scope="session")
def _cache_of_wider_fixtures(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FILELINT_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture
def every_store_is_kept(monkeypatch):
    """Even the smallest catalog goes through the cache."""
    monkeypatch.setattr("filelint._store.opening.WORTH_KEEPING", 0)


class Outcome(NamedTuple):
    status: int
    data: bytes  # standard output
    err: str

    @property
    def out(self):
        return self.data.decode()

    @property
    def rows(self):
        """The objects that `--format jsonl` printed."""
        return [json.loads(line) for line in self.out.split("\n") if line]


@pytest.fixture
def filelint(tmp_path, monkeypatch):
    """Run the command in this process, with `tmp_path` as the working folder.

    done = filelint("sort", "-", "--format", "jsonl", stdin="Zola\\nAdams\\n")
    done.status, done.out, done.err, done.rows
    """
    monkeypatch.chdir(tmp_path)

    def command(*arguments, stdin=b""):
        given = io.BytesIO(stdin.encode() if isinstance(stdin, str) else stdin)
        out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", newline="") for _ in range(2))
        with monkeypatch.context() as patch, pytest.raises(SystemExit) as ended:
            patch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(given), "utf-8"))
            patch.setattr(sys, "stdout", out)
            patch.setattr(sys, "stderr", err)
            patch.setattr(sys, "excepthook", sys.excepthook)  # Typer replaces it
            run([str(argument) for argument in arguments])
        out.flush()
        err.flush()
        return Outcome(ended.value.code or 0, out.buffer.getvalue(), err.buffer.getvalue().decode())

    return command
