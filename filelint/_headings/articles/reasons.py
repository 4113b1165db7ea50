"""What grammar and names show about a first word that is spelled like an article.

{word} is that first word, and {next} the word after it.
"""

from filelint._text.message import Template

IN_PHRASE = Template("article-in-phrase", '"{word}" is part of "{phrase}", and files.')
LETTER = Template("article-is-letter", '"{word}" is just a letter here, not an article.')
LETTER_BEFORE_LETTER = Template(
    "letter-before-letter", '"{word}" may be just a letter, because another letter follows it.'
)
LETTER_BEFORE_NUMBER = Template(
    "letter-before-number", '"{word}" may be just a letter, because a number follows it.'
)
INITIALISM = Template(
    "article-may-be-initialism", '"{word}" may be an initialism, because it is in capitals.'
)
NUMERAL = Template("article-is-numeral", '"{word}" before "{next}" means the number one.')
MAY_BE_NUMERAL = Template(
    "article-may-be-numeral", '"{word}" is an article, unless it means the number one.'
)
NO_NOUN_FOLLOWS = Template(
    "no-noun-follows", '"{word}" is not an article here, because "{next}" follows it.'
)
MAY_BE_PRONOUN = Template(
    "article-may-be-pronoun", '"{word}" before "{next}" may be an article or a pronoun.'
)
PLURAL_INDEFINITE = Template("plural-indefinite", '"{word}" means "some" here, and files.')
NOT_NOMINATIVE = Template(
    "not-nominative",
    '"{word}" is not in the nominative case, and only a nominative article is skipped.',
)
SEEMS_NOT_NOMINATIVE = Template(
    "seems-not-nominative",
    '"{word}" before "{next}" seems to be genitive or dative, and only a nominative article is '
    "skipped.",
)
MAY_NOT_BE_NOMINATIVE = Template(
    "may-not-be-nominative",
    '"{word}" is an article, but before "{next}" it may be genitive or dative, and only a '
    "nominative article is skipped.",
)
WRONG_ENGLISH_ARTICLE = Template(
    "wrong-english-article", 'English does not use the article "{word}" before "{next}".'
)
WRONG_ARABIC_ARTICLE = Template(
    "wrong-arabic-article", 'The Arabic article is not spelled "{word}" before "{next}".'
)
RARELY_ARTICLE = Template("rarely-article", '"{word}" is rarely an article.')
DISPUTED = Template(
    "article-disputed", 'Lists of {language} articles disagree on whether "{word}" is one.'
)
HAS_OTHER_USES = Template(
    "article-has-other-uses", '"{word}" is an article in {language}, but has other uses.'
)
MAY_BEGIN_WORD = Template(
    "article-may-begin-word", '"{word}" may be the article, or the start of the word itself.'
)
MAY_BEGIN_NAME = Template(
    "article-may-begin-name", '"{word}" before "{next}" may be an article or part of a name.'
)

# What the rest of the record shows.
ALSO_WITHOUT = Template(
    "record-omits-article", '{reason} Another heading in the record is simply "{heading}".'
)
IN_NAME = Template(
    "article-in-name", '"{word}" is part of the name "{name}", which is in the same record.'
)
ROMANIZED_ARTICLE = Template(
    "romanized-as-article", 'The linked field romanizes "{word}" as the article "{romanized}".'
)
ROMANIZED_IN_WORD = Template(
    "romanized-in-word", 'The linked field romanizes "{word}" as part of the first word.'
)
