import pytest

from tests.exports import export

HEADINGS = [
    "100 1_ $aDu Bois, W. E. B.$q(William Edward Burghardt),$d1868-1963.",
    "600 10 $aDu Bois, W. E. B.$q(William Edward Burghardt),$d1868-1963$vBibliography.",
    "100 1_ $aDubois, Paul.",
    "100 1_ $aMcGill, Ann.",
    "100 1_ $aMacDonald, Tom.",
    "100 1_ $aO'Heron, Kate.",
    "100 1_ $aLefèvre, Zoé.",
    "100 1_ $aSørensen, Łucja.",
    "110 2_ $aReed & Marsh Company.",
    "110 2_ $aN.A.T.O.",
    "245 00 $aSt. Mary's mill.",
    "245 00 $aSaint Olaf and the ferry.",
    "245 00 $aBridges of the 19th century.",
    "245 00 $aTwenty-first century owls.",
    "245 04 $aThe mountaintop school : a history of its first years.",
    "245 00 $aWater mills of the fens.",
    "245 00 $aOld schools.",
    "245 00 $aMelʹnit︠s︡a. | with=880 00 $6245-01$aМельница на болоте.",
    "245 00 $a北京的桥梁",
    "650 _0 $aSchools.",
]


@pytest.fixture
def find(filelint):
    export("a.mrc", HEADINGS)

    def found(words, *flags):
        done = filelint("browse", "a.mrc", "--find", words, "--format", "jsonl", *flags)
        assert done.status < 2, done.err
        return [row["heading"] for row in done.rows]

    return found


@pytest.mark.parametrize(
    ("words", "opening"),
    [
        ("WEB Dubois", "Du Bois, W. E. B. (William Edward Burghardt), 1868-1963"),
        ("W.E.B. Du Bois", "Du Bois"),
        ("paul du bois", "Dubois, Paul"),
        ("MacGill", "McGill"),
        ("Tom McDonald", "MacDonald"),
        ("Mac Gill", "McGill"),
        ("oheron", "O'Heron"),
        ("zoe lefevre", "Lefèvre"),
        ("Z. Lefèvre", "Lefèvre"),
        ("lucja sorensen", "Sørensen"),
        ("reed and marsh co.", "Reed & Marsh"),
        ("NATO", "N.A.T.O."),
        ("Saint Marys", "St. Mary's"),
        ("st olaf", "Saint Olaf"),
        ("nineteenth century", "Bridges"),
        ("21st century", "Twenty-first"),
        ("mountain top", "The mountaintop"),
        ("the mountaint", "The mountaintop"),
        ("history years", "The mountaintop"),
        ("watermills", "Water mills"),
        ("the water mills in the fens", "Water mills"),
        ("watre mills", "Water mills"),
        ("water mills of the moors", "Water mills"),
        ("melnitsa", "Melʹnit︠s︡a"),
        ("мелница", "Мельница"),
        ("桥梁", "北京"),
        ("schools", "Schools"),
    ],
)
def test_the_heading_that_is_meant_comes_first(find, words, opening):
    assert find(words)[0].startswith(opening)


@pytest.mark.parametrize("words", ["", "***", '"', "NOT NEAR(", "20th", "zebra OR x*", "\udcff"])
def test_words_that_match_nothing_find_nothing(find, words):
    assert find(words) == []


def test_a_search_keeps_to_its_index_and_its_limit(find):
    assert find("du bois", "--index", "subject") == [
        "Du Bois, W. E. B. (William Edward Burghardt), 1868-1963--Bibliography"
    ]
    assert len(find("du bois", "--limit", "2")) == 2
