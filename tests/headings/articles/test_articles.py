import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from filelint._headings.articles.by_language import IsArticle
from filelint._headings.articles.judgment import find_article
from filelint._tables import SHIPPED, Tables


def cases(text):
    return [line.strip().split(" ", 1) for line in text.strip().splitlines()]


def filed(text, language, tables=SHIPPED, **choices):
    article = find_article(text, language, tables, **choices)
    return text if article is None or article.files else text[article.length :]


# What does not file stands before the bar.
ARTICLES = """
    eng The |mill
    eng "The |mill" again
    eng ... the |mill
    eng The "|mill" again
    eng The |$5 mill
    eng The |in crowd
    eng A |U.S. policy for mills
    eng A |to-do list
    eng An |honest miller
    eng A |European mill
    eng Das |Mühlrad
    eng La |vie des meuniers
    eng I |vecchi mulini
    eng Die |Mühle am Bach
    fre The |mill
    fre A |history of mills
    fre L’|eau du moulin
    fre Un |moulin en Provence
    ger Die |in Bayern stehenden Mühlen
    ger Der |Ursprung der Mühle
    ger Der |Schatten des Müllers
    spa El |paso del molino
    ita Un'|altra ruota
    por Os |moinhos
    dut 't |Molentje
    nob Et |hjul
    hun Az |öreg malom
    gle An t-|uisce
    gla A' |chuibhle
    glv Yn |mwyllin
    bul Edna |melnitsa
    tgl Ang mga |gilingan
    mlt Ix-|xemx
    ara al-|ʻAjalah
    ara ash-|Shams
    ara ال|طاحونة القديمة
    heb ha-|Ṭaḥanah
    yid דאָס |ראָד
    gre Ο |μύλος
    grc Ἡ |μύλη
    gre Hē |mēchanē
    French Le |moulin
    und A |history of mills
"""
LOOKALIKES = """
    eng Theory of mills
    eng The
    eng A is for axle
    eng A Is For Axle
    eng A isn't for eel
    eng A & B milling
    eng A B C of mills
    eng A. B. Miller
    eng A-frame mills
    eng 'A' level milling
    eng A priori knowledge
    eng A l'ombre du moulin
    eng An Teller and her books
    eng An die Müllerin
    eng Die cutting for beginners
    eng I mind the mill
    eng To the mill
    eng As it turns
    eng Ha-ha
    eng Un-American mills
    eng UN report on mills
    eng Ye who grind
    eng Ye gentle millers
    eng Ye olde mille
    eng El Nino and the harvest
    eng LOS ANGELES MILLS
    eng La Verne and its mills
    eng De molendinis antiquis
    fre A travers champs
    fre Il était un moulin
    fre Des moulins et des hommes
    fre Une de trop
    ger Das ist die Mühle
    ger Dem Müller zum Dank
    ger Der Dichtung Schleier
    ger Der schönen Müllerin Lied
    ger Einer von uns
    ger Ein von allen
    ger A 7, Hamburg und zurück
    spa Los que muelen
    spa La Paz y sus molinos
    ita Uno dei mugnai
    swe Det var en kvarn
    nob Det regner på møllen
    ara ʻAn al-ṭawāḥīn
    ara as-Kitāb
    ara الف طاحونة
    rus O melʹnit︠s︡akh
    pol I tak dalej
"""


@pytest.mark.parametrize(("language", "marked"), cases(ARTICLES))
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_an_article_does_not_file(language, marked, form):
    marked = unicodedata.normalize(form, marked)
    assert filed(marked.replace("|", ""), language) == marked.partition("|")[2]


@pytest.mark.parametrize(("language", "text"), cases(LOOKALIKES))
def test_a_lookalike_files(language, text):
    assert filed(text, language) == text


def test_the_numeral_is_told_from_a_name():
    numeral = find_article("Un de nous", "fre", SHIPPED)
    assert (numeral.files, numeral.numeral) == (True, True)
    assert numeral.why.cause == "article-is-numeral"
    assert not find_article("En route", "fre", SHIPPED).numeral


def test_doubt_is_owned():
    assert find_article("La Cumbre", "spa", SHIPPED).doubtful
    assert not find_article("La cumbre", "spa", SHIPPED).doubtful


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("Die Mühle", IsArticle.LIKELY),
        ("Die Stadt", IsArticle.PERHAPS),
        ("Die Kirche im Tal", IsArticle.LIKELY),
        ("Die Ordnung im Tal", IsArticle.YES),
        ("Die Mühle im Tal", IsArticle.YES),
        ("Die Mühle im Tal und der Müller of Kent", IsArticle.LIKELY),
    ],
)
def test_a_word_of_the_records_language_is_an_article_only_on_ample_evidence(text, verdict):
    assert find_article(text, "eng", SHIPPED).verdict == verdict


def test_a_corporate_name():
    assert filed("The Mill Club", "eng", name=True) == "Mill Club"
    assert filed("La Société des meuniers", "fre", name=True) == "Société des meuniers"
    assert filed("La Mesa Mill Club", "eng", name=True) == "La Mesa Mill Club"


def test_a_library_adds_articles_and_phrases():
    tables = Tables(
        (("articles", ("Se", "Samoan", "")), ("phrases", ("The Who",)), ("phrases", ("",)))
    )
    assert filed("Se tala", "smo") == "Se tala"
    assert filed("Se tala", "smo", tables) == "tala"
    assert filed("The Who on tour", "eng", tables) == "The Who on tour"
    assert filed("The whole tour", "eng", tables) == "whole tour"


@given(
    st.sampled_from([row[0] for row in SHIPPED.rows("articles")]),
    st.sampled_from(["", " "]),
    st.text(max_size=12),
    st.sampled_from(["", "eng", "fre", "ger", "ara", "heb", "xyz"]),
)
def test_something_is_always_left_to_file(article, space, rest, language):
    assert filed(article + space + rest, language).strip()
