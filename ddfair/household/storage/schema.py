"""The schema, as the steps that build it. rows.py says what each table and column means."""

import sqlite3
from collections.abc import Callable

from ddfair.household.storage.upgrading.consent import mark_unread, restate_terms
from ddfair.household.storage.upgrading.money import use_own_digits
from ddfair.household.storage.upgrading.open_lists import convert_open_lists
from ddfair.household.storage.upgrading.photos import add_thumbnails
from ddfair.household.storage.upgrading.results import convert_results

# SQL, or a function for what SQL cannot convert.
Step = str | Callable[[sqlite3.Connection], None]

_OF_A_DIVISION = (
    "id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE"
)

# Migration k takes a database from version k to k + 1. Add migrations, and never change one that was released.
MIGRATIONS: list[list[Step]] = [
    [
        """CREATE TABLE divisions (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            link_hash TEXT NOT NULL UNIQUE,
            name TEXT NOT NULL,
            kind TEXT NOT NULL,
            currency TEXT NOT NULL,
            seed TEXT NOT NULL,
            terms INTEGER NOT NULL DEFAULT 1, -- counts changes to the people, items, shares and promises
            changes INTEGER NOT NULL DEFAULT 0, -- counts everything that could change the result
            result TEXT
        )""",
        """CREATE TABLE people (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            position INTEGER NOT NULL,
            name TEXT NOT NULL,
            share TEXT NOT NULL DEFAULT '1',
            salt TEXT NOT NULL,
            link_hash TEXT NOT NULL UNIQUE,
            pin_hash TEXT,
            wrong_pins INTEGER NOT NULL DEFAULT 0,
            locked_until REAL NOT NULL DEFAULT 0,
            draft TEXT,
            revision INTEGER NOT NULL DEFAULT 0,
            confirmed TEXT,
            confirmed_terms INTEGER,
            account TEXT,
            consent INTEGER NOT NULL DEFAULT 0
        )""",
        """CREATE TABLE items (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            position INTEGER NOT NULL,
            name TEXT NOT NULL,
            note TEXT NOT NULL DEFAULT '',
            cents INTEGER,
            promised INTEGER REFERENCES people ON DELETE SET NULL,
            photo BLOB
        )""",
        """CREATE TABLE log (
            id INTEGER PRIMARY KEY,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            at TEXT NOT NULL,
            text TEXT NOT NULL
        )""",
        "CREATE INDEX people_by_division ON people (division)",
        "CREATE INDEX items_by_division ON items (division)",
        "CREATE INDEX log_by_division ON log (division)",
    ],
    [
        "ALTER TABLE divisions ADD money TEXT NOT NULL DEFAULT 'suggested'",
        "ALTER TABLE divisions ADD first_choices INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE divisions ADD pin_hash TEXT",
        "ALTER TABLE divisions ADD wrong_pins INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE divisions ADD locked_until REAL NOT NULL DEFAULT 0",
        "UPDATE divisions SET changes = changes + terms",
        "ALTER TABLE people ADD signed INTEGER",
        "ALTER TABLE people ADD signed_at TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE people ADD objection TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE items ADD room TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE items ADD round INTEGER NOT NULL DEFAULT 1",
        "ALTER TABLE items ADD part_of INTEGER",
        "ALTER TABLE items ADD photo_file TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE log ADD kind TEXT NOT NULL DEFAULT ''",
        """UPDATE log SET kind = 'notable'
            WHERE text LIKE 'The organiser reset %' OR text LIKE 'This is a copy, restored %'""",
        f"""CREATE TABLE rounds (
            {_OF_A_DIVISION},
            number INTEGER NOT NULL,
            seed TEXT NOT NULL,
            result TEXT,
            UNIQUE (division, number)
        )""",
        """INSERT INTO rounds (division, number, seed, result)
            SELECT id, 1, seed, json_set(result, '$.promised', json((
                SELECT json_group_array(name) FROM items WHERE division = divisions.id AND promised IS NOT NULL
            ))) FROM divisions""",
        """CREATE TABLE lists (
            id INTEGER PRIMARY KEY,
            person INTEGER NOT NULL REFERENCES people ON DELETE CASCADE,
            round INTEGER NOT NULL REFERENCES rounds ON DELETE CASCADE,
            terms INTEGER NOT NULL,
            draft TEXT,
            revision INTEGER NOT NULL,
            confirmed TEXT,
            account TEXT,
            UNIQUE (round, person)
        )""",
        """INSERT INTO lists (person, round, terms, draft, revision, confirmed, account)
            SELECT people.id, rounds.id, coalesce(confirmed_terms, terms),
                '{"treasure":[],"want":[],"take":' || replace(draft, ' ', '')
                    || ',"declined":[],"ordered":["take","treasure","want"]}',
                revision,
                '{"treasure":[],"want":[],"take":' || replace(confirmed, ' ', '')
                    || ',"declined":[],"ordered":["take","treasure","want"]}',
                account
            FROM people JOIN divisions ON divisions.id = people.division
                JOIN rounds ON rounds.division = people.division
            WHERE coalesce(draft, confirmed, account) IS NOT NULL""",
        """CREATE TABLE photos (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            item INTEGER NOT NULL REFERENCES items ON DELETE CASCADE,
            thumbnail BLOB,
            image BLOB NOT NULL
        )""",
        "INSERT INTO photos (id, item, image) SELECT id, id, photo FROM items WHERE photo IS NOT NULL",
        "ALTER TABLE items DROP photo",
        "ALTER TABLE items ADD photo INTEGER",
        "UPDATE items SET photo = id WHERE id IN (SELECT item FROM photos)",
        f"CREATE TABLE snapshots ({_OF_A_DIVISION}, terms INTEGER NOT NULL, content TEXT NOT NULL)",
        f"CREATE TABLE amendments ({_OF_A_DIVISION}, at TEXT NOT NULL, content TEXT NOT NULL)",
        """INSERT INTO amendments (division, at, content)
            SELECT id, json_extract(result, '$.closed'), '{"type":"RoundClosed","number":1}'
            FROM divisions WHERE result IS NOT NULL""",
        f"CREATE TABLE proposals ({_OF_A_DIVISION}, at TEXT NOT NULL, content TEXT NOT NULL, state TEXT NOT NULL)",
        f"CREATE TABLE loans ({_OF_A_DIVISION}, device_hash TEXT NOT NULL, sealed_link BLOB NOT NULL)",
        f"""CREATE TABLE retired_links (
            {_OF_A_DIVISION}, link_hash TEXT NOT NULL UNIQUE, person INTEGER NOT NULL, at TEXT NOT NULL
        )""",
        """CREATE TABLE sign_ins (
            id INTEGER PRIMARY KEY,
            person INTEGER NOT NULL REFERENCES people ON DELETE CASCADE,
            key_hash TEXT NOT NULL UNIQUE,
            device_hash TEXT NOT NULL,
            expires REAL NOT NULL
        )""",
        *(f"ALTER TABLE divisions DROP {column}" for column in ("seed", "result")),
        *(
            f"ALTER TABLE people DROP {column}"
            for column in ("draft", "revision", "confirmed", "confirmed_terms", "account")
        ),
        *(
            f"CREATE INDEX {table}_by_division ON {table} (division)"
            for table in ("snapshots", "amendments", "proposals", "loans")
        ),
        "CREATE INDEX photos_by_item ON photos (item)",
        "CREATE INDEX sign_ins_by_person ON sign_ins (person)",
    ],
    [
        "ALTER TABLE divisions ADD digits INTEGER NOT NULL DEFAULT 2",
        "ALTER TABLE divisions ADD zone TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE divisions ADD particulars TEXT NOT NULL DEFAULT '{}'",
        "ALTER TABLE divisions ADD changed_at TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE divisions ADD invited_to TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE rounds ADD due TEXT",
        "ALTER TABLE loans ADD paper INTEGER",
        "ALTER TABLE people ADD legal_name TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE items ADD for_sale INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE lists ADD basis TEXT",
        "ALTER TABLE lists ADD misses TEXT",
        "ALTER TABLE lists ADD done INTEGER NOT NULL DEFAULT 0",
        "UPDATE lists SET done = 1 WHERE coalesce(draft, confirmed) = confirmed AND terms > 0",
        "ALTER TABLE log ADD event TEXT",
        "DROP INDEX log_by_division",
        "CREATE INDEX log_by_kind ON log (division, kind)",
        f"""CREATE TABLE comments (
            {_OF_A_DIVISION},
            item INTEGER REFERENCES items ON DELETE CASCADE,
            person INTEGER REFERENCES people ON DELETE CASCADE,
            at TEXT NOT NULL,
            text TEXT NOT NULL
        )""",
        *(f"CREATE INDEX comments_by_{column} ON comments ({column})" for column in ("division", "item")),
        """CREATE TABLE classes (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            code TEXT NOT NULL UNIQUE,
            device_hash TEXT NOT NULL,
            link_hash TEXT,
            things TEXT NOT NULL,
            salt TEXT NOT NULL,
            expires REAL NOT NULL,
            door_open INTEGER NOT NULL,
            stage INTEGER NOT NULL,
            draws INTEGER NOT NULL
        )""",
        """CREATE TABLE seats (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            lecture INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
            key_hash TEXT NOT NULL,
            numbers TEXT,
            drawn INTEGER NOT NULL,
            removed INTEGER NOT NULL,
            UNIQUE (lecture, key_hash)
        )""",
    ],
    [
        convert_results,
        convert_open_lists,
        use_own_digits,
        add_thumbnails,
        "ALTER TABLE lists ADD unread_since TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE lists ADD sealed INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE lists ADD on_loan INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE people ADD signed_on_loan INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE people ADD disowned_at TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE people ADD language TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE divisions ADD welcome TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE divisions ADD account TEXT NOT NULL DEFAULT '[]'",
        "ALTER TABLE divisions ADD direct_payments INTEGER NOT NULL DEFAULT 0",
        "UPDATE divisions SET direct_payments = 1 WHERE id IN (SELECT division FROM amendments)",
        "ALTER TABLE items ADD gift TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE comments ADD disputes INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE comments ADD value TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE comments ADD answer TEXT NOT NULL DEFAULT ''",
        """UPDATE log SET kind = 'notable'
            WHERE json_extract(event, '$.what') = 'refused' AND json_extract(event, '$.amendment.type') != 'Release'""",
        f"""CREATE TABLE devices (
            {_OF_A_DIVISION},
            device_hash TEXT NOT NULL,
            sealed_link BLOB NOT NULL,
            unlocked_until REAL NOT NULL DEFAULT 0,
            UNIQUE (division, device_hash)
        )""",
        """INSERT OR IGNORE INTO devices (division, device_hash, sealed_link)
            SELECT division, device_hash, sealed_link FROM loans""",
        "ALTER TABLE loans DROP sealed_link",
        restate_terms,
        mark_unread,
    ],
]


def migrate(db: sqlite3.Connection, version: int) -> None:
    """Bring a database of this version up to date, within the caller's transaction."""
    for migration in MIGRATIONS[version:]:
        for step in migration:
            if isinstance(step, str):
                db.execute(step)
            else:
                step(db)
    db.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")
