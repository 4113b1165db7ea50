import pickle

from filelint._text.message import Template

USED = Template("used", '"{form}" is used in {count:entry/entries}.')


def test_a_message_keeps_its_facts_and_is_worded_when_shown():
    message = USED(form="Mill", count=1200)
    assert (message.cause, message.value("count")) == ("used", 1200)
    assert f"{message}" == '"Mill" is used in 1,200 entries.'
    assert str(USED(form="Mill", count=1)) == '"Mill" is used in 1 entry.'


def test_braces_in_a_users_text_stay_text():
    assert str(USED(form="{dollar} {0}", count=2)) == '"{dollar} {0}" is used in 2 entries.'


def test_a_message_can_hold_another_and_pass_between_processes():
    message = Template("both", "{first} Check it.")(first=USED(form="Mill", count=2))
    assert str(pickle.loads(pickle.dumps(message))) == '"Mill" is used in 2 entries. Check it.'
