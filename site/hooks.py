"""What the manual takes from the product when it is built, so that the two cannot disagree.

- The pages of rule_docs/, with their examples worked.
- commands.md, from each command's help.
- A link into rule_docs/, which is right in a checkout, goes to the page that is made from there.
- A fenced `run` block: its commands are run beside the samples, and shown with their output.
- A fenced `side-by-side` block: its headings, sorted under each code and, with `index=`, system.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from itertools import zip_longest
from pathlib import Path
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))  # An example is read here just as the tests read it.

from filelint._cli.app import COMMANDS  # noqa: E402
from filelint._orders.codes.registry import CODES, comparable_codes, get_code  # noqa: E402
from filelint._orders.systems.index import Indexed, SystemIndex  # noqa: E402
from filelint._orders.systems.registry import SYSTEMS, get_system  # noqa: E402
from filelint._output.rule_pages import Page, code_of_folder, example_line, pages  # noqa: E402
from filelint._output.system_pages import system_page  # noqa: E402
from tests.lint.linting import field, findings  # noqa: E402
from tests.orders.codes.ordering import entry  # noqa: E402

FOLDERS = ("lint", "lc1971", "ala1942", "lc1980", "chicago")
COMPLETION = (
    "This is each command's own help. To have the Tab key complete commands, flags and names, run "
    "`filelint --install-completion` once, and open a new terminal."
)
LINT_RULES = (
    "# Checks\n\nA check judges each case, so its findings may differ in "
    "[severity](../../checking.md#severities) and in [fix](../../checking.md#fixes), "
    "and some have no fix.\n"
)
NOT_BUILT = (
    '<!doctype html><html lang="en"><title>filelint.html is not here</title><p>This copy of the '
    "manual was built without filelint.html. The command <code>site/build</code> makes both.</html>"
)
RULE_DOCS = re.compile(r"(?<=\]\()((?:\.\./)*)\.\./\.\./rule_docs/(\w+)/([\w.-]+\.md)?")
FENCED = re.compile(r"^```(run|side-by-side|order|flagged|quiet)\b(.*)\n((?s:.*?))^```", re.M)


def on_config(config: MkDocsConfig) -> None:
    def expanded(item: Any) -> Any:
        if isinstance(item, list):
            return [expanded(part) for part in item]
        if isinstance(item, dict):
            return {title: expanded(part) for title, part in item.items()}
        folder = item.removeprefix("rules/")
        if folder not in FOLDERS:
            return item
        return [f"{item}/index.md", *(f"{item}/{page.name}.md" for page in pages(folder))]

    config.nav = expanded(config.nav)


def on_files(files: Files, config: MkDocsConfig) -> None:
    made = {"commands.md": commands_page(), "filelint.html": NOT_BUILT}
    for folder in FOLDERS:
        made[f"rules/{folder}/index.md"] = index_page(folder)
        for page in pages(folder):
            made[f"rules/{folder}/{page.name}.md"] = rule_page(page)
    made |= {f"systems/{name}.md": rule_page(system_page(name)) for name in SYSTEMS}
    for path, content in made.items():
        files.append(File.generated(config, path, content=content))


def on_page_markdown(markdown: str, **_: object) -> str:
    return FENCED.sub(lambda block: worked(block, None), RULE_DOCS.sub(made_from, markdown))


def made_from(link: re.Match[str]) -> str:
    up, folder, name = link.groups("index.md")
    return f"{up}{'' if folder == 'systems' else 'rules/'}{folder}/{name}"


def commands_page() -> str:
    sections = (f"## {name}\n\n```run\nfilelint {name} --help\n```\n" for name in COMMANDS)
    return f"# Commands\n\n{COMPLETION}\n\n" + "\n".join(sections)


def index_page(folder: str) -> str:
    is_lint = folder == "lint"
    header = ("Rule", "In short", "Severity", "Fix")[: 4 if is_lint else 2]
    rows = [
        (f"[{page.heading}]({page.name}.md)", page.summary, *page.severity_and_fix)[: len(header)]
        for page in pages(folder)
    ]
    return (LINT_RULES if is_lint else f"# The rules of {folder}\n") + table(header, rows)


def rule_page(page: Page) -> str:
    return f"# {page.heading}\n\n" + FENCED.sub(lambda block: worked(block, page), page.markdown)


def worked(block: re.Match[str], page: Page | None) -> str:
    word, lines = block[1], [line for line in block[3].split("\n") if line.strip()]
    options = dict(option.split("=") for option in block[2].split())
    if word == "run":
        return transcript(lines)
    if word == "side-by-side":
        return side_by_side(lines, options.get("index"), options.get("code", CODES[0]))
    in_code = code_of_folder(page.folder) if page and page.folder in FOLDERS[1:] else CODES[0]
    if page and page.folder == "systems":
        return in_index(lines, get_system(page.name).indexes[options["index"]])
    code, system = options.pop("code", in_code), options.pop("system", None)
    vocabulary = options.pop("vocabulary", "")
    chosen = "".join(f" --option {name}={value}" for name, value in options.items())
    under = f" under `--code {code}{chosen}`" if chosen or code != in_code else ""
    under += f" with `--system {system}`" if system else ""
    under += f" with a vocabulary that holds only {cell(vocabulary)}" if vocabulary else ""
    if word == "order":
        filing = get_code(code, options)
        rows = [(shown(line), cell(filing.files_as(entry(line).heading))) for line in lines]
        return table((f"In filing order{under}", "Files as"), rows)
    if word == "quiet":
        return table((f"Not reported{under}",), [(shown(line),) for line in lines])
    choices = {"code": code, "options": options, "system": system, "vocabulary": vocabulary}
    found = findings(*lines, rule=page and page.name, **choices)
    said = {one.position: f"**{one.severity}**: {cell(one.message)}" for one in found}
    rows = [(shown(line), said.get(number, "")) for number, line in enumerate(lines, 1)]
    return table((f"Reported{under}", "filelint says"), rows)


def side_by_side(lines: list[str], index: str | None, code: str) -> str:
    """Under the code and those like it; and, given an index, in each system that has it."""
    columns = {
        name: sorted(lines, key=lambda line, name=name: get_code(name).key(*entry(line)[:2]))
        for name in (code, *comparable_codes(code))
    }
    tables = [columns]
    if index:
        systems = [each for each in map(get_system, SYSTEMS) if index in each.indexes]
        tables.insert(0, {each.name: as_indexed(lines, each.indexes[index]) for each in systems})
    return "".join(
        table(tuple(each), [map(plainly, row) for row in zip_longest(*each.values(), fillvalue="")])
        for each in tables
    )


def as_indexed(lines: list[str], index: SystemIndex) -> list[str]:
    """Those that the index holds, in its order."""
    keys = {
        line: index.key(Indexed.alone(field(line))) for line in lines if index.holds(field(line))
    }
    return sorted(keys, key=keys.__getitem__)


def plainly(line: str) -> str:
    """A heading without its coding, except a nonfiling indicator."""
    if not re.match(r"\d{3} .. \$", line):
        return cell(example_line(line)[0])
    count = f" <small>(nonfiling {line[5]})</small>" if line[:3] == "245" and line[5] != "0" else ""
    return cell(entry(line).heading.text) + count


def in_index(lines: list[str], index: SystemIndex) -> str:
    texts = (index.text(Indexed.alone(field(line))) for line in lines)
    spaced = (f"<code>{cell(re.sub('^ ', '␣', text))}</code>" for text in texts)
    return table(
        (f"In {index.title}", "Files as"), list(zip(map(shown, lines), spaced, strict=True))
    )


def transcript(lines: list[str]) -> str:
    """Each command stands apart from what it prints, so that the copy button takes it alone."""
    text = ""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "samples", Path(folder, "samples"))
        own = {"FILELINT_CACHE_DIR": str(Path(folder, ".cache")), "COLUMNS": "84"}
        for line in lines:
            done = subprocess.run(
                [sys.executable, "-m", *shlex.split(line)],
                cwd=folder,
                env=os.environ | own | {"PYTHONUTF8": "1", "PYTHONUNBUFFERED": "1"},
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
            )
            if done.returncode not in (0, 1) or "Traceback" in done.stdout:
                raise PluginError(f"`{line}` failed:\n{done.stdout}")
            text += f"```sh\n{line}\n```\n\n"
            if printed := done.stdout.strip("\n"):
                text += f"```{{ .text .no-copy .printed }}\n{printed}\n```\n\n"
    return text


def shown(line: str) -> str:
    heading, about = example_line(line)
    return f"<code>{cell(heading)}</code>" + (f"<br><small>{cell(about)}</small>" if about else "")


def cell(text: str) -> str:
    """Text that neither Markdown nor HTML will take for markup."""
    return re.sub(r"[&<>|*_`\[\]\\]", lambda mark: f"&#{ord(mark[0])};", text)


def table(header: tuple[str, ...], rows: list[Any]) -> str:
    lines = [header, ("---",) * len(header), *rows]
    return "\n" + "".join(f"| {' | '.join(line)} |\n" for line in lines)
