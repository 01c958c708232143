"""The plain words that the readers know, by language. They are data: `headings.py` and `cells.py` apply them.

A word belongs here only if it nearly always means one thing above a column. A heading that is missing costs its
user one question, and a wrong one can cost them a list.
"""

# Words are parted by commas, in lower case and without accents.
HEADINGS = {
    "English": {
        "name": "name, names, full name",
        "first name": "first name, given name, firstname, forename",
        "last name": "last name, surname, family name, lastname",
        "person": "person, people, who, heir, agent, voter, participant, student, respondent, pupil, member, user,"
        " employee, applicant, sibling, bidder, subject",
        "group": "group, team",
        "number": "id, no, nr, number, code, index, row, unnamed 0, response id",
        "email": "email, e mail, email address, e mail address, username",
        "time": "timestamp, time stamp, start time, completion time, last modified time, submitted",
        "item": "item, items, thing, things, object, objects, chore, chores, task, tasks, asset, lot, article, goods,"
        " belongings, contents, product",
        "choice": "choice, pref, preference, pick, wish, priority, favourite, favorite",
        "choices": "choices, prefs, preferences, picks, wishes, priorities, favourites, favorites, wants, wanted",
        "rank": "rank, ranks, ranked, ranking, rankings, order, position, place",
        "score": "points, pts, score, scores, rating, ratings, rate, stars, bid, bids, valuations, values, utility,"
        " utilities",
        "tie": "tie, tied, equal, equally",
        "degree": "much, keen, interested, happy, like, love",
        "summary": "left, remaining, seats, capacity, forward, balance, net",
        "currency": "currency, ccy",
        "against": "least, worst, avoid, not, dislike, dislikes, hate, hates, hated, veto",
        "note": "note, notes, comment, comments, remark, remarks, why, reason, reasons, feedback, condition, details",
        "description": "description",
        "title": "title",
        "total": "total, totals, sum, subtotal, sub total, grand total, average, mean",
        "fact": "age, class, year, grade, gender, date, year of birth, phone number, category",
        "value": "value, worth, appraisal, appraised, estimate, valuation, amount",
        "price": "price, cost",
        "each": "each, unit, apiece, per",
        "room": "room, location, where, area",
        "quantity": "quantity, qty, count, how many, pieces, pcs",
        "photo": "photo, photos, picture, image, photo file, file name, filename",
        "gone": "archived, sold, sold to, disposed, disposed of, given away",
    },
    "German": {
        "first name": "vorname",
        "last name": "nachname, familienname",
        "person": "teilnehmer, schuler, erbe, wer",
        "number": "nummer",
        "time": "zeitstempel",
        "item": "gegenstand, gegenstande, artikel, bezeichnung, aufgabe, objekt, sache, sachen, dinge",
        "choice": "wunsch, wahl, prioritat",
        "rank": "rang, platz, reihenfolge, ordnen",
        "score": "punkte",
        "note": "bemerkung, bemerkungen, kommentar, anmerkung, notiz, notizen, warum",
        "description": "beschreibung",
        "total": "summe, gesamt, zwischensumme, insgesamt, gesamtsumme, gesamtwert, gesamtpreis",
        "fact": "alter, klasse, kategorie",
        "value": "wert, schatzwert, zeitwert, betrag",
        "price": "preis, kosten, einzelpreis, stuckpreis",
        "each": "pro, je",
        "currency": "wahrung",
        "room": "raum, zimmer, ort, standort",
        "quantity": "anzahl, menge, stuck, stuckzahl",
        "photo": "foto, fotos, bild, bilder",
    },
    "French": {
        "name": "nom",
        "first name": "prenom",
        "last name": "nom de famille",
        "person": "personne, eleve, etudiant, heritier",
        "number": "numero",
        "time": "horodateur",
        "item": "objet, objets, chose, choses, biens, designation",
        "choice": "choix, voeu, vœu, souhait",
        "rank": "classement, classez, ordre",
        "note": "commentaire, commentaires, remarque, remarques, pourquoi",
        "total": "somme, sous total, total general",
        "fact": "classe",
        "value": "valeur, estimation, montant",
        "price": "prix",
        "each": "unitaire, unite",
        "currency": "devise",
        "room": "emplacement, lieu",
        "quantity": "quantite, qte",
    },
    "Spanish and Portuguese": {
        "name": "nombre, nome",
        "last name": "apellido, apellidos, sobrenome",
        "person": "persona, pessoa, alumno, estudiante, aluno, heredero",
        "time": "marca temporal",
        "item": "objeto, objetos, articulo, articulos, cosa, cosas, bienes",
        "choice": "opcion, opcao, preferencia, eleccion, escolha",
        "rank": "orden, ordena, ordem",
        "score": "puntos, pontos",
        "note": "nota, notas, comentario, comentarios, observacion, observaciones",
        "description": "descripcion, descricao",
        "total": "suma",
        "fact": "edad, idade",
        "value": "valor, tasacion, importe",
        "price": "precio, preco",
        "each": "unitario, unidad",
        "currency": "moneda",
        "room": "habitacion, cuarto, estancia, ubicacion",
        "quantity": "cantidad, unidades, quantidade",
        "photo": "fotografia, imagen",
    },
    "Italian": {
        "last name": "cognome",
        "item": "oggetto",
        "choice": "scelta, preferenza",
        "score": "punti",
        "total": "totale",
        "value": "valore",
        "price": "prezzo",
        "room": "stanza",
        "quantity": "quantita",
    },
    "Dutch": {
        "name": "naam",
        "first name": "voornaam",
        "last name": "achternaam",
        "item": "voorwerp",
        "choice": "keuze, voorkeur",
        "score": "punten",
        "note": "opmerking, opmerkingen",
        "total": "totaal",
        "value": "waarde",
        "price": "prijs",
        "room": "kamer",
        "quantity": "aantal",
    },
    "Nordic languages": {
        "name": "namn, navn, nimi",
        "item": "foremal, gjenstand, genstand",
        "choice": "valg, toive",
        "total": "summa",
        "value": "varde, verdi, værdi",
        "price": "pris",
        "room": "rum",
        "quantity": "antal, antall",
    },
    "Russian": {"name": "имя, фио", "last name": "фамилия", "item": "предмет", "choice": "выбор", "total": "итого"},
    "Hebrew": {
        "name": "שם",
        "item": "פריט, פריטים, חפץ, חפצים, שם הפריט, שם החפץ",
        "choice": "בחירה, עדיפות",
        "note": "הערה, הערות",
        "description": "תיאור",
        # The first is an abbreviation, which its quotation mark parts in two.
        "total": "סה כ, סהכ, סך הכל, סך הכול",
        "value": "שווי, ערך",
        "price": "מחיר",
        "each": "ליחידה",
        "currency": "מטבע",
        "room": "חדר",
        "quantity": "כמות",
        "photo": "תמונה, תמונות, צילום",
    },
    "Chinese and Japanese": {
        "name": "姓名, 名称, 名稱, 名前, 氏名",
        "number": "序号",
        "item": "物品, 品名, 物件, 东西",
        "choice": "志愿, 志願, 希望",
        "rank": "排序, 順位",
        "note": "备注, 備註, 備考, 理由",
        "description": "描述, 说明",
        "total": "合计, 合計, 总计, 總計, 小计, 总额, 总价, 总价值",
        "value": "价值, 價值, 価値, 估价, 估值, 金额",
        "price": "价格, 價格, 価格, 单价",
        "each": "每件, 单件",
        "currency": "货币, 币种",
        "room": "房间, 房間, 存放位置, 存放地点",
        "quantity": "数量, 數量, 件数",
        "photo": "照片, 图片, 相片, 写真",
    },
}

# Whole headings that need their accents. Without its own, the French for a room is an English "piece".
ACCENTED_HEADINGS = {"pièce": "room"}

# What a form puts around a plain word, as in "What is your name?".
POLITENESS = "what, whats, s, is, please, enter, your, the, here, ihr, dein, votre, ton, tu, su, seu, je, uw, 您的, お"

ORDINALS = (
    "first, top, erst, erste, erster, premier, premiere, primer, primera, primeira, prima, eerste, 一",
    "second, zweit, zweite, zweiter, deuxieme, seconde, segunda, segundo, seconda, tweede, 二",
    "third, dritt, dritte, dritter, troisieme, tercer, tercera, terceira, terza, derde, 三",
    "fourth, viert, vierte, vierter, quatrieme, cuarta, quarta, vierde, 四",
    "fifth, funft, funfte, funfter, cinquieme, quinta, vijfde, 五",
    *("sixth", "seventh", "eighth", "ninth", "tenth", "eleventh", "twelfth", "thirteenth", "fourteenth"),
    *("fifteenth", "sixteenth", "seventeenth", "eighteenth", "nineteenth", "twentieth"),
)

# The words below are those of cells. They are in lower case, with their accents.
NO_PREFERENCE = "no preference, no opinion, don't care, don't mind, any, anything, egal, keine präferenz, peu importe"
NO_ANSWER = (
    "n/a, #n/a, n.a., n.a, na, none, null, nan, nil, nothing, blank, skip, skipped, tbd, no answer, no choice,"
    " not ranked, unranked, not applicable, none of these, none of the above, keine, keine angabe, aucun, aucune,"
    " ninguno, ninguna, nenhum, nenhuma, nessuno, geen, n.v.t., ingen, нет, 无, なし"
)
NO = "no, n, not, false, 0, nein, non, nee, não"
EVERYONE = "everyone, everybody, all, both, all of us, both of us, alle, tous, todos, tutti, iedereen"
NOBODY = "nobody, no one, noone, charity, sell, donate, niemand, personne, nadie"
ROOMS = "room, bedroom, bathroom, kitchen, garage, attic, basement, cellar, hall, hallway, study, office, garden, shed"

# Scales that can run only one way, best first. The words on one step are the same answer.
SCALES = (
    "yes, y, true > maybe, if need be > no, n, false",
    "ja > vielleicht > nein",
    "oui > peut-être > non",
    "sí, si > quizás, tal vez > no",
    "very high > high > medium > low > very low",
    "love, love it > like, like it > neutral, ok, okay, no preference, don't mind > dislike > hate, hate it",
    "extremely interested > very interested > interested > somewhat interested > not interested",
    "excellent > very good > good > fair > poor > very poor",
    "most preferred > preferred > neutral, no preference > less preferred > least preferred",
    "treasure > want > would take",
    "***** > **** > *** > ** > *",
    "★★★★★ > ★★★★ > ★★★ > ★★ > ★",
    "x, ✓, ✔",
)


def word_set(words: str) -> frozenset[str]:
    return frozenset(word.strip() for word in words.split(","))
