"""What every subcommand shares: how its arguments are taken, and how it ends when it fails."""

import dataclasses
import errno
import os
import re
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from inspect import Parameter, Signature, signature
from typing import Any

import typer
from typer.core import TyperCommand

from filelint._cli.help import grouped
from filelint._errors import FilelintError
from filelint._output.terminal import remark

FOUND, FAILED, _PIPE_CLOSED = 1, 2, 141
_FLAG = re.compile(r"--?|-[a-z]|--[a-z][a-z-]*(=.*)?")
_NO_EFFECT_ON_RESULTS = ("jobs", "no_cache")
_NOT_A_FLAG = "\0"  # no argument can hold it
_JARGON = re.compile(r"\s+\[(?:required|x>=1)]|\{(?=[A-Z])|(?<=[A-Z])\}")
_TYPE_NAME = re.compile(r"<(?:list\[str]|str)>")
# Of a repeated flag only the last counts, which here would silently drop a change.
_USE_A_TABLE = "For several changes, list them under the columns old and new, and use --table FILE."
_ONCE_IN_CHANGE = {
    "--old": _USE_A_TABLE,
    "--new": _USE_A_TABLE,
    "--table": "Put all the rows in one table.",
    "--undo": "Undo one log at a time, the newest first.",
}


class Command(TyperCommand):
    """It refuses a repeated change. Its help has the flags in groups, and no Python types."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        if self.name == "change":
            _, _, in_order = self.make_parser(ctx).parse_args(list(args))
            _refuse_repeated_change(in_order)
        return super().parse_args(ctx, args)

    def get_usage(self, ctx: Any) -> str:
        return _JARGON.sub("", super().get_usage(ctx))

    def format_options(self, ctx: Any, formatter: Any) -> None:
        records = [(each, each.get_help_record(ctx)) for each in self.get_params(ctx)]
        described = [(each, record) for each, record in records if record]
        arguments = [record for each, record in described if each.param_type_name == "argument"]
        flags = [
            (_long_name(each), record) for each, record in described if record not in arguments
        ]
        for title, rows in {"Arguments": arguments, **grouped(self.name or "", flags)}.items():
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows)

    def get_help(self, ctx: Any) -> str:
        text = _JARGON.sub("", super().get_help(ctx))
        return _TYPE_NAME.sub(lambda name: " " * len(name[0]), text)


def _refuse_repeated_change(options: Sequence[Any]) -> None:
    for option, count in Counter(options).items():
        if count > 1 and (advice := _ONCE_IN_CHANGE.get(_long_name(option))):
            remark(f"filelint: {_long_name(option)} can be given only once. {advice}")
            raise typer.Exit(FAILED)


def _long_name(option: Any) -> str:
    return str(next(name for name in option.opts if name.startswith("--")))


def flags_given(context: typer.Context, *groups: Any) -> list[str]:
    """Return the flags of these dataclasses as they would be typed, for a command to run next."""
    values = {name: value for group in groups for name, value in vars(group).items()}
    words: list[str] = []
    for option in context.command.params:
        given = None if option.name in _NO_EFFECT_ON_RESULTS else values.get(option.name or "")
        for value in given if isinstance(given, list | tuple) else [given] if given else []:
            words += [_long_name(option)] if value is True else [_long_name(option), str(value)]
    return words


def as_headings(arguments: Sequence[str]) -> list[str]:
    """Marks the arguments that begin with a dash but are no flags, such as "-ing forms"."""
    return [_NOT_A_FLAG + a if a[:1] == "-" and not _FLAG.fullmatch(a) else a for a in arguments]


def command_of(function: Callable[..., None]) -> Callable[..., None]:
    """The function as Typer is to see it, with each dataclass of flags spread into its members."""
    groups: dict[str, Any] = {}
    parameters: list[Parameter] = []
    for name, parameter in signature(function).parameters.items():
        if dataclasses.is_dataclass(parameter.annotation):
            groups[name] = parameter.annotation
            parameters += signature(groups[name]).parameters.values()
        else:
            parameters.append(parameter)

    def command(**given: Any) -> None:
        given = {name: _unmarked(value) for name, value in given.items()}
        gathered = {
            name: group(**{flag.name: given.pop(flag.name) for flag in dataclasses.fields(group)})
            for name, group in groups.items()
        }
        _ending_well(lambda: function(**given, **gathered))

    spread = Signature([each.replace(kind=Parameter.KEYWORD_ONLY) for each in parameters])
    command.__signature__ = spread  # type: ignore[attr-defined]
    command.__annotations__ = {each.name: each.annotation for each in parameters}
    return command


def _unmarked(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_unmarked, value))
    return value.removeprefix(_NOT_A_FLAG) if isinstance(value, str) else value


def _ending_well(work: Callable[[], None]) -> None:
    try:
        try:
            work()
        finally:
            sys.stdout.flush()
    except FilelintError as error:
        remark(f"filelint: {error}")
        raise typer.Exit(FAILED) from error
    except MemoryError:
        remark(
            "filelint: The computer ran out of memory, so the job was not finished. No file is "
            "left half written. Close other programs, or try again with --jobs 1."
        )
        raise typer.Exit(FAILED) from None
    except OSError as error:
        raise typer.Exit(_report(error)) from error


def _report(error: OSError) -> int:
    """Say what went wrong, unless the reader of a pipe merely stopped; return the exit status."""
    closed = errno.EINVAL if sys.platform == "win32" else errno.EPIPE
    pipe_closed = error.errno in (errno.EPIPE, closed) and not error.filename
    if not pipe_closed:
        place = f"{error.filename}: " if error.filename else ""
        remark(f"filelint: {place}{error.strerror or error}.")
    try:
        sys.stdout.flush()
    except OSError:  # Python would try again as it exits, and complain
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return _PIPE_CLOSED if pipe_closed else FAILED
