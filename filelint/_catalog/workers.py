"""Work on every batch of records in the files of a run, on several cores where that pays.

for source, result in map_batches(partial(work, settings), sources, jobs, progress): ...
"""

import os
import signal
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple, TypeVar

from filelint._errors import FilelintError
from filelint._readers.sources import Batch, Source

R = TypeVar("R")
Progress = Callable[[int, float | None], None]  # records so far, and the share done if known

_ALONE = 0.3  # seconds: a job that ends sooner is not worth starting processes for
_AHEAD = 3  # batches in hand for each worker
_MOST_WORKERS = 61  # Windows can wait on no more

_work: Callable[[str, Batch], Any]  # in a worker, set once


class _Task(NamedTuple):
    source: Source
    batch: Batch
    share: float | None


def map_batches(
    work: Callable[[str, Batch], R],
    sources: Sequence[Source],
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Iterator[tuple[Source, R]]:
    """`work(source.name, batch)` for each batch, in the order of the files, for any `jobs`.

    `work` and its results must be picklable: a module's function, or a `partial` of one. It is sent
    to each worker once. With `jobs` None, a short job stays in this process and a long one takes
    every core.
    """
    records = 0
    for task, result in _results(work, _tasks(sources), jobs):
        records += task.batch.count
        if progress:
            progress(records, task.share)
        yield task.source, result


def _tasks(sources: Sequence[Source]) -> Iterator[_Task]:
    sizes = [source.size for source in sources]
    total = 0 if None in sizes else sum(size or 0 for size in sizes)
    before = 0
    for source in sources:
        for batch in source.batches():
            yield _Task(source, batch, min(1.0, (before + batch.done) / total) if total else None)
        before += source.size or 0


def _results(
    work: Callable[[str, Batch], R], tasks: Iterator[_Task], jobs: int | None
) -> Iterator[tuple[_Task, R]]:
    workers = min(jobs or _cores(), _MOST_WORKERS)
    alone_until = time.monotonic() + (0 if jobs else _ALONE)
    for task in tasks:
        if workers > 1 and time.monotonic() >= alone_until:
            yield from _in_parallel(work, chain([task], tasks), workers)
        else:
            yield task, work(task.source.name, task.batch)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_parallel(
    work: Callable[[str, Batch], R], tasks: Iterator[_Task], workers: int
) -> Iterator[tuple[_Task, R]]:
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(work,))
    pending: deque[tuple[_Task, Future[R]]] = deque()
    unreadable: Exception | None = None
    try:
        while True:
            try:
                while len(pending) < workers * _AHEAD and (task := next(tasks, None)):
                    pending.append((task, pool.submit(_run, task.source.name, task.batch)))
            except (FilelintError, OSError) as error:
                unreadable = error  # what was read before it comes first, as in one process
            if not pending:
                break
            task, future = pending.popleft()
            yield task, future.result()
    except BrokenExecutor as error:
        raise FilelintError(
            "A worker process was stopped, perhaps for want of memory. Try again with --jobs 1."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)
    if unreadable:
        raise unreadable


def _start_worker(work: Callable[[str, Batch], Any]) -> None:
    import threading

    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the main process to answer
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(name: str, batch: Batch) -> Any:
    return _work(name, batch)
