import pytest

from filelint._formats.paths import find_files
from filelint._jobs.aids import contents
from filelint._jobs.aids.job import make_aids
from filelint._jobs.aids.statements import statements_of
from filelint._orders.codes.registry import CODES, get_code, options_of
from filelint._settings import Settings
from filelint._store.entries import Catalog
from filelint._tables import SHIPPED
from tests.catalogs import record, write_catalog

TOPICS = ("Numerals", "Abbreviations", "Initials", "Prefixes", "Mac and Mc", "Hyphens")
CHOICES = [(code, {}) for code in CODES] + [
    (code, {option: value})
    for code in CODES
    for option, values in options_of(code).items()
    for value in values
]


@pytest.fixture
def aids(tmp_path):
    def make(*fields, code="lc1971", language="eng", **options):
        records = (record(n, "245 00 $aZinc.", f, language=language) for n, f in enumerate(fields))
        write_catalog(tmp_path / "catalog.mrk", *records)
        sources, settings = find_files([tmp_path]), Settings(code, tuple(options.items()))
        return make_aids(Catalog(sources), settings)

    return make


def test_every_code_and_option_has_a_statement_on_each_point_and_none_is_unused():
    rows = SHIPPED.rows("statements")
    expected = {topic for topic, *_ in rows}
    used = set()
    for code, options in CHOICES:
        topics = statements_of(get_code(code, options))
        assert set(topics) == expected, (code, options)
        assert all(topics[topic].advice for topic in TOPICS)
        used |= {statement.sentence for statement in topics.values()}
    assert used == {row[1] for row in rows}


@pytest.mark.parametrize(
    ("code", "options", "topic", "words"),
    [
        ("lc1971", {}, "Numerals", "in order of value"),
        ("ala1942", {}, "Numerals", "as they are spoken"),
        ("ala1942", {"umlaut": "expand"}, "Accents", "as ae, oe and ue"),
        ("lc1980", {}, "The sign &", "before any word"),
    ],
)
def test_the_sheet_speaks_for_the_code(code, options, topic, words):
    assert words in statements_of(get_code(code, options))[topic].sentence


@pytest.mark.parametrize(
    ("code", "before_st", "before_saint"),
    [("lc1971", "St. Ives harbor", "Saint Zita"), ("ala1942", "Stars", "St. Ives harbor")],
)
def test_an_information_card_stands_under_each_form(aids, code, before_st, before_saint):
    titles = ["Sails", "Saint Zita", "Salt", "St. Ives harbor", "St. Paul days", "Stars"]
    made = aids(*(f"740 0_ $a{title}" for title in titles), code=code)
    places = {card.opening.word: card.place for card in made.information}
    assert places == {"Saint": ("Sails", before_saint), "St.": ("Salt", before_st)}


def test_no_card_stands_under_the_english_word_for_a_foreign_abbreviation(aids):
    made = aids(*["740 0_ $aSt. Joris en de draak"] * 2, language="dut")
    assert [card.opening.word for card in made.information] == ["St."]


def test_each_topic_is_found_and_near_misses_are_not(aids):
    made = aids(
        "740 4_ $aThe 39 stairs",
        "710 2_ $aU.N. Library",
        "700 1_ $aDe la Mare, Anne",
        "650 _0 $aAnti-slavery societies",
        "740 0_ $aDe rerum natura",
        "740 0_ $aSea-green glass",
        "650 _0 $aEx-convicts",
        "700 1_ $aMacy, Ann",
        "700 1_ $aMcAdam, Jean",
        "710 2_ $aIBM",
    )
    assert {card.opening for card in made.information} == {
        ("Numerals", "0–9"),
        ("Initials", "U"),
        ("Prefixes", "De"),
        ("Mac and Mc", "Mac"),
        ("Mac and Mc", "Mc"),
        ("Hyphens", "Anti-"),
    }


def test_a_reference_is_made_only_where_it_leads_past_other_entries(aids):
    subjects = ["610 20 $aIBM.", "610 20 $aIBM$xHistory."]
    assert aids(*subjects).references == []
    [(reference, place)] = aids(*subjects, "740 0_ $aIan's day").references
    assert (reference.sought, reference.target, reference.entries) == ("I.B.M.", "IBM", 2)
    assert place == ("", "Ian's day")


def test_a_reference_does_not_lead_past_its_own_entries_alone(aids):
    names = ["700 1_ $aDeLisle, Ann"] * 2
    assert aids(*names).references == []
    assert len(aids(*names, "700 1_ $aDean, John").references) == 1


def test_a_name_is_run_together_only_where_the_catalog_has_that_form(aids):
    names = ["700 1_ $aDe Lisle, Ann", "700 1_ $aDean, John"]
    assert aids(*names).references == []
    [(reference, _)] = aids(*names, "700 1_ $aDelisle, Paul").references
    assert reference.sought == "Delisle, Ann"


def test_an_acronym_that_is_spoken_as_a_word_gets_no_reference(aids):
    bodies = [f"710 2_ $a{body} Archives." for body in ("NATO", "NBC", "NKVD", "Nab")]
    sought = [reference.sought for reference, _ in aids(*bodies).references]
    assert sought == ["N.B.C. Archives", "N.K.V.D. Archives"]


def test_a_card_has_an_example_in_its_own_form_if_there_is_one(aids):
    names = ["700 1_ $aMcAdam, Jean", "700 1_ $aMacLeod, Ian"]
    examples = [(card.opening.word, card.example) for card in aids(*names).information]
    assert examples == [("Mac", "MacLeod, Ian"), ("Mc", "McAdam, Jean")]
    assert [card.is_written_so for card in aids(names[0], names[0]).information] == [False, True]


def test_works_with_headings_of_their_own_are_among_a_bodys_publications(aids):
    fields = [
        "110 2_ $aHarbor Society.",
        "710 2_ $aHarbor Society.$tAnnals.",
        "710 2_ $aHarbor Society.$tZoning.",
        "610 20 $aHarbor Society$xHistory.",
        "710 2_ $aHarbor Society.$bLibrary.",
    ]
    [card] = aids(*fields * 3).arrangements
    assert (card.sequences[0].sorts, card.sequences[0].entries) == (("its own publications",), 9)


def test_one_reference_serves_for_headings_that_begin_alike(aids):
    made = aids("710 2_ $aIBM Archives.", "710 2_ $aIBM Press.", "740 0_ $aIan's day")
    [(reference, _)] = made.references
    assert (reference.target, reference.entries, reference.like_it) == ("IBM Archives", 2, 1)


def test_a_place_with_its_article_is_referred_to_from_its_name(aids):
    made = aids(*(f"650 _0 $aBirds$z{place}" for place in ("The Fens", "Essex", "Kent")))
    [(reference, place)] = made.references
    assert (reference.sought, reference.target) == ("Birds--Fens", "Birds--The Fens")
    assert place == ("Birds--Essex", "Birds--Kent")


def test_no_reference_leads_to_a_heading_that_ought_to_be_corrected(aids):
    bodies = ["1st Infantry", "Band", "Signals"]
    assert aids(*(f"710 1_ $aRuritania.$bArmy.$b{body}" for body in bodies)).references == []


def test_an_arrangement_card_passes_over_strays_and_quotes_the_commonest_heading(aids):
    subjects = ["Art", "Art$xTechnique", "Art$zFrance"] * 4 + ["Art$xAwards", "Art (Slang)"]
    [card] = aids(*(f"650 _0 $a{subject}." for subject in subjects)).arrangements
    assert [each.example for each in card.sequences] == ["Art", "Art--Technique", "Art--France"]


def test_an_arrangement_card_follows_the_code(aids):
    subjects = ["Art", "Art$xTechnique", "Art$zFrance", "Art, Modern"] * 3
    fields = [f"650 _0 $a{subject}." for subject in subjects]
    [card] = aids(*fields).arrangements
    assert [(sequence.sorts, sequence.entries) for sequence in card.sequences] == [
        (("works on the subject as a whole",), 3),
        (("subdivisions by topic or form",), 3),
        (("subdivisions by place",), 3),
        (("headings with a comma",), 3),
    ]
    assert card.sequences[0].by == ("author", "title", "date")
    # In one alphabet the same headings need no card, and neither does a short group.
    assert aids(*fields, code="ala1942", subjects="single-alphabet").arrangements == []
    assert aids(*fields[:8]).arrangements == []


def test_cards_come_by_the_entries_that_they_help_and_must_help_enough(aids, monkeypatch):
    monkeypatch.setattr(contents, "_ONE_IN", 8)  # 30 entries, so a card must help three
    names = ["Van Dam", "Van Elm", "Van Fen", "Van Gog", "De Ash", "De Bay", "De Cob"]
    names += ["La Rue", "La Tour", *["Le Bon"] * 6]
    made = aids(*(f"700 1_ $a{name}, Ann" for name in names))
    assert [(card.opening.word, card.entries) for card in made.information] == [
        ("Van", 4),
        ("De", 3),
    ]


def test_no_card_stands_under_a_full_word_that_the_catalog_lacks(aids):
    words = {
        code: {c.opening.word for c in aids("740 0_ $aMr. Weir", code=code).information}
        for code in ("lc1971", "ala1942")
    }
    assert words == {"lc1971": {"Mr."}, "ala1942": {"Mr.", "Mister"}}


def test_a_card_quotes_no_faulty_heading_no_placeholder_and_no_relator(aids):
    made = aids(
        "700 1_ $aVan Dam, Ann,$d1950-1890.",
        "700 1_ $aVan Elm, Jo,$eeditor.",
        "710 2_ $aThe Valley Club.",
        "740 0_ $aValleys <>",
        "740 0_ $aUrns",
    )
    [card] = made.information
    assert (card.example, card.place) == ("Van Elm, Jo", ("Urns", "Van Elm, Jo"))


def test_an_initialism_within_a_compound_gets_no_reference(aids):
    made = aids("650 _0 $aTCP/IP", "650 _0 $aTV-sets", "650 _0 $aTNT (Chemical)", "650 _0 $aTables")
    assert [reference.sought for reference, _ in made.references] == ["T.N.T. (Chemical)"]


def test_the_sheet_needs_no_catalog(filelint):
    done = filelint("aids", "--code", "ala1942", "--option", "umlaut=expand")
    assert (done.status, "as ae, oe and ue" in done.out) == (0, True)
    assert "Information cards" not in done.out


@pytest.mark.parametrize(
    ("fields", "against"),
    [
        (["710 2_ $aART Gallery.", "740 0_ $aApples"], "740 0_ $aArt in Kent"),
        (["700 1_ $aDeLisle, Ann", "700 1_ $aDean, John"], "700 1_ $aDe Lisle, Ann"),
    ],
)
def test_no_reference_spells_out_a_word_or_leads_away_from_a_heading(aids, fields, against):
    assert len(aids(*fields).references) == 1
    assert aids(*fields, against).references == []


def test_open_dates_keep_their_hyphen_before_a_dash(filelint):
    fields = "600 10 $aLane, Jo,$d1965-$xExhibitions.", "700 1_ $aMcAdam, Jean"
    done = filelint("aids", "-", stdin=record(1, "245 00 $aZinc.", *fields))
    assert "1965-—Exhibitions" in done.out
