import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unicodedata import normalize

import pytest

from filelint import FilelintError, check_file
from tests.exports import CLEAN, binary, export

RULE = {
    "name": "old-term",
    "tags": ["65X"],
    "pattern": r"\bWater-?wheels\b",
    "message": "We use *Waterpower* <here>.",
}
UNSAFE = ("--fix", "--unsafe-fixes")
OLD, NEW = "650 _0 $aWater-wheels$zPeru.", "650 _0 $aWaterpower$zPeru."


def settle(above="", **members):
    given = {name: value for name, value in (RULE | members).items() if value is not None}
    lines = [f"{name} = {json.dumps(value)}" for name, value in given.items()]
    Path("filelint.toml").write_text("\n".join([above, "[[local-rules]]", *lines]))


def found(filelint, *lines, flags=()):
    return filelint("check", export("a.mrc", lines), "--format", "jsonl", *flags).rows


def test_it_reports_the_fields_that_it_names(filelint):
    settle()
    (row,) = found(filelint, CLEAN, OLD, "245 00 $aWater-wheels.", "650 _7 $aElms.$2Water-wheels")
    assert (row["rule"], row["severity"], row["record"]) == ("old-term", "warning", "r2")
    assert (row["problem"], row["suggestion"]) == (RULE["message"], None)


def test_it_may_name_any_subfield_and_a_severity(filelint):
    settle(subfields=["2"], severity="error", pattern="^local$")
    rows = found(filelint, "650 _7 $alocal$2lcsh", "650 _7 $aElms.$2local")
    assert [(row["record"], row["severity"]) for row in rows] == [("r2", "error")]


def test_it_is_chosen_like_any_rule(filelint):
    settle()
    lines = [OLD, "700 1_ $aAsh,Ann."]
    assert [r["record"] for r in found(filelint, *lines, flags=["--select", "old-term"])] == ["r1"]
    assert [r["record"] for r in found(filelint, *lines, flags=["--ignore", "old-term"])] == ["r2"]
    assert 'Did you mean "old-term"' in filelint("check", "a.mrc", "--select", "old-trem").err
    settle('select = ["old-term"]\n[severity]\nold-term = "note"')
    assert [row["severity"] for row in found(filelint, *lines)] == ["note"]


def test_a_baseline_holds_it(filelint):
    settle()
    filelint("check", export("a.mrc", [OLD]), "--write-baseline", "known.jsonl")
    rows = found(filelint, OLD, OLD, flags=["--baseline", "known.jsonl"])
    assert [row["record"] for row in rows] == ["r2"]


def test_it_has_a_page(filelint):
    settle(replacement="Waterpower")
    page = filelint("rule", "old-term").out
    assert RULE["message"] in page and RULE["pattern"] in page and "--unsafe-fixes" in page
    assert "old-term" in filelint("rule").out
    log = json.loads(filelint("check", export("a.mrc", [OLD]), "--format", "sarif").out)
    assert "Waterpower" in log["runs"][0]["tool"]["driver"]["rules"][0]["fullDescription"]["text"]


def test_a_replacement_is_never_a_safe_fix(filelint):
    settle(replacement="Waterpower")
    filelint("check", path := export("a.mrc", [OLD]), "--fix")
    assert path.read_bytes() == binary([OLD])
    filelint("check", path, *UNSAFE)
    assert path.read_bytes() == binary([NEW])


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_accents_match_in_either_form_and_keep_theirs(filelint, form):
    settle(pattern="(Caf)és", replacement=r"\1étérias")
    line = "650 _0 $aThé$xCafés à Lyon."
    filelint("check", path := export("a.mrc", [normalize(form, line)]), *UNSAFE)
    assert path.read_bytes() == binary([normalize(form, line.replace("Cafés", "Cafétérias"))])


@pytest.mark.parametrize(("pattern", "replacement"), [("Water", "Waters"), ("^Water.*", "")])
def test_a_replacement_that_would_not_settle_or_leaves_nothing_is_withheld(
    filelint, pattern, replacement
):
    settle(pattern=pattern, replacement=replacement)
    done = filelint("check", path := export("a.mrc", [OLD]), *UNSAFE)
    assert (path.read_bytes(), "The rule's replacement" in done.out) == (binary([OLD]), True)


@pytest.mark.parametrize(
    ("pattern", "replacement", "after"),
    [
        ("^The ", "A ", "245 02 $aA mill."),
        ("^The ", "", "245 00 $amill."),
        ("mill", "weir", "245 04 $aThe weir."),
        ("^The mill", "Mills", "245 04 $aThe mill."),
    ],
)
def test_a_replacement_never_leaves_a_wrong_count(filelint, pattern, replacement, after):
    settle(tags=["245"], pattern=pattern, replacement=replacement)
    path = export("a.mrc", ["245 04 $aThe mill."])
    filelint("check", path, *UNSAFE, "--select", "old-term")
    assert path.read_bytes() == binary([after])


@pytest.mark.parametrize("name", ["a.mrc", "a.mrk"])
def test_a_replacement_is_stored_as_text(filelint, name):
    settle(replacement="US$ 5 {x} <&>")
    filelint("check", path := export(name, [OLD]), *UNSAFE, "--select", "old-term")
    headings = [row["heading"] for row in filelint("sort", path, "--format", "jsonl").rows]
    assert "US$ 5 {x} <&>--Peru." in headings


def test_two_rules_that_undo_each_other_come_to_an_end(filelint):
    back = (
        'name="back"\ntags=["650"]\npattern="Waterpower"\nreplacement="Water-wheels"\nmessage="x"'
    )
    settle(f"[[local-rules]]\n{back}", replacement="Waterpower")
    done = filelint("check", path := export("a.mrc", [OLD]), *UNSAFE)
    assert (path.read_bytes(), "undo each other" in done.out) == (binary([OLD]), True)


def test_a_message_is_closed_before_more_is_said(filelint):
    settle(message="Use Waterpower")
    assert found(filelint, OLD)[0]["message"].startswith("Use Waterpower. The entry files as")


LONG_TITLE = "245 00 $aInternational conference proceedings concerning environmental management /"


@pytest.mark.parametrize("flags", [(), ("--jobs", "2"), UNSAFE])
def test_a_slow_pattern_stops_the_run_and_names_its_rule(filelint, flags):
    settle(tags=["245"], pattern="^([A-Z]?[a-z]+ ?)+$", replacement="x")
    paths = [export(name, [LONG_TITLE]) for name in ("a.mrc", "b.mrc")]
    done = filelint("check", *paths, *flags)
    assert (done.status, 'The local rule "old-term" was stopped' in done.err) == (2, True)
    assert paths[0].read_bytes() == binary([LONG_TITLE])


@pytest.mark.usefixtures("filelint")
def test_a_slow_pattern_is_stopped_off_the_main_thread():
    settle(tags=["245"], pattern=r"^(\w+\s*)+$")
    path = export("a.mrc", [LONG_TITLE])
    with ThreadPoolExecutor() as pool, pytest.raises(FilelintError, match="old-term"):
        pool.submit(lambda: list(check_file(path, config="filelint.toml"))).result()


def test_a_message_about_systems_stays_whole_when_one_is_named(filelint):
    message = "Some systems hide this term, and a catalog system may drop it."
    settle(message=message)
    assert found(filelint, OLD, flags=["--system", "koha"])[0]["problem"] == message


def test_the_report_has_it_and_its_message_stays_text(filelint):
    settle(replacement="Waterpower")
    filelint("report", export("a.mrc", [OLD]), "-o", "report.html")
    page = Path("report.html").read_text(encoding="utf-8")
    assert 'id="lint-old-term"' in page and "&lt;here&gt;" in page and "<here>" not in page


@pytest.mark.usefixtures("filelint")
def test_the_api_runs_it():
    settle(replacement="Waterpower")
    (finding,) = check_file(export("a.mrc", [OLD]), config="filelint.toml", select=["old-term"])
    assert (finding.rule, finding.suggestion, finding.fix) == ("old-term", NEW, "unsafe")


def test_a_rule_that_can_see_no_field_says_so(filelint):
    settle(tags=["500"])
    assert "old-term checked nothing" in filelint("check", export("a.mrc", [OLD])).out


@pytest.mark.parametrize(
    ("members", "said"),
    [
        ({"pattern": "(Water"}, "pattern: It is not a regular expression: missing )"),
        ({"pattern": "[[:alpha:]]"}, "pattern: It is not a regular expression"),
        ({"pattern": "\bWater"}, "single quotation marks"),
        ({"replacement": r"\1"}, "replacement: It does not fit the pattern"),
        ({"pattern": "(a)", "replacement": "$1"}, "not as $1"),
        ({"replacement": r"a\037b"}, "control character"),
        ({"replacement": "Water$xPower"}, "$x would be stored as text"),
        ({"tags": ["65"]}, '"65" is not a tag'),
        ({"tags": ["856"]}, "856 holds no heading"),
        ({"tags": []}, "empty"),
        ({"subfields": ["?"]}, "subfields:"),
        ({"severity": "eror"}, 'Did you mean "error"'),
        ({"message": None}, '"message" is missing'),
        ({"mesage": "x"}, 'Did you mean "message"'),
        ({"name": "stray-space"}, "already in use"),
        ({"name": "a,b"}, "is not valid"),
    ],
)
def test_a_bad_rule_is_an_error_that_names_it(filelint, members, said):
    settle(**members)
    done = filelint("check", export("a.mrc", [OLD]))
    assert (done.status, said in done.err) == (2, True)
    assert f'filelint.toml: local-rules: rule "{(RULE | members)["name"]}"' in done.err
