"""What the words in a heading suggest. Patterns match a heading's `plain` form."""

import re

from ddfair.formats.readers.lexicon import CHOICE_WORDS, ORDINALS, plain

# A letter at the end is no filler: "Person E" is somebody.
_FILLERS = re.compile(
    r"\b(?!(?<!name )\w$)"
    r"(what|whats|is|are|s|please|enter|write|type|select|choose|your|my|the|here|below|full|complete|complet|completo"
    r"|preferred|ihre?|deine?|votre|ton|quel|est|tu|su|seu|je|uw|and|et|und|y|e|de|du|of|required|en|och|og|i|va|do|da"
    r"|del|der|des|vollstandiger|volledige|lengkap|您的|你的|お)\b"
)
_PERSONS = (
    r"(person|people|who|heir|agent|voter|participant|student|respondent|pupil|member|employee|applicant|camper|player"
    r"|attendee|reviewer|user|resident|volunteer|staff|worker|child|kid|bidder|ta|faculty|teacher|instructor|doctor"
    r"|intern|mentee|customer|candidate|schuler|schulerin|teilnehmer|eleve|etudiant|alumno|estudiante|aluno|leerling"
    r"|sibling|cousin|grandchild|grandkid|housemate|discente|docente|studente|elev|uczen|zak|ogrenci|oppilas)s?"
)
_ITEMS = r"(item|thing|object|good|chore|task|asset|lot|alternative|option|article|gegenstand|objet|objeto)s?"
_LIKELY_ITEMS = (
    r"(project|course|topic|paper|shift|slot|room|job|workshop|activity|activities|seminar|elective|role|house|gift"
    r"|book|event|session|subject|school|hospital|program|projekt|projet|kurs|thema|sujet|proyecto)s?"
)
_NAMES = (
    r"(name|names|nom|nombre|nome|naam|namn|navn|nimi|nev|jmeno|isim|nama|ho ten"
    r"|имя|фио|姓名|名前|氏名|이름|성명|שם)"
)
_IDS = r"(id|no|nr|n|num|number|numero|code|roll)"

_FIRST = r"(?:(first|given|fore|f) ?name|first|vorname|prenom|voornaam|imie|etunimi|fornamn|fornavn|ad[iı]?(n[iı]z)?)"
_LAST = (
    r"(?:(last|family|sur|l) ?name|last|nachname|familienname|apellidos?|cognome|achternaam|sobrenome|nazwisko"
    r"|nom famille|sukunimi|efternamn|e[ft]ternavn|prijmeni|soyad[iı]?(n[iı]z)?|фамилия)"
)
_WHOLE_NAME = rf"({_FIRST}|{_NAMES}|vor|voor) {_LAST}|({_LAST}|{_NAMES}) {_FIRST}"

PERSON = re.compile(rf"({_PERSONS} ?)?{_NAMES}|{_NAMES} {_PERSONS}|{_PERSONS}|who you|{_WHOLE_NAME}")
FIRST_NAME = re.compile(rf"({_PERSONS} )?({_NAMES} (?=first name))?{_FIRST}")
LAST_NAME = re.compile(rf"({_PERSONS} )?({_NAMES} (?=last name))?{_LAST}")
# Unlike candidates or teachers, these are never what is ranked.
RANKER = re.compile(
    r"person|people|who|(heir|agent|voter|participant|student|respondent)s?|.+ name|name .+|vorname|prenom"
)
CLASS = re.compile(r"class|classe|klasse|clase|klas|form|homeroom|section|grade|year( group)?")
NAME = re.compile(_NAMES)
NAME_WORD = re.compile(rf"\b{_NAMES}\b")
PERSON_WORD = re.compile(rf"\b({_PERSONS}|groupe?|gruppe|team|family)\b")
PERSON_ID = re.compile(
    rf"({_PERSONS}|groupe?|gruppe|team) ?{_IDS}|{_IDS} ({_PERSONS}|groupe?)|user ?name|login|net ?id|roll( n\w*)?"
    r"|matri\w+( n\w+)?|student(en)?num\w+|numer indeksu|sid|uin|nim|mssv|学号|学[籍生]番号|학번"
)
NAMING = (PERSON, FIRST_NAME, LAST_NAME, PERSON_ID)
ID = re.compile(
    rf"{_IDS}|uid|index|idx|unnamed( 0)?|serial|row|\w+ (id|no|number)|(response|respondent|collector|record)id"
)
SECRET = re.compile(
    r"\b(pass ?(word|wort|code)|pin\b|kennwort|mot de passe|contrasena|senha|wachtwoord|パスワード|密码)"
)
EMAIL = re.compile(r"\b(e ?mail|mail|correo|courriel)")
STAMP = re.compile(
    r"time ?stamp|(start|end|completion|last modified|recorded|submission|submitted) ?(time|date|at|on)|submitted"
    r"|zeitstempel|horodateur|marca temporal|tijdstempel|carimbo data hora"
)
ITEM = re.compile(rf"{_ITEMS}( name)?")
BELONGING = re.compile(r"what|piece|painting|picture|jewell?e?ry|furniture|belongings|possessions")
ITEM_WORD = re.compile(rf"\b({_ITEMS}|{_LIKELY_ITEMS})\b")
RANK = re.compile(
    r"no|nr|(rank|ranking|position|place|order|choice|preference|pref|priority|rang|platz)s?"
    r"|(choice|preference|pref) (order|rank)"
)
SCORE = re.compile(r"(point|score|rating|value|bid|star|utilit(y|ie)|weight|punkte)s?")
TOTAL = re.compile(r"(grand |sub ?)?(totals?|sums?|summe|gesamt|totale|totaal|suma|somme)( points| pts| value)?")
SUMMARY = re.compile(
    r"average|avg|mean|median|count|(max )?capacity|quota|max|min|(seats|spots|places)( available)?"
    r"|(points|pts) (used|spent|left|remaining)|left|remaining|コメント"
)
REMARK = re.compile(
    r"\b(notes?|remarks?|comments?|description|describe|why|reasons?|explain|feedback|anything else|motivation"
    r"|justification|photos?|bemerkung(en)?|kommentar|anmerkung(en)?|commentaires?|remarques?|comentarios?"
    r"|warum|begrundung|pourquoi|por ?que|motivo|observac\w+|opmerking(en)?|waarom|uwagi|alasan|理由|備考|备注)\b"
)
# Facts about a person or an item, which are often numbers and never a preference.
FACT = re.compile(
    rf"{CLASS.pattern}|"
    r"age|(current |school )?(grade|year|class|semester|week)( level)?|year group|section|group|team|gender|sex"
    r"|c?gpa|marks|votes|progress|status|finished|duration.*|location l\w+|zip( code)?|phone n\w*|mobile number"
    r"|tel|alter|edad|idade|eta|leeftijd|wiek|alder|vek|yas|возраст|年龄|年齢|나이|how old.*|age (in )?years|years old"
    r"|(appraised |estimated )?(value|price|cost)s?|slots|shifts|seats|hours|credits|load|weight|height|width|depth"
    r"|seniority|share|budget|qty|quantity|count|size|priority|rank|score|average|mean|(maximum|minimum|num|nb|total)\b.*"
    r"|(max|min)( (\w+ )*(\w\w+s|load|size|count|per \w+))?"
    r"|.*\b(wanted|needed|quota|capacity|how many|number of|anzahl|years of)\b.*"
)
CHOICE_WORD = re.compile(rf"\b({CHOICE_WORDS}|best|order|ordered|prefer|preferred)\b")
WHEN = re.compile(
    r"(?i)\b((mon|tues?|wed(nes)?|thu(rs?)?|fri|satur)(day)?\b|s(at|un) [0-9]|sunday|[0-9]+:[0-9]{2}|[0-9]+ ?[ap]m\b)"
)
TICKING = re.compile(r"\b(tick|(check|select|choose|mark) all|all that apply)\b")
PICKING = re.compile(r"\b(which|what|when|select|check|choose)\b")
ABLE = re.compile(r"\b((can|could) you|available|availability)\b")
ORDERING = re.compile(r"\b(rank|order|best|classe[zr]|classe les|classific|ordn|orden|ordin|排序)")
LIKING = re.compile(r"\b(interest|how (much|interested|keen|excited))\b")
# A column that names items or people without saying that they are wanted.
AGAINST = re.compile(
    r"\b(least|not|cannot|(?<=\w )now(?= *$)|avoid|dislikes?|veto|worst"
    r"|assigned|allocated|allotted|granted|result|done|current(ly)?|previous(ly)?"
    r"|last (year|term|semester|time)|are you in|zuteilung|zugeteilt|vorig jaar|letztes jahr|annee derniere)\b"
)
WANTED_BY = re.compile(
    r"\b(who (else )?(wants|would like|is interested|s interested)|(wanted|claimed|requested) by|^interested$|dibs"
    r"|wer (will|mochte)|interessenten|qui (le )?veut|wie wil)\b"
)
EQUAL = re.compile(r"\b(equivalen\w+|equal(ly)?|tied?(?! break)|indifferent)\b")
COMPANY = re.compile(r"\b(partner|teammate|team mate|friend|room ?m?ate|(work|live) with|binome|\w*kaveri\w*)s?\b")
# The next choice after the numbered ones.
SPARE = re.compile(
    r"\b(back ?up|alternat\w+|fall ?back|reserv\w+|ersatz|notfalls|runner up|(last|final|next) choice|one more|another"
    r"|alt(?= [0-9])|otherwise|also|last resort|after that|in case|if .{0,30}(full|taken))"
)
# A number that describes a person or an item, wherever in the heading that is said.
MEASURE = re.compile(
    r"\b(hours|hrs|seniority|semesters|yrs|years|value|worth|price|rent|cost|votes|c?gpa|per week|check|ppl|platze"
    r"|mins|minutes|nights|est|apprais\w+|estimate|valuation|\w*wert|preis|prix|valeur|waarde|round|wanting|sq ft)\b"
)

_COUNTS = ORDINALS | {
    word: number
    for words in ("one two three four five six seven eight nine ten", "i ii iii iv v vi vii viii ix x")
    for number, word in enumerate(words.split(), 1)
}
_ROMAN = r"(?:i{1,3}|i?[vx]|vi{1,3})"
_COUNT = rf"(?:[0-9]{{1,4}}|{'|'.join(word for word in _COUNTS if not re.fullmatch(_ROMAN, word))})"
_ONE_CHOICE = rf"{CHOICE_WORDS}(?<!ces)(?<![kf]s)"
_NUMBER = re.compile(rf"\b{_COUNT}\b")
_PLACES = [
    re.compile(pattern)
    for pattern in (
        rf"^(?:no |option )?({_COUNT})(?: option)?$",
        rf"\b({_COUNT}) (?:most preferred|{_ONE_CHOICE})\b(?! [0-9]{{1,2}}$)",
        rf"\b{CHOICE_WORDS} (?:no |nr |n |number |ke )?({_COUNT}\b(?! (?:is|being|means) | to [0-9])|{_ROMAN}$)",
        rf"\b({_COUNT})(?: \w+){{1,2}} {_ONE_CHOICE}\b",
        rf"\b({'|'.join(ORDINALS)}) option\b",
        rf"^{_ONE_CHOICE} \w+ ([0-9])$",
        rf"\b{_ONE_CHOICE} ([a-h])$",
    )
]
_BEST = r"(?:best|top|most|first|highest|favou?rite|very|love|strongly|high|preferred|must)"
_WORST = r"(?:worst|least|lowest|last|not|no|low|dislike|hate)"
_MEANS = r" (?:is |being |as |for |means |indicates )?(?:the |your |a |you |i |absolutely |definitely )?"


def bare(heading: str) -> str:
    """The plain form without asides and politeness: "What is your name? (required)" is "name"."""
    words = plain(re.sub(r"\([^()]*\)", " ", heading[:400]))
    # A form numbers its questions, and calls a second "Name" column "Name2". "Person 2" is somebody.
    unnumbered = re.sub(r"^(q )?[0-9]+ |(?<=name) [0-9]$", "", words)
    return " ".join(_FILLERS.sub("", unnumbered).split()) or words


def gist(heading: str) -> str:
    """The plain form of what a heading asks, without its asides, conditions and instructions."""
    text = re.sub(
        r"(?i)\([^()]*\)|\bif [^,?]*,|\b(most|best|favou?rite)( \w+)? to (the )?(least|worst)", " ", heading[:400]
    )
    sentences = re.split(r"(?<=[a-z]{3}[.?!]) ", text.strip())
    first = next((sentence for sentence in sentences if sentence.endswith("?")), sentences[0])
    return plain(first) or plain(heading)


def choice_place(words: str) -> tuple[int, str] | None:
    """For "1st", "Wunsch 1" or "What is your first choice?", the place and the heading without it."""
    words = re.sub(r"\bfavou?rite first\b", "in order", words)
    for pattern in _PLACES:
        if match := pattern.search(words):
            return _count(match[1]), words[: match.start(1)] + "#" + words[match.end(1) :]
    return None


def numbered_stems(words: str) -> list[tuple[int, str]]:
    """Each number in a heading, with the heading around it. Columns that share such a stem are a series."""
    return [(_count(m[0]), f"{words[: m.start()]}#{words[m.end() :]}") for m in _NUMBER.finditer(words)][:6]


def stated_direction(text: str) -> str | None:
    """Whether words such as "1 = best" or "5 being the most" make the numbers "ranks" or "scores"."""
    words = plain(text)
    best, worst = ({int(n) for n in re.findall(rf"\b([0-9]{{1,3}}){_MEANS}{end}\b", words)} for end in (_BEST, _WORST))
    ranks, scores = 1 in best, bool(worst & {0, 1}) and not best & {0, 1} or (max(best, default=0) > 3 and not worst)
    return "ranks" if ranks else "scores" if scores else None


def hinted_meaning(text: str) -> str | None:
    """Whether a heading speaks of "ranks" or of "scores", and not of both, or only of "values", which may be either."""
    words = plain(text)
    ranks = re.search(r"\b(ranks?|rankings?|position|place|in order|rang)\b", words)
    scores = re.search(r"\b(points?|scores?|ratings?|rate|stars|bids?|valuations?|utility|utilities)\b", words)
    if not ranks and not scores and re.search(r"\bvalues?\b", words):
        return "values"
    return None if bool(ranks) == bool(scores) else "ranks" if ranks else "scores"


def _count(word: str) -> int:
    return _COUNTS.get(word) or (int(word) if word.isdecimal() else "abcdefgh".index(word) + 1)
