"""The Library of Congress's bulk files in MADS/RDF JSON-LD: one JSON object to a line.

Each object has an `@id` and a `@graph` of nodes. The heading is the node whose `@id` ends with the
object's. Its variants and its neighbours are other nodes of the same graph.
"""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from filelint._errors import FilelintError
from filelint._formats import limits
from filelint._headings.authority_entry import AuthorityEntry, AuthorityHeading, authority_heading
from filelint._record import DELIMITER, Field

_Node = dict[str, Any]

_TAGS = {
    "madsrdf:PersonalName": "100",
    "madsrdf:FamilyName": "100",
    "madsrdf:CorporateName": "110",
    "madsrdf:ConferenceName": "111",
    "madsrdf:Title": "130",
    "madsrdf:Temporal": "148",
    "madsrdf:Topic": "150",
    "madsrdf:Geographic": "151",
    "madsrdf:GenreForm": "155",
}
_MARC_KEY = re.compile(r"(\d{3})(..)(\$[a-z].*)", re.DOTALL)
_SUBFIELD_SIGN = re.compile(r"\$(?=[a-z])")
# A deletion note names the heading that took this one's place: "covered by the name heading {…}".
_NAMED_IN_NOTE = re.compile(r"\{([^{}]+)\}")
_WHAT_TO_GET = "Use the file whose name ends in madsrdf.jsonld.gz, from id.loc.gov/download."


def is_json_ld(head: bytes) -> bool:
    return bool(re.search(rb'"@(?:context|graph|id)"\s*:', head[:2000]))


def mads_entries(blocks: Iterable[bytes], file: str) -> Iterator[AuthorityEntry]:
    for number, line in enumerate(_lines(blocks, file), 1):
        if not line.strip():
            continue
        try:
            entry = _entry(json.loads(line))
        except (ValueError, RecursionError):
            raise FilelintError(
                f"{file}, line {number:,}: this is not one whole JSON object. If the file was cut "
                f"short or reformatted, download it again. {_WHAT_TO_GET}"
            ) from None
        except (LookupError, TypeError, AttributeError):
            raise FilelintError(
                f"{file}, line {number:,}: this is not a heading in MADS. {_WHAT_TO_GET}"
            ) from None
        if entry:
            yield entry


def _lines(blocks: Iterable[bytes], file: str) -> Iterator[bytes]:
    rest, count = b"", 0
    for block in blocks:
        *lines, rest = (rest + block).split(b"\n")
        count += len(lines)
        yield from lines
        if len(rest) > limits.RECORD_BYTES:
            raise FilelintError(
                f"{file}, line {count + 1:,}: the line has over {limits.RECORD_BYTES:,} bytes, "
                f"which is the limit for one heading. {_WHAT_TO_GET}"
            )
    yield rest


def _entry(line: _Node) -> AuthorityEntry | None:
    """Raises LookupError, TypeError or AttributeError if the line does not have the right shape."""
    nodes = {node["@id"]: node for node in line["@graph"] if "@id" in node}
    own = next((node for name, node in nodes.items() if name.endswith(line["@id"])), None)
    if own is None or not any(kind.startswith("madsrdf:") for kind in _each(own["@type"])):
        raise LookupError("no node in MADS")
    number = line["@id"].rpartition("/")[2]
    heading = _heading(own)
    if heading is None or number.endswith("-781"):  # the same place again, as a subdivision
        return None

    def linked(*names: str) -> tuple[AuthorityHeading, ...]:
        links = (link for name in names for link in _each(own.get(name)))
        found = (_heading(nodes.get(link["@id"], link)) for link in links if "@id" in link)
        return tuple(filter(None, found))

    if "madsrdf:DeprecatedAuthority" in _each(own["@type"]):
        note = _text(own.get("madsrdf:deletionNote"))
        if "identical" in note:  # The heading is still good. Only its record has moved.
            return AuthorityEntry(heading, (number,))
        named = tuple(map(AuthorityHeading, _NAMED_IN_NOTE.findall(note)))
        if "name heading" in note:  # It needs a name's tag, which the note does not give.
            named = tuple(each._replace(tag="1XX") for each in named)
        return AuthorityEntry(heading, (number,), (), True, linked("madsrdf:useInstead") or named)
    variants = linked("madsrdf:hasVariant", "madsrdf:hasEarlierEstablishedForm")
    if heading.text.startswith("--"):
        variants = tuple(AuthorityHeading("--" + v.text.lstrip("-"), "480") for v in variants)
    return AuthorityEntry(heading, (number,), variants)


def _heading(node: _Node) -> AuthorityHeading | None:
    if coded := _MARC_KEY.fullmatch(_text(node.get("bflc:marcKey"))):
        field = Field(coded[1], coded[2], _SUBFIELD_SIGN.sub(DELIMITER, coded[3]))
        if heading := authority_heading(field):
            return heading
    label = _text(node.get("madsrdf:authoritativeLabel") or node.get("madsrdf:variantLabel"))
    if not label:
        return None
    collections = _each(node.get("madsrdf:isMemberOfMADSCollection"))
    if any(each["@id"].endswith("Subdivisions") for each in collections):
        return AuthorityHeading(f"--{label}", "180")
    tags = (_TAGS[kind] for kind in _each(node.get("@type")) if kind in _TAGS)
    return AuthorityHeading(label, next(tags, ""))


def _each(value: Any) -> list[Any]:
    """JSON-LD writes one value without the brackets of a list."""
    return value if isinstance(value, list) else [] if value is None else [value]


def _text(value: Any) -> str:
    """Return the first of the values, each of which is a string or an object that holds one."""
    for each in _each(value):
        text: str = (each["@value"] if isinstance(each, dict) else each).strip()
        return text
    return ""
