"""Which record of the files each record of a log is. Where that is in doubt, none is chosen."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from pathlib import PureWindowsPath
from typing import NamedTuple, TypeVar

from filelint._formats.batches import Batch, RecordBatch
from filelint._jobs.change.log import LoggedRecord, identity_of, title_digest
from filelint._jobs.change.storing import digest_of

T = TypeVar("T")


class Candidate(NamedTuple):
    """A record of the files that has the number, or else the bytes, of a logged record."""

    file: str
    position: int
    identity: str
    title_digest: str
    digest: str


class Pairing(NamedTuple):
    pairs: dict[tuple[str, int], LoggedRecord]  # by file and position
    missing: list[LoggedRecord]  # no record has their number
    unclear: list[LoggedRecord]  # they have no number, or share it, and their bytes have changed


def sought_in(log: Iterable[LoggedRecord]) -> frozenset[str]:
    return frozenset(
        digest
        for each in log
        for digest in (
            [each.identity] if each.identity else [each.digest_before, each.digest_after]
        )
    )


def candidates_in(sought: frozenset[str], file: str, batch: Batch) -> list[Candidate]:
    assert isinstance(batch, RecordBatch), "only MARC files are changed"
    found = []
    for record, raw in zip(batch.records(), batch.stored, strict=True):
        identity = identity_of(record.id, record.system_number)
        if (identity or digest_of(raw)) in sought and not record.is_holdings:
            title = title_digest(record.title)
            found.append(Candidate(file, record.position, identity, title, digest_of(raw)))
    return found


def paired(log: Sequence[LoggedRecord], candidates: Iterable[Candidate]) -> Pairing:
    pairing = Pairing({}, [], [])
    by_identity = _grouped(sorted(candidates), lambda each: each.identity)
    for identity, logged in _grouped(log, lambda each: each.identity).items():
        group = _Group(logged, by_identity.get(identity, []))
        if identity and len(logged) == 1:
            group.pair_alike(lambda _: None)
        group.pair_by_bytes()
        if identity:
            group.pair_alike(lambda each: each.title_digest)
            group.pair_alike(lambda each: (each.title_digest, _name(each.file)))
        pairing.pairs.update(group.pairs)
        is_missing = identity and not group.free
        (pairing.missing if is_missing else pairing.unclear).extend(group.waiting.values())
    return pairing


class _Group:
    """The logged records that have one number, or none, and the records that they may be."""

    def __init__(self, logged: list[LoggedRecord], candidates: list[Candidate]) -> None:
        self.waiting = {id(each): each for each in logged}
        self.free = dict.fromkeys(candidates)
        self.pairs: dict[tuple[str, int], LoggedRecord] = {}

    def pair_alike(self, key: Callable[[LoggedRecord | Candidate], Hashable]) -> None:
        """Pair a logged record with a record wherever only those two have one key."""
        candidates = _grouped(self.free, key)
        for value, logged in _grouped(self.waiting.values(), key).items():
            if len(logged) == len(candidates.get(value, ())) == 1:
                self._pair(logged[0], candidates[value][0])

    def pair_by_bytes(self) -> None:
        """A change can make a record the twin of another, so the bytes alone may not tell."""
        by_digest = _grouped(self.free, lambda each: each.digest)
        for digest, logged in _grouped(self.waiting.values(), lambda e: e.digest_after).items():
            untouched = by_digest.get(digest, [])
            old_digests = sorted({each.digest_before for each in logged})
            restored = [each for old in old_digests for each in by_digest.get(old, ())]
            if len(untouched) == len(logged) and not restored:
                for pair in zip(logged, untouched, strict=True):
                    self._pair(*pair)
                continue
            at_position = _grouped([*restored, *untouched], lambda each: each.position)
            # First by file and position; then, since a copy has another name, by position alone.
            for needs_name in (True, False):
                for record in (each for each in logged if id(each) in self.waiting):
                    there = [
                        each
                        for each in at_position.get(record.position, ())
                        if each in self.free
                        and (not needs_name or _name(each.file) == _name(record.file))
                    ]
                    if len(there) == 1:
                        self._pair(record, there[0])
            for record in (each for each in logged if id(each) in self.waiting):
                same = [
                    each for each in by_digest.get(record.digest_before, ()) if each in self.free
                ]
                if same:  # It is as it was, wherever it stands now.
                    self._pair(record, same[0])

    def _pair(self, logged: LoggedRecord, candidate: Candidate) -> None:
        self.pairs[candidate.file, candidate.position] = self.waiting.pop(id(logged))
        self.free.pop(candidate, None)


def _name(file: str) -> str:
    return PureWindowsPath(file).name  # which takes either kind of slash


def _grouped(items: Iterable[T], key: Callable[[T], Hashable]) -> dict[Hashable, list[T]]:
    groups: dict[Hashable, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups
