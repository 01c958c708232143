"""Words that both headings and cells use, in the languages that we know, and the plain form that they are in."""

import re
import unicodedata

_UNSPACED = "志愿|志願|希望|지망|순위|姓名|氏名|名前|学号|学籍番号|排序|理由|備考|备注"
CHOICE_WORDS = (
    r"(?:choices?|choise|pref|prefs|preferences?|picks?|rank|ranked|ranking|priority|prio|wish|place|favou?rite|fav"
    r"|selection|\w{0,20}(?:wunsch|keuze|keus|voorkeur|toive|[oø]nske|handsval)\w{0,20}|wahl\w{0,20}|rang"
    r"|want(?= [0-9])|request(?= [0-9])|classement"
    r"|prior[iy]t(?:at|e|a|as|et|eit|eetti|dad|ade)|prioridade?|choix|voeux?|vœux?|souhait|opcion?|opcao|opzione|optiune"
    r"|preferen(?:cia|za|z|cja|tie)|eleccion|escolha|scelta|val|valg|valinta|volba|wybor\w?|valasztas|tercih\w{0,6}"
    r"|pilihan|nguyen vong|выбор|приоритет|επιλογη|בחירה|עדיפות|志愿|志願|希望|지망|순위)"
)
_ORDINALS = (
    "first top erste erster erstes erst premier premiere primera primer primero primeira primeiro prima primo eerste"
    " forsta første forste ensisijainen ensimmainen pierwszy pierwsza pierwszego prvni birinci pertama первыи 一",
    "second zweite zweiter zweites zweit deuxieme seconde segunda segundo seconda secondo tweede segona"
    " andra andet andre toissijainen toinen drugi druga drugiego druha ikinci kedua второи 二",
    "third dritte dritter drittes dritt troisieme tercera tercer tercero terceira terceiro terza terzo derde"
    " tredje kolmas trzeci trzecia trzeciego treti ucuncu ketiga третии 三",
    "fourth forth vierte vierter viertes viert quatrieme cuarta cuarto quarta quarto vierde fjarde fjerde neljas"
    " czwarty ctvrta dorduncu keempat 四",
    "fifth funfte funfter funftes funft cinquieme quinta quinto vijfde femte viides piaty besinci kelima 五",
    "sixth sechste sechster sixieme sexta sexto sesta zesde",
    *["seventh", "eighth", "ninth", "tenth", "eleventh", "twelfth", "thirteenth", "fourteenth", "fifteenth"],
    *["sixteenth", "seventeenth", "eighteenth", "nineteenth", "twentieth"],
)
ORDINALS = {word: number for number, words in enumerate(_ORDINALS, 1) for word in words.split()}
# Unlike those above, the patterns below match a cell as names are compared, with its accents.
YES_OR_NO = re.compile(
    r"yes|no|y|n|true|false|ja|nein|nee|nej|nei|oui|non|s[iíì]|sim|não|tak|nie|ano|ne|kyllä|ei|evet|hayır|ya|tidak"
    r"|да|нет|是|否|はい|いいえ|네|예|아니[오요]"
)
INDIFFERENT = re.compile(
    r"no (pref|preference|opinion)s?|(i )?(don'?t|do not) (care|mind|know)|not sure|(it )?(doesn'?t|does not) matter"
    r"|any|anything|whichever|whatever|(any|anything|either)( is)? (fine|ok|okay|works|else)|any of (these|the above)"
    r"|idk|(i have )?no idea|(.{0,40}, )?(pick|choose) for me|egal|keine präferenz|peu importe|(sans|aucune) préférence"
    r"|s(in|em) prefer[eê]ncia|cualquiera|tanto faz|nessuna preferenza|indifferente|geen voorkeur|maakt niet uit"
    r"|ei väliä|spelar ingen roll|(me )?da igual|lige meget|không|fark ?etmez|상관 ?없음"
)
EVERYONE = re.compile(r"every(one|body)|(all|both)( of us)?|alle|tous|todos|tutti|iedereen")
NOBODY = re.compile(r"no ?(one|body)( yet)?|charity|sell|donate|niemand|personne|nadie")
NO_ANSWER = re.compile(
    r"[-–—_./?\\ ]*|\*|#?n[/.]?a\.?|none|null|nan|nil|nothing|blank|empty|skip(ped)?|(under|over)vote|tb[ad]|undecided"
    r"|no ?(other |further |more |second |third )?(pref|preference|choice|answer|response|selection|opinion)s?"
    r"|absent|no other \w+( \w+)?|// ?\w.*"
    r"|not (applicable|ranked|answered|selected)|unranked|none of (these|the above)|(please )?(select|choose)( one)?\.*"
    r"|keine?( angabe| wahl| auswahl| wunsch)?|aucune?( choix)?|ningun[oa]|nenhuma?|nessun[oa]|geen( keuze)?"
    rf"|n\.?v\.?t\.?|ingen|brak|yok|tidak ada|нет|无|無|(特に|希望)?なし|없음|{INDIFFERENT.pattern}"
)


def unaccented(text: str) -> str:
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text)))


def plain(heading: str) -> str:
    """Lower-case words without accents or punctuation, so that "Pref_1", "pref1" and "Pref #1" are one."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:400]).casefold()
    if not text.isascii():
        text = re.sub(f"第?([一二三四五]|{_UNSPACED})", r" \1 ", unaccented(re.sub("[ºª°]", "", text)))
        text = re.sub("第(?=[0-9])", " ", text)
    text = re.sub(r"(?<=[0-9])(st|nd|rd|th|er|ere|eme|e|ra|da|ta|ste|de)(?![a-z])", "", text)
    glued = r"\b(first|second|third|fourth|fifth|erst|zweit|dritt|viert|funft|forsta|andra|tredje|første)"
    text = re.sub(glued + "(?=choice|pref|wunsch|wahl|handsval|valg)", r"\1 ", text)
    return " ".join(re.findall(r"[0-9]+|[^\W0-9_]+", text))
