"""Templates to whole pages: text escaped, styles and script inside, nothing left to fetch."""

import re
from base64 import b64encode
from collections.abc import Sequence
from datetime import date
from functools import cache
from hashlib import sha256
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, ModuleLoader, StrictUndefined
from markupsafe import Markup, escape

from filelint._orders.codes.registry import CODES, get_code
from filelint._orders.reasons.wording import cited
from filelint._output.terminal import visible
from filelint._text.message import counted
from filelint._version import __version__

_HERE = Path(__file__).parent
COMPILED_TEMPLATES = _HERE / "compiled_templates"
# Each heading is set apart with its own direction, so the marks that embed one are not needed.
_EMBEDDING = dict.fromkeys([*range(0x202A, 0x202F), *range(0x2066, 0x206A)])
RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_CAPTIONS = {
    "empty-key": "Nothing to file on",
    "mac-prefix": "Mac and Mc",
    "nonfiling-count": "Nonfiling indicator",
}
_QUOTED = re.compile('"([^"]*)"')


def render(template: str, styles: Sequence[str] = (), script: str = "", **values: object) -> str:
    """A page. `styles` and the words of `script` name files in assets/, beside page.css."""
    css, js = ("".join(map(asset, names)) for names in (("page.css", *styles), script.split()))
    # The browser is told to run nothing but these two, and to make no request.
    policy = f"default-src 'none'; img-src data:; style-src {digest(css)}; script-src {digest(js)}"
    today = date.today()
    return (
        environment()
        .get_template(template)
        .render(
            css=Markup(css),
            js=Markup(js),
            policy=policy,
            today=f"{today.day} {today:%B %Y}",
            version=__version__,
            **values,
        )
    )


def render_part(template: str, **values: object) -> str:
    """A piece of a page, for filelint.html to show."""
    return environment().get_template(template).render(**values)


def clipped(text: str, most: int = 120) -> str:
    """Cut short between words, or anywhere in text that has no spaces to speak of."""
    if len(text) <= most:
        return text
    end = max(text.rfind(" ", most // 3, most + 1), text.rfind("--", most // 3, most + 2))
    return (text[:end].rstrip(" ,;:") if end > 0 else text[:most]) + "…"


def codes_in(text: str) -> dict[str, str]:
    """The full title of each code that a text calls by its short name."""
    words = set(re.findall(r"[\w-]+", text))
    return {name: get_code(name).title for name in CODES if name in words}


def in_words(rule: str) -> str:
    """Return a check's name as a caption: Split heading."""
    return _CAPTIONS.get(rule) or rule.replace("-", " ").capitalize()


def _sentence(text: object) -> Markup:
    """Our words, with any right-to-left text that they quote kept from reordering them."""
    parts = [str(escape(readable(part))) for part in _QUOTED.split(str(text))]
    for at in range(1, len(parts), 2):
        quoted = parts[at]
        parts[at] = f"“<bdi>{quoted}</bdi>”" if RIGHT_TO_LEFT.search(quoted) else f"“{quoted}”"
        if quoted.endswith("."):  # One period ends both the heading and the sentence.
            parts[at + 1] = parts[at + 1].removeprefix(".")
    return Markup("".join(parts))


def readable(text: str) -> str:
    """Users' text with each control character written as <U+001B>."""
    return text if text.isprintable() else visible(text.translate(_EMBEDDING))


def _finalized(value: object) -> object:
    """Whatever a template prints: whole numbers in thousands, text without control characters."""
    if type(value) is int:
        return f"{value:,}"
    return readable(value) if type(value) is str else value


@cache
def environment() -> Environment:
    """filelint.html carries its templates compiled, which saves it time at every start."""
    is_compiled = COMPILED_TEMPLATES.is_dir()
    made = Environment(
        loader=ModuleLoader(COMPILED_TEMPLATES)
        if is_compiled
        else FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_finalized,
    )
    made.filters.update(cited=cited, clipped=clipped, counted=counted, sentence=_sentence)
    made.filters.update(in_words=in_words, file_name=lambda path: Path(path).name)
    made.filters.update(codes_in=codes_in)
    return made


def asset(name: str) -> str:
    return (_HERE / "assets" / name).read_text(encoding="utf-8")


def digest(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"
