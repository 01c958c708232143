"""Which language a request gets, and how it writes lists, days and sums."""

import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest

from ddfair.currencies import currency_named, money
from ddfair.languages import ENGLISH, current, isolated, language_for, offered, preferred, speaking
from ddfair.names import visible
from ddfair.notation import day_name, listing
from ddfair.translation import _, ngettext, sentences
from ddfair.ui.family.routes.language import language_of


@pytest.mark.parametrize(
    ("header", "chosen", "tag", "catalogue"),
    [
        ("", "", "en", "en"),
        ("es-MX,es;q=0.9,en;q=0.8", "", "es-MX", "es"),
        ("it-IT,it;q=0.9,fr;q=0.8,en;q=0.7", "", "fr", "fr"),
        ("en;q=0.3, de-AT;q=0.9", "", "de-AT", "de"),
        ("de;q=0, en-IN", "", "en-IN", "en"),
        ("zh-CN,zh;q=0.9", "", "zh-Hans-CN", "zh_Hans"),
        ("iw", "", "he-IL", "he"),
        ("es-JP", "", "es", "es"),
        ("de-DE-u-co-phonebk", "", "de-DE", "de"),
        ("ja, *;q=x, ../../etc, ;;;", "", "en", "en"),
        ("en-US,es-MX;q=0.5", "es", "es-MX", "es"),
        ("es-ES", "he", "he", "he"),
        ("es-ES", "klingon", "es-ES", "es"),
    ],
)
def test_the_menu_comes_before_the_browser(header, chosen, tag, catalogue):
    language = preferred(header, chosen)
    assert (language.tag, language.catalogue) == (tag, catalogue)


def test_an_open_page_keeps_its_language_when_another_tab_changes_the_choice():
    assert language_of({"x-language": "fr", "accept-language": "es"}, {"ddfair-language": "de"}).tag == "fr"


def test_threads_speak_their_own_languages_at_the_same_time():
    everyone_is_speaking = threading.Barrier(len(offered()))

    def no_thanks(language):
        with speaking(language):
            everyone_is_speaking.wait(30)
            return _("No thanks")

    with ThreadPoolExecutor(len(offered())) as threads:
        said = list(threads.map(no_thanks, offered()))
    assert said[0] == "No thanks" and len(set(said)) == len(offered())
    assert current() == ENGLISH


@pytest.mark.parametrize(
    ("tag", "rupees", "names", "day"),
    [
        ("en", "₹1,500,000.00", "A, B and C", "15 January 2027"),
        ("en-US", "₹1,500,000.00", "A, B, and C", "January 15, 2027"),
        ("en-IN", "₹15,00,000.00", "A, B and C", "15 January 2027"),
        ("de", "1.500.000,00\u00a0₹", "A, B und C", "15. Januar 2027"),
        ("de-CH", "₹\u00a01'500'000.00", "A, B und C", "15. Januar 2027"),
        ("fr", "1\u202f500\u202f000,00\u00a0₹", "A, B et C", "15 janvier 2027"),
        ("zh-CN", "₹1,500,000.00", "A、B和C", "2027年1月15日"),
    ],
)
def test_sums_lists_and_days_follow_the_locale(tag, rupees, names, day):
    with speaking(language_for(tag)):
        assert money(1_500_000_00, currency_named("INR")) == rupees
        assert (listing("ABC"), day_name(date(2027, 1, 15), "long")) == (names, day)


def test_a_minus_stands_before_the_digits():
    euros = currency_named("EUR")
    assert money(-4000_00, euros) == "−€4,000.00"
    with speaking(language_for("he")):
        assert "\u200e−4,000.00" in money(-4000_00, euros)


def test_a_hebrew_and_is_not_taken_for_a_digit():
    with speaking(language_for("he")):
        assert [visible(listing(["30", last])) for last in ("50", "דנה")] == ["30 ו־50", "30 ודנה"]


def test_gaps_are_filled_once_and_keep_their_direction():
    assert _("{person} has {thing}.", person="דנה", thing="{person}") == "\u2068דנה\u2069 has {person}."
    assert [ngettext("One thing", "{count} things", count) for count in (1, 1200)] == ["One thing", "1,200 things"]
    with speaking(language_for("he")):
        assert isolated(isolated("Chairs (oak)")) == "\u2068Chairs (oak)\u2069"


def test_sentences_are_parted_as_their_script_does_it():
    assert sentences("One.", "", "Two.") == "One. Two."
    assert sentences("一。", "二。") == "一。二。"
