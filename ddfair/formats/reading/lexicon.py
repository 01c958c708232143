"""Words that both headings and cells use, in the languages that we know, and the plain form that they are in."""

import re
import unicodedata

CHOICE_WORDS = (
    r"(?:choices?|choise|pref|prefs|preferences?|picks?|rank|ranked|ranking|priority|prio|wish|place|favou?rite|fav"
    r"|selection|wunsch|wahl|prioritat|choix|voeux?|vœux?|opcion|preferencia|opcao|escolha|scelta|preferenza|keuze|voorkeur"
    r"|val|valg|wybor|tercih|pilihan|выбор|приоритет|志愿|志願|希望|지망)"
)
ORDINALS = {
    word: number
    for number, words in enumerate(
        (
            "first top erste erster erst premier premiere primera primer primero primeira prima eerste 一",
            "second zweite zweiter zweit deuxieme seconde segunda segundo seconda tweede 二",
            "third dritte dritter dritt troisieme tercera tercer tercero terceira terza derde 三",
            "fourth forth vierte vierter viert quatrieme cuarta cuarto quarta vierde 四",
            "fifth funfte funfter funft cinquieme quinta quinto vijfde 五",
            *[
                "sixth",
                "seventh",
                "eighth",
                "ninth",
                "tenth",
                "eleventh",
                "twelfth",
                "thirteenth",
                "fourteenth",
                "fifteenth",
            ],
        ),
        1,
    )
    for word in words.split()
} | {
    word: number
    for number, word in enumerate(["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"], 1)
}


def plain(heading: str) -> str:
    """Lower-case words without accents or punctuation, so that "Pref_1", "pref1" and "Pref #1" are one."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:400]).casefold()
    if not text.isascii():
        text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.replace("º", "").replace("ª", "")))
        text = re.sub("第?([一二三四五])", r" \1 ", unicodedata.normalize("NFC", text))
    text = re.sub(r"(?<=[0-9])(st|nd|rd|th|er|ere|eme|e|ra|da)(?![a-z])", "", text)
    text = re.sub(
        r"\b(first|second|third|fourth|fifth|erst|zweit|dritt|viert)(?=choice|pref|wunsch|wahl)", r"\1 ", text
    )
    return " ".join(re.findall(r"[0-9]+|[^\W0-9_]+", text))
