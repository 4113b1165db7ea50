import gzip
import json
import re
import shlex
from pathlib import Path

import pytest
from markupsafe import Markup

from filelint._formats.paths import find_files
from filelint._jobs.decisions.decisions import Decision, Decisions, Item
from filelint._jobs.decisions.file import write_decisions
from filelint._jobs.report import cases as cases_module
from filelint._jobs.report import groups
from filelint._jobs.report.job import review_catalog
from filelint._output.html import report
from filelint._settings import Settings
from filelint._store.entries import Catalog
from tests.catalogs import record, write_catalog


@pytest.fixture
def made(filelint, tmp_path):
    def make(*records, flags=()):
        done = filelint("report", write_catalog(tmp_path / "catalog.mrk", *records), *flags)
        assert done.status == 0, done.err
        return done.out

    return make


def figure(page, name):
    return Markup(re.search(f'id="{name}">(.*?)</', page)[1]).striptags()


def items(page):
    """The decisions, and then the headings that are only listed."""
    rest = page.rpartition("</article>")[2]
    return decisions(page) + re.findall(
        r'<li class="case".*?</div>\s*</li>\s*(?=<li|</ol)', rest, re.DOTALL
    )


def decisions(page):
    return re.findall(r"<article.*?</article>", page, re.DOTALL)


def cases(page):
    return [json.loads(each) for each in re.findall("data-case='(.*?)'", page)]


def headings(page):
    return [case["item"][1] for case in cases(page)]


def words(html):
    return Markup(html).striptags()


def drawers(item):
    lists = re.findall(r"<figure.*?</figure>", item)
    return [re.findall(r"<li[^>]*><bdi>(.*?)</bdi>", each) for each in lists]


def titles(*texts):
    return [record(n, f"245 00 $a{text}") for n, text in enumerate(texts, 1)]


def buttons(item):
    return re.findall("<button.*?>(.*?)</button>", item)


def command(page, name="command"):
    return shlex.split(Markup(re.search(f'id="{name}">(.*)</pre>', page)[1]).unescape())[1:]


def no_decisions(folder):
    stored = {"format": "filelint-decisions", "version": 1, "items": []}
    (folder / "filelint-decisions.json").write_text(json.dumps(stored))


def test_the_figures_are_those_of_check(made, filelint):
    page = made(
        record(1, "245 00 $aThe mill  race."),  # two faults in one entry
        record(2, "245 00 $aOwls.", "100 1_ $aReed, Ann,$d1950-1890."),
        record(3, "245 00 $aTide  tables.", "100 1_ $aMcAdam, Jean."),  # stays put; a note
        record(4, "245 00 $aBees :$ba  story."),  # a note with a safe fix
    )
    rows = filelint("check", "catalog.mrk", "--format", "jsonl").rows
    safe = [row["severity"] for row in rows if row["fix"] == "safe"]
    assert (len(safe), safe.count("note")) == (4, 1)
    assert (figure(page, "misfiled-count"), len(decisions(page))) == ("2", 1)
    assert "filelint can fix 1 of them now. The other one needs your review." in words(page)
    # Two of the four fixes are in one field.
    assert figure(page, "to-change") == "3"
    assert "Would fix 3 fields in 3 records" in "".join(
        filelint("check", "catalog.mrk", "--diff")[2:]
    )
    assert len(items(page.partition('id="note"')[2])) == 1
    assert [' misfiled"' in item for item in items(page)].count(True) == 2


@pytest.mark.parametrize(
    ("field", "offered"),
    [
        ("710 2_ $aThe Harbor Society.", ["Apply", "Leave as is", "Edit", "Correct by hand"]),
        ("100 1_ $aReed, Ann,$d1950-1890.", ["Leave as is", "Edit", "Correct by hand"]),
        ("740 0_ $aTide  tables.", ["Leave as is", "Edit", "Correct by hand"]),
        ("100 1_ $aMcAdam, Jean.", ["Leave as is", "Edit", "Follow up"]),
        ("100 1_ $aDe la Mare, Anne.", ["Leave as is", "Follow up"]),
    ],
)
def test_an_item_offers_only_what_can_be_done(made, field, offered):
    [item] = items(made(record(1, "245 00 $aOwls", field)))
    assert buttons(item) == [*offered, "Comment"]


@pytest.mark.parametrize("severity", ["note", "warning"])
def test_a_form_to_refer_from_is_no_change(made, tmp_path, severity):
    (tmp_path / "filelint.toml").write_text(f'[severity]\nunspaced-initialism = "{severity}"')
    bodies = ("BBC", "IBM", "RCA")
    page = made(*(record(b, "245 00 $aOwls", f"710 2_ $a{b} Archives.") for b in bodies))
    assert "refer from B B C Archives" in words(items(page)[0])
    assert not re.search('value="mend" aria|<ins>|Would file', page)
    assert "No entry is filed in the wrong place" in page or "No fault was found" in page


def test_the_rules_prose_is_rendered_and_codes_are_named(made):
    page = made(record(1, "245 00 $aSalt & pepper", "100 1_ $aMcAdam, Jean."))
    text = Markup(page.partition("<main>")[2].partition("</main>")[0]).striptags()
    assert not re.search(r"[*`]| \| |language=", text)
    assert "<em>Mc</em>" in page.partition("<article")[0] + page.partition('id="rules"')[0]
    assert "ala1942 is the A.L.A. Rules" in text


def test_one_split_heading_over_many_records_is_one_item(made):
    forms = ["Water power$zEngland."] * 20 + ["Water power."] * 20 + ["Waterpower."] * 50
    page = made(*(record(n, "245 00 $aMills.", f"650 _0 $a{f}") for n, f in enumerate(forms)))
    [item] = items(page)
    assert "40 records" in item
    assert figure(page, "misfiled-count") == "40"


def test_the_drawers_hold_the_real_neighbours(made):
    page = made(*titles("Kilns", "Maps", "Moths", "Tea", "The mill", "Tides"))
    assert drawers(items(page)[0]) == [
        ["Moths", "Tea", "The mill", "Tides"],
        ["Kilns", "Maps", "The mill", "Moths", "Tea"],
    ]
    assert page.count("<summary>nonfiling-count</summary>") == 1


def test_a_heading_is_not_its_own_neighbour(made):
    now, corrected = drawers(items(made(*titles("Sails", "The tea")))[0])
    assert now == corrected == ["Sails", "The tea"]


def test_an_article_that_no_count_skips_is_drawn_where_systems_file_it(made):
    page = made(*titles("Kilns"), record(9, "245 00 $aVines", "710 2_ $aThe Harbor Society."))
    assert drawers(items(page)[0]) == [
        ["Kilns", "The Harbor Society.", "Vines"],
        ["Harbor Society.", "Kilns", "Vines"],
    ]
    assert re.search("Catalog systems file it as</span> <bdi[^>]*>THE HARBOR", page)
    assert "Files now" not in page


def test_a_move_between_groups_is_explained_though_the_words_stay(made):
    [item] = items(made(record(1, "245 00 $aOwls", "100 0_ $aReed, Ann,$d1901-1980.")))
    assert re.search("same words.*forename.*surname", item)


def test_an_entry_does_not_join_itself(made):
    work = "700 1_ $aReed, Ann.$tThe mill."
    alone = items(made(record(1, "245 00 $aOwls", work)))[0]
    assert "Would file" in alone
    assert "under this heading" not in alone
    second = record(2, "245 00 $aBees", "700 1_ $aReed, Ann.$tMill.")
    assert "Joins 1 other entry" in items(made(record(1, "245 00 $aOwls", work), second))[0]


def test_a_variant_title_takes_no_entry_from_the_drawer(made):
    page = made(record(1, "245 04 $aThe mill", "246 3_ $aThe mill"))
    assert "Joins 1 other entry" in items(page)[0]


def test_an_item_shows_every_heading_that_its_decision_touches(made):
    bodies = [f"710 2_ $aIBM Unit {letter}." for letter in "ABCDEFGH"]
    [item] = items(made(*(record(n, "245 00 $aOwls", body) for n, body in enumerate(bodies))))
    assert re.findall('<bdi class="own">IBM Unit (.)', item) == list("ABCDEFGH")
    assert "applies to “IBM” in every heading" in words(item)


def test_a_fault_in_words_that_do_not_file_is_no_misfiling(made):
    page = made(*titles("Owls :$ba caf \u0301e story.", "Caf \u0301e owls."))
    assert (figure(page, "misfiled-count"), len(cases(page))) == ("1", 2)


def test_a_heading_in_another_script_files_as_words_that_can_be_read(made):
    page = made(record(1, "245 00 $aKitab.", "880 00 $6245-01/r$aالكتاب الاول", language="ara"))
    shown = re.findall('<bdi class="files-as">(.*?)</bdi>', items(page)[0])
    assert shown == ["الكتاب الاول", "كتاب الاول"]
    assert items(page)[0].count("letter for letter") == 2


def test_the_command_in_the_report_makes_its_changes_and_no_others(made, filelint, tmp_path):
    catalog = titles("The mill", "Tide  tables")
    write_catalog(tmp_path / "old.mrk", *catalog)
    filelint("check", "old.mrk", "--write-baseline", "baseline.jsonl")
    (tmp_path / "filelint.toml").write_text('baseline = "baseline.jsonl"')
    page = made(*catalog, flags=["--ignore", "stray-space"])
    no_decisions(tmp_path)
    assert "+245 04 $aThe mill" in filelint(*command(page, "preview")).out
    filelint(*command(page))
    assert (tmp_path / "catalog.mrk").read_bytes() == (tmp_path / "old.mrk").read_bytes()
    corrected = (tmp_path / "catalog-corrected.mrk").read_text()
    assert "=245  04$aThe mill" in corrected
    assert "Tide  tables" in corrected


def test_the_corrected_copy_has_the_ending_and_encoding_of_the_catalog(filelint, tmp_path):
    text = titles("The café")[0].encode("cp850")
    (tmp_path / "spring 1.2.mrk.gz").write_bytes(gzip.compress(text))
    no_decisions(tmp_path)
    filelint(*command(filelint("report", "spring 1.2.mrk.gz", "--encoding", "cp850").out))
    corrected = gzip.decompress((tmp_path / "spring 1.2-corrected.mrk.gz").read_bytes())
    assert corrected == text.replace(b"=245  00", b"=245  04")


def test_several_files_are_said_to_be_changed_in_place(made, tmp_path):
    page = made(*titles("The mill"), flags=[write_catalog(tmp_path / "b.mrk", *titles("Owls"))])
    assert command(page)[-3:] == ["--fix", "--log", "changes.csv"]
    assert "changes the files themselves" in page


def test_the_rules_that_were_not_run_are_named(made):
    assert re.search("no authority records: .*Blind reference", made(*titles("Owls")))


def test_new_and_resolved_since_a_baseline(made, filelint, tmp_path):
    write_catalog(tmp_path / "old.mrk", *titles("The mill", "The ferry", "Owls"))
    filelint("check", "old.mrk", "--write-baseline", "baseline.jsonl")
    page = made(*titles("The mill", "Ferry", "The owls"), flags=["--baseline", "baseline.jsonl"])
    assert (figure(page, "new"), figure(page, "resolved")) == ("1", "1")
    assert figure(page, "misfiled-count") == "2"
    assert dict(
        zip(headings(page), re.findall(r'data-file.* data-age="(\w+)">', page), strict=True)
    ) == {
        "The mill": "known",
        "The owls": "new",
    }
    assert "<td><bdi>The ferry</bdi></td>" in page


def test_sentences_do_not_run_together(made):
    page = made(*titles("The mill", "Bees :$ba  story."), flags=["--ignore", "mac-prefix"])
    assert not re.search(r"[a-z]\.[A-Z\d]", page.partition("<main>")[2].partition('id="rules"')[0])


def test_an_approved_suggestion_is_waiting_for_filelint(made, tmp_path):
    catalog = record(1, "245 00 $aOwls.", "710 2_ $aThe Harbor Society.")
    named = cases(made(catalog))[0]["item"]
    item = dict(zip(("rule", "heading", "old", "new"), named, strict=True), decision="mend")
    stored = {"format": "filelint-decisions", "version": 1, "items": [item]}
    (tmp_path / "decided.json").write_text(json.dumps(stored))
    page = made(catalog, flags=["--decisions", "decided.json"])
    assert "filelint can fix it now" in words(page) and not decisions(page)
    assert "For filelint to change" in page


def test_no_rule_is_crowded_out_and_the_rest_is_accounted_for(made, monkeypatch):
    monkeypatch.setattr(groups, "MOST_CASES", 15)
    monkeypatch.setattr(groups, "HELD", 7)
    monkeypatch.setattr(cases_module, "HELD", 7)
    many = titles(*(f"The mill {'x' * n}" for n in range(1, 41)))
    page = made(*many, record(99, "245 00 $aOwls.", "100 1_ $aMcAdam, Jean."))
    assert len(items(page)) == 15
    assert "McAdam" in items(page)[-1]
    assert "lists 15 of 41 headings" in page
    assert '<td class="number">14</td><td class="number">26</td>' in page
    assert figure(page, "misfiled-count") == "40"


def test_items_are_dropped_until_the_page_fits(made, monkeypatch):
    catalog = titles(*(f"The mill {'x' * n}" for n in range(1, 41)))
    limit = len(made(*catalog).encode()) - 20_000
    monkeypatch.setattr(report, "LARGEST", limit)
    page = made(*catalog)
    assert len(page.encode()) <= limit
    assert f"lists {len(items(page))} of 40 headings" in page
    assert len(items(page)) > 10


def test_a_clean_catalog_and_a_list(made, filelint):
    assert "No fault was found" in made(*titles("Owls"))
    page = filelint("report", "-", stdin="Reed, Ann, 1950-1890\nOwls\n").out
    assert "2 headings checked" in page
    assert buttons(items(page)[0]) == ["Leave as is", "Correct by hand", "Comment"]
    assert "--fix" not in command(page)


def test_damage_is_on_the_first_screen(made):
    page = made(*titles("Owls"), record(2, "245 00 $aBees.").replace("=245", "stray line\n=24"))
    assert '<a href="#damage"' in page.partition('id="tools"')[0]


@pytest.mark.parametrize("command", ["report", "aids"])
@pytest.mark.parametrize("output", ["one.mrk", "other.mrk"])
def test_a_catalog_is_never_replaced_by_a_page(filelint, tmp_path, command, output):
    for name in ("one.mrk", "other.mrk"):
        write_catalog(tmp_path / name, *titles("Owls"))
    done = filelint(command, "one.mrk", "-o", output)
    assert (done.status, output in done.err) == (2, True)
    assert (tmp_path / output).read_text().startswith("=LDR")


def test_the_decisions_are_in_the_order_of_what_it_gains(made):
    filler = titles(*(f"Name {letter}" for letter in "abcdefghijklmnop"))
    page = made(
        *filler,
        record("stays", "245 00 $aOwls :$ba caf \u0301e story."),
        record("near", "245 00 $aVines", "700 1_ $aWeir, Ann.$tThe yew."),
        record("far", "245 00 $aVines", "710 2_ $aThe Harbor Society."),
        *(record(f"many{n}", "245 00 $aVines", "711 2_ $aThe Bee Congress.") for n in range(3)),
    )
    assert [each.split()[1] for each in headings(page)] == ["Bee", "Harbor", "Ann.", ":"]
    assert "misfiled by 17 places" in decisions(page)[1]  # the names, and Owls


def test_one_cause_is_one_item_whatever_the_article_or_its_language(made):
    works = [("The mill", "eng"), ("A ferry", "eng"), ("Der Teich", "ger"), ("Le moulin", "fre")]
    page = made(
        *(record(w, "245 00 $aOwls", f"700 1_ $aReed, Ann.$t{w}.", language=of) for w, of in works),
        record(9, "245 00 $aOwls", "710 2_ $aThe Harbor Society."),
    )
    assert sorted(len(cases(each)) for each in decisions(page)) == [1, 4]


def test_two_spellings_are_a_question_of_their_own_but_fuller_dates_are_one_habit(made):
    pairs = [
        ("650 _0 $aWater mills", "650 _0 $aWatermills"),
        ("650 _0 $aSea walls", "650 _0 $aSeawalls"),
    ]
    pairs += [
        (f"700 1_ $a{n},$d1901-1980.", f"700 1_ $a{n},$d1901-") for n in ("Reed, Ann", "Weir, Tom")
    ]
    fields = [field for usual, rare in pairs for field in (usual, usual, rare)]
    page = made(*(record(n, "245 00 $aOwls", field) for n, field in enumerate(fields)))
    assert sorted(len(cases(each)) for each in decisions(page)) == [1, 1, 2]
    assert all("split" in case for case in cases(page))


@pytest.mark.parametrize(
    ("usual", "rare", "text", "rival", "indicator"),
    [
        ("700 0_ $aHomer.", "700 1_ $aHomer.", "$aHomer", "$aHomer", "1"),
        ("830 _0 $aWeir papers ;$vno. 3.", "830 _0 $aWeir papers ;$v5.", "$v#", "$vno. #", ""),
        (
            "650 _0 $aOwls$vPeriodicals.",
            "650 _0 $aBees$vPeriodcals.",
            "$vPeriodcals",
            "$vPeriodicals",
            "",
        ),
    ],
)
def test_either_form_of_a_split_can_be_picked(made, usual, rare, text, rival, indicator):
    page = made(*(record(n, "245 00 $aOwls", f) for n, f in enumerate([usual] * 9 + [rare])))
    [case] = [case for case in cases(page) if case["item"][0] == "split-heading"]
    assert (case["text"], case["split"]["rival"], case["split"]["indicators"][0]) == (
        text,
        rival,
        indicator,
    )


def test_the_first_decisions_say_what_they_cover(made, monkeypatch):
    monkeypatch.setattr(report, "SHORT", 1)
    monkeypatch.setattr(report, "FEW_MORE", 0)
    bodies = [f"710 2_ $aThe {name} Society." for name in ("Harbor", "Bee", "Owl")]
    fields = [*bodies, "100 1_ $aReed, Ann,$d1950-1890."]
    page = made(*(record(n, "245 00 $aVines", field) for n, field in enumerate(fields)))
    short, _, later = page.partition('class="folded"')
    assert (len(decisions(short)), len(decisions(later))) == (1, 1)
    assert "cover 3 misfiled entries" in short


def test_a_record_is_named_by_its_title_and_failing_a_001_by_its_035(made):
    text = record(1, "035 __ $a(OCoLC)77", "100 1_ $aReed, Ann,$d1950-1890.", "245 10 $aBarn owls.")
    [item] = items(made(re.sub("=001.*\n", "", text)))
    assert "(OCoLC)77 Barn owls" in words(item)
    assert "in the file" not in item


def test_only_what_was_checked_and_is_gone_is_credited(made, tmp_path):
    def decision(heading, record, rule="initial-article", new=""):
        return Decision(Item(rule, heading, "The ", new), "mend", fields=3, record=record)

    decided = [
        decision("The Bee Society", "1"),
        decision("The Owl Society", "elsewhere"),
        decision("The Elm Society", "1", rule="stray-space"),
        decision("The Harbor Society", "1", new="another suggestion"),
    ]
    write_decisions(tmp_path / "decided.json", Decisions(decided))
    catalog = record(1, "245 00 $aOwls.", "710 2_ $aBee Society.", "710 2_ $aThe Harbor Society.")
    page = made(catalog, flags=["--decisions", "decided.json", "--ignore", "stray-space"])
    credited, _, unseen = page.partition('id="credited"')[2].partition('id="unseen"')
    assert (figure(page, "credit"), headings(page)) == ("3", ["The Harbor Society"])
    assert re.findall(r"The (\w+) Society", credited) == ["Bee"]
    assert re.findall(r"The (\w+) Society", unseen.partition("</table>")[0]) == ["Owl", "Elm"]


def test_a_page_for_a_reader_with_no_terminal_has_no_commands(tmp_path):
    write_catalog(tmp_path / "catalog.mrk", *titles("The mill"))
    review = review_catalog(Catalog(find_files([tmp_path])), Settings())
    with_commands, without = (report.report_page(review, each)[0] for each in (["a.mrk"], []))
    assert "filelint check" in with_commands
    assert not re.search(
        "filelint check|--fix", without.partition("<main>")[2].partition('id="rules"')[0]
    )


def test_with_a_system_what_moves_an_entry_there_comes_first(made):
    catalog = [record(n, "245 00 $aVines", "246 3_ $aThe bee") for n in range(9)]
    catalog += [record("x", "245 00 $aOwls", "710 2_ $aThe Harbor Society.")]
    assert headings(made(*catalog)) == ["The bee", "The Harbor Society"]
    page = made(*catalog, flags=["--system", "vufind"])
    assert headings(page) == ["The Harbor Society", "The bee"]
    assert len(decisions(page.partition("Faults that move no entry in VuFind")[2])) == 1
    assert "1 entry is filed in the wrong place in VuFind" in words(page)
    assert "--system vufind" in " ".join(command(page))


def test_one_remedy_is_one_item_whatever_the_evidence(made):
    names = ["$aPaul$bVI,$cPope", "$aAmr ibn Hind", "$aHarun,$cCaliph,$d763-809"]
    page = made(*(record(n, "245 00 $aOwls", f"100 1_ {name}") for n, name in enumerate(names)))
    [item] = decisions(page)
    assert len(cases(item)) == 3


def test_stray_forms_are_one_item_and_rival_forms_one_each(made):
    counts = {"Biography": 30, "Biograhy": 1, "Lighthouses": 30, "Lighthuses": 1}
    counts |= {"Water mills": 3, "Watermills": 2, "Sea birds": 3, "Seabirds": 2}
    fields = [f"650 _0 $a{subject}." for subject, n in counts.items() for _ in range(n)]
    page = made(*(record(n, "245 00 $aOwls", field) for n, field in enumerate(fields)))
    assert sorted(sorted(headings(item)) for item in decisions(page)) == [
        ["Biograhy", "Lighthuses"],
        ["Seabirds"],
        ["Watermills"],
    ]


def test_headings_under_two_tags_are_one_item_with_the_tag_marked(made):
    fields = ["651 _0 $aIsle of Wight."] * 2 + ["650 _0 $aIsle of Wight."]
    fields += ["650 _0 $aSea walls."] * 2 + ["651 _0 $aSea walls."]
    page = made(*(record(n, "245 00 $aOwls", field) for n, field in enumerate(fields)))
    [item] = decisions(page)
    assert sorted(re.findall("<mark>(.*?)</mark>", item)) == ["650", "651"]


def test_an_item_says_how_far_its_entries_are_out_of_place(made):
    catalog = [*titles("Kilns", "Maps", "Owls"), record(9, "245 00 $aVines", "710 2_ $aThe Guild.")]
    assert "1 misfiled by 3 places" in words(decisions(made(*catalog))[0])


def test_only_rules_that_need_authority_records_are_said_to_lack_them(made):
    assert "misfiled by system" not in made(*titles("Owls"))


@pytest.mark.parametrize("severity", ["warning", "note"])
def test_a_local_rule_is_one_item_with_its_message_and_its_page(made, tmp_path, severity):
    (tmp_path / "filelint.toml").write_text(
        '[[local-rules]]\nname = "old-term"\ntags = ["650"]\npattern = "Aeroplanes|Wireless"\n'
        f'replacement = "Gear"\nmessage = "We *never* use <b>."\nseverity = "{severity}"'
    )
    subjects = ["Aeroplanes.", "Wireless$xHistory."]
    page = made(*(record(n, "245 00 $aOwls", f"650 _0 $a{s}") for n, s in enumerate(subjects)))
    assert (len(cases(page)), page.count('<ol class="cases">')) == (2, 1)
    assert "We *never* use &lt;b&gt;." in page.partition("<main>")[2].partition('class="cases"')[0]
    assert 'href="#lint-old-term"' in page
    assert "library's own" in page.partition('id="lint-old-term"')[2]


def test_what_may_move_in_a_system_comes_before_what_does_not(made):
    catalog = [record(n, "245 00 $aVines", "246 3_ $aThe bee") for n in range(9)]
    catalog += [record("x", "245 00 $aOwls", "880 3_ $6246-00$aThe ant")]
    assert headings(made(*catalog, flags=["--system", "koha"])) == ["The ant", "The bee"]


def test_a_missing_heading_is_typed_for_one_record_alone(made, filelint, tmp_path):
    one, other = (record(n, "245 00 $aOwls", f"246 3_ $iVolume {n}") for n in (1, 2))
    assert "Edit" not in buttons(decisions(made(one, other))[0])
    page = made(one)
    assert "Edit" in buttons(decisions(page)[0])
    [case] = cases(page)
    typed = Decision(Item(*case["item"]), "type", text="$aBarn owls", record=case["record"])
    write_decisions(tmp_path / "decided.json", Decisions([typed]))
    name = write_catalog(tmp_path / "catalog.mrk", one, other)
    filelint("check", name, "--decisions", "decided.json", "--fix")
    assert (tmp_path / name).read_text(encoding="utf-8").count("Barn owls") == 1


def test_the_work_list_is_given_the_field_where_only_its_coding_changes(made):
    assert 'data-from="245 00 $aThe mill" data-to="245 04 $aThe mill"' in made(*titles("The mill"))


def saved_with(page, *decisions):
    """Write the file that the report would save, with these decisions."""
    stored = json.loads(re.search("data-earlier='(.*?)'", page)[1])
    items = [dict(zip(Item._fields, case["item"], strict=True)) | more for case, more in decisions]
    Path("decided.json").write_text(json.dumps(stored | {"items": items}))
    return "--decisions", "decided.json"


def test_the_count_of_changes_takes_in_what_a_picked_form_changes(made, filelint):
    subjects = ["Water mills."] * 5 + ["Watermills."]
    catalog = [record(n, "245 00 $aOwls", f"650 _0 $a{s}") for n, s in enumerate(subjects)]
    catalog.append(record("t", "245 00 $aThe mill"))
    first = made(*catalog)
    [split] = [case for case in cases(first) if "split" in case]
    pick = {"decision": "pick", "text": "$aWatermills", "replaces": ["$aWater mills"], "tag": "650"}
    flags = saved_with(first, (split, pick))
    assert (figure(first, "to-change"), figure(made(*catalog, flags=flags), "to-change")) == (
        "1",
        "6",
    )
    assert "Fixed 6 fields" in filelint("check", "catalog.mrk", *flags, "--fix").out


def test_a_safe_fix_that_a_record_cannot_take_is_not_promised(made):
    page = made(record(1, "245 00 $aThe mill").replace("=245", "stray line\n=245"))
    assert "filelint can fix" not in words(page.partition('id="tools"')[0].partition("<main>")[2])
    [item] = decisions(page)
    assert "filelint cannot make this change, because" in item and "Apply" not in buttons(item)


def test_a_follow_up_says_how_many_entries_misfiled_before_and_now(made):
    bodies = [f"710 2_ $aThe {name} Society." for name in ("Harbor", "Bee", "Owl")]
    catalog = [record(n, "245 00 $aVines", body) for n, body in enumerate(bodies)]
    first = made(*catalog)
    marks = [(case, {"decision": "hand", "record": case["record"]}) for case in cases(first)]
    flags = saved_with(first, *marks)
    corrected = [each.replace("The Bee", "Bee").replace("The Owl", "Owl") for each in catalog]
    page = made(*corrected, flags=flags)
    assert "At the last review, 3 entries were misfiled. Now 1 is." in words(page)
    assert figure(page, "credit") == "2"
    other = made(*corrected, flags=[*flags, "--code", "ala1942"])
    assert "cannot be compared" in other and figure(other, "credit") == "2"


@pytest.mark.parametrize("remembers_the_code", [True, False])
def test_under_another_code_an_untouched_heading_is_not_credited(made, remembers_the_code):
    names = ["De la Mare, Anne."] * 2 + ["Delamare, Anne."]
    catalog = [record(n, "245 00 $aOwls", f"700 1_ $a{name}") for n, name in enumerate(names)]
    first = made(*catalog, flags=["--select", "split-heading"])
    [case] = cases(first)
    flags = saved_with(first, (case, {"decision": "hand", "record": case["record"]}))
    if not remembers_the_code:
        stored = json.loads(Path("decided.json").read_text())
        kept = {name: stored[name] for name in ("format", "version", "items")}
        Path("decided.json").write_text(json.dumps(kept))
    page = made(*catalog, flags=[*flags, "--select", "split-heading", "--code", "ala1942"])
    assert (cases(page), 'id="credit"' in page, 'id="untouched"' in page) == ([], False, True)


@pytest.mark.parametrize(("dates", "is_credited"), [("1850-1890", True), ("1960-1890", False)])
def test_a_typed_heading_is_credited_only_if_its_fault_is_gone(made, filelint, dates, is_credited):
    first = made(record(1, "245 00 $aOwls", "100 1_ $aReed, Ann,$d1950-1890."))
    typed = {"decision": "type", "text": f"$aReed, Ann,$d{dates}", "record": "1"}
    flags = saved_with(first, (cases(first)[0], typed))
    before = filelint("report", "catalog.mrk", *flags).out
    assert ("filelint can fix it now" in words(before)) == is_credited
    filelint("check", "catalog.mrk", *flags, "--fix")
    after = filelint("report", "catalog.mrk", *flags).out
    assert ('id="credit"' in after, 'id="in-vain"' in after) == (is_credited, not is_credited)
