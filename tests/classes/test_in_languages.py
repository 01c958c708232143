"""Students in one class, each in a language of their own."""

from gettext import NullTranslations

import pytest

from ddfair import translation
from ddfair.classes.answers import SETS, checked_things, made_up, shown_things
from ddfair.classes.results import own_result
from ddfair.languages import offered, speaking

TREATS = SETS["6 treats"]


class Backwards(NullTranslations):
    """Writes the treats backwards, which also changes their alphabetical order."""

    def gettext(self, message):
        return message[::-1] if message in TREATS else message


@pytest.mark.parametrize("language", offered(), ids=lambda language: language.tag)
def test_the_things_of_each_set_stay_distinct_and_fit_a_phone(language):
    with speaking(language):
        for things in SETS.values():
            assert len(checked_things(shown_things(things))) == len(things)


def test_what_a_lecturer_typed_stays_as_typed(monkeypatch):
    monkeypatch.setattr(translation, "_translations", Backwards)
    typed = (*TREATS[:5], "Mug")
    assert shown_things(typed) == typed
    assert shown_things(TREATS)[1] == "azziP"


def test_a_result_is_the_same_in_any_language_and_keeps_none_for_the_next_student(monkeypatch):
    answers = made_up(TREATS, 9)
    with monkeypatch.context() as patch:
        patch.setattr(translation, "_translations", Backwards)
        translated = [own_result(answers, student) for student in range(9)]
    for student, theirs in enumerate(translated):
        english = own_result(answers, student)
        assert [(label, [x[::-1] for x in things]) for label, things in theirs.bundles] == english.bundles
        assert (theirs.assured, theirs.levels) == (english.assured, english.levels)
        assert not any(thing in theirs.promise for thing in TREATS)
        assert not any(thing[::-1] in english.promise for thing in TREATS)
