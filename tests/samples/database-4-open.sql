BEGIN TRANSACTION;
CREATE TABLE amendments (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, at TEXT NOT NULL, content TEXT NOT NULL);
CREATE TABLE classes (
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
        );
CREATE TABLE comments (
            id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            item INTEGER REFERENCES items ON DELETE CASCADE,
            person INTEGER REFERENCES people ON DELETE CASCADE,
            at TEXT NOT NULL,
            text TEXT NOT NULL
        , disputes INTEGER NOT NULL DEFAULT 0, value TEXT NOT NULL DEFAULT '', answer TEXT NOT NULL DEFAULT '');
INSERT INTO "comments" VALUES(1,1,2,3,'2027-01-02 15:40 UTC','It is a copy.',1,'300','');
CREATE TABLE devices (
            id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            device_hash TEXT NOT NULL,
            sealed_link BLOB NOT NULL,
            unlocked_until REAL NOT NULL DEFAULT 0,
            UNIQUE (division, device_hash)
        );
CREATE TABLE divisions (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            link_hash TEXT NOT NULL UNIQUE,
            name TEXT NOT NULL,
            kind TEXT NOT NULL,
            currency TEXT NOT NULL,
            terms INTEGER NOT NULL DEFAULT 1, -- counts changes to the people, items, shares and promises
            changes INTEGER NOT NULL DEFAULT 0, -- counts everything that could change the result
            money TEXT NOT NULL DEFAULT 'suggested', first_choices INTEGER NOT NULL DEFAULT 0, pin_hash TEXT, wrong_pins INTEGER NOT NULL DEFAULT 0, locked_until REAL NOT NULL DEFAULT 0, digits INTEGER NOT NULL DEFAULT 2, zone TEXT NOT NULL DEFAULT '', particulars TEXT NOT NULL DEFAULT '{}', changed_at TEXT NOT NULL DEFAULT '', invited_to TEXT NOT NULL DEFAULT '', welcome TEXT NOT NULL DEFAULT '', account TEXT NOT NULL DEFAULT '[]', direct_payments INTEGER NOT NULL DEFAULT 0);
INSERT INTO "divisions" VALUES(1,'7e15720e4a130d9c53875d325e26c1f2da48c8b03b8f235a506b781f3022403f','Estate','goods','EUR',9,13,'pay',0,NULL,0,0.0,2,'','{}','2027-01-02 15:40 UTC','','Take your time.','[{"kind":"cash","label":"Bank","cents":130000},{"kind":"expense","label":"Funeral","cents":70000,"paid_by":"Ben"},{"kind":"debt","label":"Tax","cents":30000}]',0);
CREATE TABLE items (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            position INTEGER NOT NULL,
            name TEXT NOT NULL,
            note TEXT NOT NULL DEFAULT '',
            cents INTEGER,
            promised INTEGER REFERENCES people ON DELETE SET NULL,
            room TEXT NOT NULL DEFAULT '', round INTEGER NOT NULL DEFAULT 1, part_of INTEGER, photo_file TEXT NOT NULL DEFAULT '', photo INTEGER, for_sale INTEGER NOT NULL DEFAULT 0, gift TEXT NOT NULL DEFAULT '');
INSERT INTO "items" VALUES(1,1,0,'Piano','',90000,NULL,'',1,NULL,'',NULL,0,'');
INSERT INTO "items" VALUES(2,1,1,'Clock','',30000,NULL,'',1,NULL,'',NULL,0,'');
INSERT INTO "items" VALUES(3,1,2,'Quilt','',NULL,NULL,'',1,NULL,'',NULL,0,'');
INSERT INTO "items" VALUES(4,1,3,'Café table','',NULL,NULL,'',1,NULL,'',NULL,0,'');
INSERT INTO "items" VALUES(5,1,4,'Rug','',NULL,NULL,'',1,NULL,'',NULL,0,'Mrs Lee');
INSERT INTO "items" VALUES(6,1,5,'Books','',NULL,NULL,'',1,NULL,'',NULL,0,'');
CREATE TABLE lists (
            id INTEGER PRIMARY KEY,
            person INTEGER NOT NULL REFERENCES people ON DELETE CASCADE,
            round INTEGER NOT NULL REFERENCES rounds ON DELETE CASCADE,
            terms INTEGER NOT NULL,
            draft TEXT,
            revision INTEGER NOT NULL,
            confirmed TEXT,
            account TEXT, basis TEXT, misses TEXT, done INTEGER NOT NULL DEFAULT 0, unread_since TEXT NOT NULL DEFAULT '', sealed INTEGER NOT NULL DEFAULT 0, on_loan INTEGER NOT NULL DEFAULT 0,
            UNIQUE (round, person)
        );
INSERT INTO "lists" VALUES(1,1,1,9,'{"treasure":[],"want":[],"take":[[1],[3],[6]],"declined":[],"ordered":["take","treasure","want"],"at_most":[[[3,6],1]],"can_pay":5000,"digits":2}',3,NULL,NULL,'{"meanings":{"1":["707120cfad248dd7","",null,"900","4e12a2cd40fd6060"],"3":["4034e788eacd7ae8","",null,"","4e12a2cd40fd6060"],"6":["732212c56db12e80","",null,"","4e12a2cd40fd6060"]},"again":[],"note":""}',NULL,0,'',0,0);
CREATE TABLE loans (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, device_hash TEXT NOT NULL, paper INTEGER);
CREATE TABLE log (
            id INTEGER PRIMARY KEY,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            at TEXT NOT NULL,
            text TEXT NOT NULL
        , kind TEXT NOT NULL DEFAULT '', event TEXT);
INSERT INTO "log" VALUES(1,1,'2027-01-02 15:40 UTC','','','{"what":"created"}');
INSERT INTO "log" VALUES(2,1,'2027-01-02 15:40 UTC','','','{"what":"pin set","person":"Ana"}');
INSERT INTO "log" VALUES(3,1,'2027-01-02 15:40 UTC','','','{"what":"pin set","person":"Ben"}');
INSERT INTO "log" VALUES(4,1,'2027-01-02 15:40 UTC','','','{"what":"pin set","person":"Zoë"}');
INSERT INTO "log" VALUES(5,1,'2027-01-02 15:40 UTC','','','{"what":"edited","changes":[{"what":"currency","new":"€"}]}');
INSERT INTO "log" VALUES(6,1,'2027-01-02 15:40 UTC','','','{"what":"edited","changes":[{"what":"money","old":"information","new":"pay"}]}');
INSERT INTO "log" VALUES(7,1,'2027-01-02 15:40 UTC','','','{"what":"edited","changes":[{"what":"value","name":"Piano","new":"900","item":1,"currency":"€"}]}');
INSERT INTO "log" VALUES(8,1,'2027-01-02 15:40 UTC','','','{"what":"edited","changes":[{"what":"value","name":"Clock","new":"300","item":2,"currency":"€"}]}');
INSERT INTO "log" VALUES(9,1,'2027-01-02 15:40 UTC','','','{"what":"edited","changes":[{"what":"booking","currency":"€","now":{"kind":"cash","label":"Bank","cents":130000}}]}');
INSERT INTO "log" VALUES(10,1,'2027-01-02 15:40 UTC','','','{"what":"edited","changes":[{"what":"booking","currency":"€","now":{"kind":"expense","label":"Funeral","cents":70000,"paid_by":"Ben"}},{"what":"less money"}]}');
INSERT INTO "log" VALUES(11,1,'2027-01-02 15:40 UTC','','','{"what":"edited","changes":[{"what":"booking","currency":"€","now":{"kind":"debt","label":"Tax","cents":30000}},{"what":"less money"}]}');
INSERT INTO "log" VALUES(12,1,'2027-01-02 15:40 UTC','','','{"what":"edited","changes":[{"what":"gift","name":"Rug","new":"Mrs Lee"}]}');
INSERT INTO "log" VALUES(13,1,'2027-01-02 15:40 UTC','','','{"what":"disputed","person":"Zoë","names":["Clock"],"words":"It is a copy."}');
CREATE TABLE people (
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
            consent INTEGER NOT NULL DEFAULT 0
        , signed INTEGER, signed_at TEXT NOT NULL DEFAULT '', objection TEXT NOT NULL DEFAULT '', legal_name TEXT NOT NULL DEFAULT '', signed_on_loan INTEGER NOT NULL DEFAULT 0, disowned_at TEXT NOT NULL DEFAULT '', language TEXT NOT NULL DEFAULT '');
INSERT INTO "people" VALUES(1,1,0,'Ana','1','f13191e8506f9ab94808319256f35d61','3528b89abb60e42047069f98c3cf487065d7d321f6ff39cb821ef212463c358b','scrypt$cb38168ee6be7846ed35d66f7e4f7d8c$3ed34a6d7b79601590d32176296a08e9b2759a1c7e9cd4ff7670266aa6a1bb514d9a3494d9d87312ad89d9037a432c0f045f21342e92237131fbc51c150472a1',0,0.0,0,NULL,'','','',0,'','');
INSERT INTO "people" VALUES(2,1,1,'Ben','1','64754165f244c8069d1445eb26c20b5c','5cc8302dbda314e975c0b306c2356219fb3393373372144ef0a969de7e7adbf9','scrypt$a181a33baaee346adf6e80ea03a45067$f5e72a05defc5b239347d09fdfd585091f4cd72f6af6e5f13b838492ac14616cd9a47a2d44d46b37192fcd8bf96def79efb4a9acfc1bea725154d04cc46299a7',0,0.0,0,NULL,'','','',0,'','');
INSERT INTO "people" VALUES(3,1,2,'Zoë','1','3b9ea6e269d6a8c8dc367ded92f2d6ef','60b809827f0289af65feb6ae0939b9885e936cbd7ec526f82eb823ff717e6b41','scrypt$f9f7e69dbfb45166e285b4631507678a$b1eb77e011c2c64c3f62ee2588f5aab14734e87c889ba2fbbb660ca8593f29b5c419a135dbcd3d78ce7127dc4bd98ff2c9ae9c1d397165216611becbfb260e64',0,0.0,0,NULL,'','','',0,'','');
CREATE TABLE photos (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            item INTEGER NOT NULL REFERENCES items ON DELETE CASCADE,
            thumbnail BLOB,
            image BLOB NOT NULL
        );
CREATE TABLE proposals (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, at TEXT NOT NULL, content TEXT NOT NULL, state TEXT NOT NULL);
CREATE TABLE retired_links (
            id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, link_hash TEXT NOT NULL UNIQUE, person INTEGER NOT NULL, at TEXT NOT NULL
        );
CREATE TABLE rounds (
            id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            number INTEGER NOT NULL,
            seed TEXT NOT NULL,
            result TEXT, due TEXT,
            UNIQUE (division, number)
        );
INSERT INTO "rounds" VALUES(1,1,1,'118962373446577239281441919246895860617',NULL,NULL);
CREATE TABLE seats (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            lecture INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
            key_hash TEXT NOT NULL,
            numbers TEXT,
            drawn INTEGER NOT NULL,
            removed INTEGER NOT NULL,
            UNIQUE (lecture, key_hash)
        );
CREATE TABLE sign_ins (
            id INTEGER PRIMARY KEY,
            person INTEGER NOT NULL REFERENCES people ON DELETE CASCADE,
            key_hash TEXT NOT NULL UNIQUE,
            device_hash TEXT NOT NULL,
            expires REAL NOT NULL
        );
INSERT INTO "sign_ins" VALUES(1,1,'b7cb8d05901af11fa9ff8e95e465b8f67e2a48ad0113caabf1b2c6363b0b476d','6deda0e27ebbfa96edb2e7f089f101ac42edf1676391965cfaf628fb3ff54004',1.79899081689052820201e+09);
INSERT INTO "sign_ins" VALUES(2,2,'71fee5e03a13950842c64a07f04a6177bb9ab92bcc51effce1a7e8a2a8bb30ca','8cd73a2d730a25767317d2dbddde7c4f9d0cfb4ce92eebee54598777d456ef4c',1.79899081699951457979e+09);
INSERT INTO "sign_ins" VALUES(3,3,'f0a462d1b478c80b3b97dc9df8b5b1720cb2c40633db207528e470f4a34f3ee8','2108c50c739eee0b624fef704849a0072afcfa71a6c25e092352f94ea9f1e1b5',1.79899081710825514785e+09);
CREATE TABLE snapshots (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, terms INTEGER NOT NULL, content TEXT NOT NULL);
CREATE INDEX people_by_division ON people (division);
CREATE INDEX items_by_division ON items (division);
CREATE INDEX snapshots_by_division ON snapshots (division);
CREATE INDEX amendments_by_division ON amendments (division);
CREATE INDEX proposals_by_division ON proposals (division);
CREATE INDEX loans_by_division ON loans (division);
CREATE INDEX photos_by_item ON photos (item);
CREATE INDEX sign_ins_by_person ON sign_ins (person);
CREATE INDEX log_by_kind ON log (division, kind);
CREATE INDEX comments_by_division ON comments (division);
CREATE INDEX comments_by_item ON comments (item);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('rounds',1);
INSERT INTO "sqlite_sequence" VALUES('photos',0);
INSERT INTO "sqlite_sequence" VALUES('amendments',0);
INSERT INTO "sqlite_sequence" VALUES('devices',0);
INSERT INTO "sqlite_sequence" VALUES('divisions',1);
INSERT INTO "sqlite_sequence" VALUES('people',3);
INSERT INTO "sqlite_sequence" VALUES('items',6);
INSERT INTO "sqlite_sequence" VALUES('comments',1);
COMMIT;
PRAGMA user_version = 4;
