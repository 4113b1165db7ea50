"""Work on every batch of records in the files of a run, on several cores where that pays.

for source, result in map_batches(partial(work, settings), sources, jobs, progress): ...
"""

import gc
import os
import signal
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from typing import Any, TypeVar

from filelint._errors import FilelintError
from filelint._formats.paths import Batch, Source
from filelint._store.worker_start import start_method

T = TypeVar("T")
R = TypeVar("R")
Progress = Callable[[int, float | None], None]  # records so far, and the share done if known

_ALONE = 0.3  # seconds: a job that ends sooner is not worth starting processes for
_SURELY_LONG = 8_000_000  # bytes
_AHEAD = 3  # tasks in hand for each worker
_MOST_WORKERS = 61  # Windows can wait on no more

_work: Callable[[Any], Any]  # in a worker, set once


def map_batches(
    work: Callable[[str, Batch], R],
    sources: Sequence[Source],
    jobs: int | None = None,
    progress: Progress | None = None,
    failed: Callable[[Source, FilelintError], None] | None = None,
    narrowed: Callable[[Source, Batch], Batch] | None = None,
) -> Iterator[tuple[Source, R]]:
    """`work(source.name, batch)` for each batch, in the order of the files, as `map_tasks` does it.

    If `failed` is given, it is told of a file that cannot be read on, and the next is taken up.
    If `narrowed` is given, it chooses the records of each batch that need the work.
    """
    handed_out: deque[tuple[Source, int, int]] = deque()

    def tasks() -> Iterator[tuple[str, Batch]]:
        for source in sources:
            for batch in _batches(source, failed):
                handed_out.append((source, len(batch.positions), batch.size))
                yield source.name, narrowed(source, batch) if narrowed else batch

    total = sum(source.size for source in sources)
    records = done = 0
    for result in map_tasks(partial(_on_batch, work), tasks(), jobs, is_long=total > _SURELY_LONG):
        source, count, size = handed_out.popleft()
        records, done = records + count, done + size
        if progress:
            progress(records, min(1.0, done / total) if total else None)
        yield source, result


def _batches(
    source: Source, failed: Callable[[Source, FilelintError], None] | None
) -> Iterator[Batch]:
    try:
        yield from source.batches()
    except (FilelintError, OSError) as error:
        if not failed:
            raise
        cause = f"{source.name}: {error.strerror}." if isinstance(error, OSError) else str(error)
        failed(source, FilelintError(cause))


def _on_batch(work: Callable[[str, Batch], R], task: tuple[str, Batch]) -> R:
    return work(*task)


def map_tasks(
    work: Callable[[T], R], tasks: Iterable[T], jobs: int | None = None, *, is_long: bool = False
) -> Iterator[R]:
    """`work(task)` for each task, in order for any number of `jobs`, with few tasks taken ahead.

    `work`, the tasks and the results must be picklable: a module's function will do, or a `partial`
    of one, which is sent to each worker once. With `jobs` None, a short job stays in this process
    and a long one takes every core. One that surely `is_long` is not tried alone first.
    """
    workers = min(jobs or _cores(), _MOST_WORKERS)
    alone_until = time.monotonic() + (0 if jobs or is_long else _ALONE)
    remaining = iter(tasks)
    for task in remaining:
        if workers > 1 and time.monotonic() >= alone_until:
            yield from _in_parallel(work, chain([task], remaining), workers)
        else:
            yield work(task)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_parallel(work: Callable[[T], R], tasks: Iterator[T], workers: int) -> Iterator[R]:
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
    from multiprocessing import get_context

    context = get_context(start_method())
    pool = ProcessPoolExecutor(workers, context, _start_worker, (work, gc.get_threshold()))
    pending: deque[Future[R]] = deque()
    unreadable: Exception | None = None
    try:
        while True:
            try:
                for task in islice(tasks, workers * _AHEAD - len(pending)):
                    pending.append(pool.submit(_run, task))
            except (FilelintError, OSError) as error:
                # What was read before it comes first, as it would in one process.
                unreadable, tasks = error, iter(())
            if not pending:
                break
            yield pending.popleft().result()
    except BrokenExecutor as error:
        raise FilelintError(
            "A worker process was stopped, perhaps for want of memory. Try again with --jobs 1."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)
    if unreadable:
        raise unreadable


def _start_worker(work: Callable[[Any], Any], collecting: tuple[int, int, int]) -> None:
    import threading

    global _work
    _work = work
    gc.set_threshold(*collecting)  # A spawned process does not inherit it.
    gc.freeze()  # Searching a forked parent's objects for cycles would copy all their pages.
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the main process to answer
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(task: Any) -> Any:
    return _work(task)
