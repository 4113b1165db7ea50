from itertools import combinations

import pytest

from filelint._orders.codes.registry import CODES, get_code
from filelint._orders.reasons.decision import decide
from filelint._orders.reasons.edits import edits_between
from filelint._orders.reasons.search import StepSearch
from filelint._orders.trial import as_printed
from tests.orders.codes.ordering import entry, explained


@pytest.mark.parametrize(
    ("first", "second", "rule", "words"),
    [
        ("Bath, Ann, 1900-", "Bath (Me.)", "4", '"BATH". A surname comes before a place.'),
        ("Sea wall", "Seal", "1", "word by word"),
        ("9 lives", "10 days", "1.2", "by value"),
        ("9 lives", "9th wave", "16.3", "9 comes before 9TH"),
        ("The ferry", "Mills", "13", "initial article"),
        ("Sea-wall", "Seal", "12", "hyphen"),
        ("Roe, Ida, 1801-1850", "Roe, Ida, 1900-", "16.7", "1801-1850 comes before 1900"),
        ("Mills--Wages", "Mills--Belgium", "5.7", "before a geographic subdivision"),
        ("Roe, Ida | title=Ash", "Roe, Ida | title=Elm", "8", "so the title decides."),
        ("Roe, Ida", "Roe, Ida | title=Elm", "8", "no title"),
        ("Elm | date=1900", "Elm | date=1950", "8", "imprint date"),
        ("Roe, Ida", "Roe, Ida | role=subject", "7", "comes before a subject entry"),
    ],
)
def test_the_deciding_rule_is_named(first, second, rule, words):
    decision = decide(explained(first), explained(second))
    assert (decision.order, decision.rule) == (-1, rule)
    assert words in decision.why
    assert decide(explained(second), explained(first)) == decision._replace(order=1)


@pytest.mark.parametrize(
    ("first", "second", "is_said"),
    [
        ("651 _0 $aPeru$xMaps", "650 _0 $aPeru$xHistory", True),
        ("100 0_ $aRoe, Ida", "100 1_ $aRoe, Ann", True),
        ("651 _0 $aPeru", "650 _0 $aPests", False),
        ("100 1_ $aBath, Ann", "651 _0 $aBath (Me.)", False),
    ],
)
def test_an_order_that_hangs_on_unseen_coding_says_so(first, second, is_said):
    assert ("is coded as" in decide(explained(first), explained(second)).why) == is_said


def test_a_tie():
    assert decide(explained("The elm"), explained("Elm."))[::2] == (0, "9")


@pytest.mark.parametrize(
    ("code", "first", "second", "words"),
    [
        ("ala1942", "Peru--History--1700-1900", "Peru--History--1700-1750", "The longer period"),
        ("ala1942", "Peru--History--1700-", "Peru--History--1700-1750", "The longer period"),
        (
            "lc1971",
            "Peru--History--1700-1750",
            "Peru--History--1700-1900",
            "ends sooner, so it comes",
        ),
        ("lc1971", "651 _0 $aPeru$xMaps", "110 1_ $aPeru.$bNavy", "and all its subject subdiv"),
        ("lc1971", "130 0_ $aOwl (1802)", "245 00 $aOwl$h[microform]", "term for the medium"),
        ("ala1942-small", "Paul, Jo", "100 0_ $aPaul", "a person entered under forename"),
        ("ala1942-small", "Paul, Jo", "100 3_ $aPaul", "comes before a family."),
    ],
)
def test_the_reason_says_what_a_reader_cannot_see(code, first, second, words):
    decision = decide(explained(first, code), explained(second, code))
    assert decision.order == -1
    assert words in decision.why


def test_a_term_for_the_medium_qualifies_the_whole_title_wherever_it_stands():
    fields = "$aOwls.$h[microform]$nPart 1", "$aOwls.$nPart 1$h[microform]"
    assert len({explained(f"245 00 {field}", "lc1980").key for field in fields}) == 1


@pytest.mark.parametrize(
    ("first", "second", "rule"),
    [
        ("The Marsh mission journal", "The Marsh missionary bulletin", "1"),
        ("A mill", "The zoo", "1"),
        ("Ferry", "The mill", "1"),
        ("Mulberry", "Mülltonne", "1"),
        ("Mülltonne", "Mumps", "1.1.1"),
        ("Sea-wall", "Ships", "1"),
        ("O'Dea's ferry", "Odes", "1"),
        ("Oak", "O'Dea's ferry", "20"),
        ("Tides : a primer", "Tides of war", "1"),
        ("Tides : zones of the shore", "Tides of war", "3.3.4"),
        ("Bees and wasps", "Bees, wild and tame", "1.3.1"),
        ("Bees, ants and flies", "Bees at work", "1"),
    ],
)
def test_a_step_is_cited_only_if_the_order_hangs_on_it(first, second, rule):
    one, other = (explained(f"{text} | kind=title") for text in (first, second))
    assert decide(one, other)[::2] == (-1, rule)


def test_every_step_that_the_order_hangs_on_is_told():
    decision = decide(*(explained(text, "ala1942") for text in ("The McAdam story", "Madder")))
    assert decision.rule == "13b"
    assert [reason.rule for reason in decision.reasons] == ["7a", "13b", "1b"]
    assert 'The initial article "The" is skipped.' in decision.why
    assert 'So "McAdam" files as "MacAdam".' in decision.why


def test_a_tie_that_a_step_made_is_accounted_for():
    why = decide(explained("Tides : a primer"), explained("Tides : zones")).why
    assert why.startswith("The subtitle is ignored")


@pytest.mark.parametrize(
    ("first", "second", "ending"),
    [
        ("100 1_ $aHale, Zoe", "100 0_ $aHale X", '"HALE" followed by a comma comes before'),
        ("650 _0 $aArt$xTechnique", "650 _0 $aArt and war", "by a subdivision"),
        ("110 1_ $aSalem.$bMayor", "245 00 $aSalem days", "by a period"),
        ("110 1_ $aSalem$bMayor", "245 00 $aSalem days", "by a new subfield"),
        ("650 _0 $aMass (Physics)", "650 _0 $aMass media", "by a parenthesis"),
        ("100 0_ $aOdo$bII,$ccount", "100 0_ $aOdo Blanc", "by a numeral"),
    ],
)
def test_what_ends_an_element_is_named(first, second, ending):
    decision = decide(explained(first), explained(second))
    assert (decision.order, decision.rule) == (-1, "3")
    assert ending in decision.why


def test_an_order_that_rests_on_rough_romanizing_is_not_called_sure():
    assert "romanizes Arabic only roughly" in decide(explained("كتاب"), explained("Mills")).why
    assert "roughly" not in decide(explained("Мельница"), explained("Mills")).why


OPENINGS = ("", "The ", "A ", "Mc", "Mac", "St. ", "2 ", "X ")
ENDINGS = ("Adam", "Adam & Eve", "Adam II", "Adam 10", "Adam : yes", "Adam at sea", "Dr. Adam")
HEADINGS = [
    *(f"{opening}{ending} | kind=title" for opening in OPENINGS for ending in ENDINGS[:4]),
    *(f"{ending} | kind=title" for ending in ENDINGS[4:]),
    *("Adam, Sir Abel", "Adam, Ben, b. 1850", "Adam, Ben, 1900-", "Adam, Ben, ed.", "Adam--Maps"),
]


def deciding_steps(one, other):
    return list(StepSearch(one, other, as_printed).deciding_steps())


def order_without(step, code, pair):
    """By a code that is built without the step, and so shares nothing with what is tested."""
    steps = ([s for s in kind if s is not step] for kind in (code.heading_steps, code.word_steps))
    lesser = type(code)(
        code.name, "", code.options, code.tables, *steps, code.arrange, code.citations
    )
    one, other = (lesser.key(each.heading, each.work) for each in pair)
    return (one > other) - (one < other)


@pytest.mark.parametrize("name", CODES)
def test_the_rule_that_a_decision_cites_is_one_that_decides_it(name):
    code, by_steps = get_code(name), 0
    for one, other in combinations([code.explain(entry(line)) for line in HEADINGS], 2):
        pair, decision = (one.entry, other.entry), decide(one, other)
        steps = deciding_steps(one, other)
        for taken in steps:
            # A later step tidies away the marks that one leaves; those are tested above.
            if any(
                map(str.isalnum, "".join(map("".join, edits_between(taken.before, taken.after))))
            ):
                assert order_without(taken.action, code, pair) != decision.order, decision
        if decision.rule != decide(one, other, with_step=False).rule:
            by_steps += 1
            assert decision.rule in {taken.step.rule for taken in steps}
    assert by_steps > 50


@pytest.mark.parametrize("name", CODES)
def test_a_step_without_which_the_order_would_differ_is_never_passed_over(name):
    code, found = get_code(name), 0
    for one, other in combinations([code.explain(entry(line)) for line in HEADINGS[::2]], 2):
        pair, order = (one.entry, other.entry), decide(one, other).order
        cited = {taken.action for taken in deciding_steps(one, other)}
        for taken in one.taken + other.taken:
            changes_words = any(
                map(str.isalnum, "".join(map("".join, edits_between(taken.before, taken.after))))
            )
            if changes_words and order_without(taken.action, code, pair) != order:
                found += 1
                assert taken.action in cited, pair
    assert found > 10


@pytest.mark.parametrize(
    ("first", "second", "rule"),
    [
        ("600 30 $aHale family", "650 _0 $aHalls", "1b"),
        ("130 0_ $aOwl song.$lFrench", "630 00 $aOwl song", "30a"),
        ("130 0_ $aBible.$lFrench", "630 00 $aBible", "28b1"),
        ("130 0_ $aOwl song.$pDawn", "130 0_ $aOwl song.$pDusk", "30a"),
        ("130 0_ $aFerry.$lItalian", "245 00 $aFerry days", "30a"),
        ("130 0_ $aOwl song.$f1901", "130 0_ $aOwl song.$f1902", "30a"),
        ("130 0_ $aOwl song.$f1901", "245 00 $aOwl song days", "30a"),
        ("830 _0 $aOwl papers ;$vOP-a", "830 _0 $aOwl papers ;$vOP-b", "38a"),
    ],
)
def test_no_rule_is_cited_for_a_sort_of_heading_that_is_not_at_issue(first, second, rule):
    assert decide(explained(first, "ala1942"), explained(second, "ala1942"))[::2] == (-1, rule)


def test_a_dropped_subtitle_is_cited_before_an_accent():
    pair = "Café : zinc tables | kind=title", "Cafe life | kind=title"
    assert decide(*map(explained, pair)).rule == "3.3.4"


@pytest.mark.parametrize(
    ("code", "first", "second", "words"),
    [
        (
            "lc1971",
            "650 _0 $aArt",
            "Art--20th century",
            "comes before the one with a period subdivision.",
        ),
        (
            "lc1971",
            "Peru--History--To 1548",
            "Peru--History--1929-",
            '"To 1548" files by its years, 0-1548',
        ),
        ("lc1971", "Hale, Jo", "245 00 $aHale & Roe", '& files as "and".'),
        ("lc1971", "245 00 $aSea kale", "245 00 $aSea wall", 'with "SEA". "KALE" comes before'),
        ("lc1971", "Hale, Jo", "245 00 $aHale A B C", 'phrase "HALE A B C".'),
        ("lc1971", "Roe, Ida | title=Elm", "700 12 $aRoe, Ida.$tFir", "A title in a heading files"),
        ("lc1971", "700 12 $aRoe, Ida.$tAsh", "Roe, Ida | title=Elm", "A title in a heading files"),
        ("ala1942", "650 _0 $aOwls", "245 00 $aOwls", "A subject entry comes before a title."),
        (
            "ala1942",
            "Hale Roe, Jo",
            "245 00 $aHale days",
            "a compound surname comes before a title",
        ),
        ("ala1942", "600 10 $aRoe, Ida.$tElm", "600 10 $aRoe, Ida$xArt", "for one of the works"),
        ("ala1942", "630 00 $aBible$xUse", "130 0_ $aBible.$pPsalms", "Old Testament (PSALMS)"),
        ("lc1971", "600 10 $aRoe, Ida.$tElm", "600 10 $aRoe, Ida$xArt", "with a title (ELM)"),
        ("ala1942", "245 00 $a100 days", "245 00 $aOpen days", '100 is read as "one hundred"'),
        ("ala1942", "Hale Roe, Al, 1900-", "Hale Roe, Al, 1910-", 'with "HALE ROE, AL".'),
        (
            "lc1971",
            "Peru--History--War, 1801-1802",
            "Peru--History--1900-",
            "by its years, 1801-1802",
        ),
        ("lc1971", "Centre culturel", "Centre d'art", 'So "d\'art" files as "dart"'),
    ],
)
def test_a_reader_can_follow_the_reason_from_the_headings(code, first, second, words):
    decision = decide(explained(first, code), explained(second, code))
    assert decision.order == -1
    assert words in decision.why
    assert "headings are the same" not in decision.why


def test_a_step_that_neither_decides_nor_hides_a_word_is_not_told():
    decision = decide(explained("Art--1900-1950"), explained("Art--Émigrés, Well-known"))
    assert [reason.why.cause for reason in decision.reasons] == ["groups"]


def test_kanji_beside_kana_are_japanese():
    assert "romanizes Japanese" in decide(explained("東京の歴史"), explained("Mills")).why


@pytest.mark.parametrize(
    ("code", "first", "second", "rule"),
    [
        ("ala1942", "Roe, Ann", "Roe, Ida", "19"),  # 19b is for an initial before its own letter.
        ("ala1942", "700 1_ $aRoe, Ida.$tOwls", "600 10 $aRoe, Ida$xBibliography", "25"),
        ("ala1942", "600 10 $aRoe, Ida.$tOwls", "600 10 $aRoe, Ida$xBibliography", "25a5"),
        ("ala1942", "610 20 $aElm Club$xFinance", "245 00 $aElm Club news", "24a3"),
        ("ala1942", "710 2_ $aElm Club.$bBoard", "245 00 $aElm Club news", "24a3"),
        ("ala1942", "710 1_ $aPeru.$bSenado", "610 10 $aPeru.$bSenado$xRules", "31a1"),
        ("ala1942", "651 _0 $aPeru", "651 _0 $aPeru$xMaps", "31a2"),
        ("ala1942", "710 1_ $aPeru.$bCongress.$bSenate", "710 1_ $aPeru.$bCongress$n(9th)", "38e"),
        ("lc1980", "650 _0 $aOwls", "245 00 $aOwls", "4 of 1971"),
        ("lc1980", "651 _0 $aBath", "245 00 $aBath", "G100.3"),
    ],
)
def test_the_rule_that_is_cited_speaks_of_the_case(code, first, second, rule):
    decision = decide(explained(first, code), explained(second, code))
    assert (decision.order, decision.rule) == (-1, rule)


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        ("651 _0 $aElm (Me.)", "651 _0 $aElm (Me.)$xMaps", 'Both begin with "ELM (ME)".'),
        ("651 _0 $aElm (Los Andes)", "651 _0 $aElm (Los Rios)", 'with "ELM LOS". "ANDES"'),
        ("245 00 $aEdición crítica", "245 00 $aEdicion nueva", '"Edición" files as "Edicion"'),
        ("600 10 $aRoe, Ida.$tElm", "600 10 $aRoe, Ida", "the name without a title"),
    ],
)
def test_the_words_that_are_quoted_are_those_at_issue(first, second, words):
    assert words in decide(explained(first), explained(second)).why


def test_a_relator_is_quoted_once():
    why = decide(explained("700 1_ $aRoe, Ida,$eeditor."), explained("700 1_ $aRoe, Ida.$tAsh")).why
    assert why.count('"editor"') == 1


def test_a_topic_is_ranked_as_one_whatever_follows_it():
    pair = "650 _0 $aOwls, Barn$zPeru", "630 00 $aOwls (Film)"
    assert decide(*(explained(each, "lc1980") for each in pair)).rule == "4 of 1971"
    pair = "651 _0 $aPeru$xMaps", "650 _0 $aPeru$xArt"
    why = decide(*(explained(each, "ala1942") for each in pair)).why
    assert "A place comes before a topical subject." in why


def test_a_letter_after_a_persons_dates_is_no_caption():
    assert explained("Roe, Ida 1893-1962 n.", "ala1942").files_as.endswith(" N")


@pytest.mark.parametrize(
    ("code", "first", "second"),
    [
        ("ala1942", "The elm", "Elm."),
        ("ala1942", "100 1_ $aRoe, I.", "100 1_ $aRoe, I.$q(Ida)"),
        ("ala1942", "Þor | kind=title", "Tor | kind=title"),
        ("lc1971", "Æsop | kind=title", "Afar | kind=title"),
    ],
)
def test_where_a_code_is_silent_the_choice_is_ours_and_no_rule_is_cited(code, first, second):
    decision = decide(explained(first, code), explained(second, code))
    assert decision.rule == ""
    assert "filelint's choice" in decision.why


def test_a_code_that_is_not_silent_on_the_same_point_is_cited():
    decision = decide(*(explained(f"{text} | kind=title", "lc1980") for text in ("Æsop", "Afar")))
    assert decision.rule == "G100.2"
    assert "choice" not in decision.why
