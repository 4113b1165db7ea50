import pytest

from filelint._orders.codes.difference import CodeDifferences
from filelint._orders.codes.registry import get_code
from filelint._orders.reasons.difference import Differences
from filelint._orders.systems.registry import get_system
from filelint._record import Record
from tests.lint.linting import field
from tests.orders.codes.ordering import entry

WORKS = entry("240 10 $aWorks").heading._replace(kind="uniform-title")


def between(old, new, *pair, finder=CodeDifferences):
    found = finder(old, new).between(pair)
    assert found.old.order == -found.new.order != 0
    return found.cause


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(
    ("code", "one", "other", "whose", "rule"),
    [
        # Both codes drop the article or the accent, so neither is the cause.
        ("lc1980", "The tides : zones of the shore", "Tides of war", "lc1971", "3.3.4"),
        ("lc1980", "Cafés : zones of talk", "Cafés of Rome", "lc1971", "3.3.4"),
        ("ala1942", "The antics of owls", "Anti-war songs", "ala1942", "11c"),
        ("ala1942", "Hale, Jo | title=The 9 owls", "Hale, Jo | title=An elm", "ala1942", "9a"),
        ("ala1942", "Ports of US trade", "Ports of U.S. trade and law", "ala1942", "5a"),
        ("ala1942", "245 00 $aBeacon$h[microform]", "130 0_ $aBeacon (1802)", "ala1942", ""),
        ("lc1980", "Salt & sand", "Salt air", "lc1971", "18.1"),
        ("ala1942", "Tide Club (York) | kind=corporate", "Tide Club songs", "lc1971", "3"),
    ],
)
def test_the_cause_is_what_one_code_alone_does(code, one, other, whose, rule, backwards):
    names = (code, "lc1971") if backwards else ("lc1971", code)
    found = between(*map(get_code, names), entry(one), entry(other))
    assert (names[found.side == "new"], found.rule) == (whose, rule)


def test_where_each_code_has_its_own_groups_the_new_one_is_cited():
    codes = get_code("lc1971"), get_code("ala1942")
    pair = entry("110 1_ $aSalem.$bMayor"), entry("651 _0 $aSalem$xHistory")
    assert between(*codes, *pair)[:2] == ("new", "31a1")
    assert between(*reversed(codes), *pair)[:2] == ("new", "5.4")


def test_an_option_is_the_cause_and_not_the_steps_around_it():
    codes = get_code("ala1942"), get_code("ala1942", {"umlaut": "expand"})
    found = between(*codes, entry("245 04 $aDie Mühle"), entry("245 04 $aThe mug"))
    assert (found.side, found.rule) == ("new", "2b")


def test_a_uniform_title_that_one_code_passes_over():
    one, other = entry("Hale, Jo | title=Ash"), entry("Hale, Jo | title=Elm")
    one = one._replace(work=one.work._replace(uniform_title=WORKS))
    found = between(get_code("lc1971"), get_code("ala1942"), one, other)
    assert (found.side, found.rule) == ("old", "8.1")


def test_an_assumption_that_decides_nothing_is_not_told():
    pair = entry("McAdam and the 39 owls | kind=title"), entry("Mayflies")
    assert CodeDifferences(get_code("lc1971"), get_code("ala1942")).between(pair).assumed == ()


@pytest.mark.parametrize("backwards", [False, True])
def test_of_two_systems_departures_the_graver_is_the_cause(backwards):
    """FOLIO removes the article twice, which misfiles the title. Blacklight has only a quirk."""
    systems = [get_system(name).within("title") for name in ("folio", "blacklight")]
    titles = "245 02 $aA tale of A roads", "245 02 $aA tale of b roads"
    pair = [systems[0].entries(Record("", [field(title)]))[0] for title in titles]
    explained = [[system.explain(each) for each in pair] for system in systems]
    assert systems[0].departure(*explained) and systems[1].departure(*explained[::-1])
    found = between(*(systems[::-1] if backwards else systems), *pair, finder=Differences)
    assert (found.side, found.topic) == ("new" if backwards else "old", "article removed again")
