"""The language of a typed heading, and with it whether its first word is an article."""

from filelint._headings.articles.judgment import Article, find_article
from filelint._headings.heading import PERSONS, Guess, Heading
from filelint._headings.languages import guess_language
from filelint._headings.typed.weights import known_words
from filelint._tables import Tables

AN_ARTICLE, A_WORD = "an article", "an ordinary word"


def with_language(heading: Heading, tables: Tables) -> Heading:
    """The heading in its likeliest language, if it has none, and with the doubts about that."""
    # A bare personal name files alike in every language, and its words seldom show one.
    if heading.kind in PERSONS and not heading.title:
        return heading
    wording = " ".join(element.text for element in heading.title[:1] or heading.name)
    language, shown = heading.language, True
    if not language:
        language, shown = guess_language(_telling_words(wording, tables), tables)
    is_judged = bool(heading.title) and heading.title[0].nonfiling is None
    article = find_article(wording, language if shown else "", tables) if is_judged else None
    if article and not heading.language and _is_only_clue(article, wording, tables):
        article, shown = find_article(wording, "", tables), False
    other, doubts = "", []
    if article and language == "eng" and _is_english_word(article, wording, tables):
        doubts.append(Guess("element", A_WORD, AN_ARTICLE, words=article.word))
        heading = counting(heading, 0)
    elif article and not article.files:
        language = article.language if language == "eng" or not shown else language
        # Judged again in that language the word would seem certain, so the doubt is told here.
        if article.doubtful or (not heading.language and _may_be_english(article, wording, tables)):
            doubts.append(Guess("element", AN_ARTICLE, A_WORD, words=article.word))
    elif article and not shown and article.language != language:
        other = article.language
    guesses = doubts if heading.language else [Guess("language", language, other), *doubts]
    return heading._replace(
        language=heading.language or language, guesses=(*heading.guesses, *guesses)
    )


def counting(heading: Heading, nonfiling: int | None) -> Heading:
    """The heading with this count on its title; None leaves the first word to be judged."""
    first, *others = heading.title
    return heading._replace(title=(first._replace(nonfiling=nonfiling), *others))


def _telling_words(wording: str, tables: Tables) -> str:
    """Less what belongs to no language: the GA of Henry County, GA, and the Van of Van Gogh."""
    words = [word for word in wording.split() if len(word) < 2 or not word.isupper()]
    is_prefixed = len(words) > 2 and words[1][0].isupper()
    if is_prefixed and known_words(tables).classes.has(words[0], "sure-prefix"):
        words = words if find_article(wording, "", tables) else words[1:]
    return " ".join(words) or wording


def _is_only_clue(article: Article, wording: str, tables: Tables) -> bool:
    """Il is a French word too, but that is no reason to take Il Postino for French."""
    rest = wording[article.length :]
    return article.files and rest[:1].isupper() and not guess_language(rest, tables)[1]


def _is_english_word(article: Article, wording: str, tables: Tables) -> bool:
    """A foreign article that nothing confirms, before words that are all English: Die Hard."""
    return article.doubtful and not article.files and _may_be_english(article, wording, tables)


def _may_be_english(article: Article, wording: str, tables: Tables) -> bool:
    if article.language == "eng":
        return False
    known = known_words(tables)
    return all("english" in known.uses(word) for word in wording[article.length :].split())
