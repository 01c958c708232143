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
INSERT INTO "comments" VALUES(1,1,2,3,'2027-01-02 13:24 UTC','It is a copy.',1,'300','');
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
INSERT INTO "divisions" VALUES(1,'c200e6cbee860c05d759a2f2f6f5414302b1d03e3f559794c5037def7493ee0a','Estate','goods','EUR',9,13,'pay',0,NULL,0,0.0,2,'','{}','2027-01-02 13:24 UTC','','Take your time.','[{"kind":"cash","label":"Bank","cents":130000},{"kind":"expense","label":"Funeral","cents":70000,"paid_by":"Ben"},{"kind":"debt","label":"Tax","cents":30000}]',0);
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
INSERT INTO "log" VALUES(1,1,'2027-01-02 13:24 UTC','','','{"what":"created"}');
INSERT INTO "log" VALUES(2,1,'2027-01-02 13:24 UTC','','','{"what":"pin set","person":"Ana"}');
INSERT INTO "log" VALUES(3,1,'2027-01-02 13:24 UTC','','','{"what":"pin set","person":"Ben"}');
INSERT INTO "log" VALUES(4,1,'2027-01-02 13:24 UTC','','','{"what":"pin set","person":"Zoë"}');
INSERT INTO "log" VALUES(5,1,'2027-01-02 13:24 UTC','','','{"what":"edited","changes":[{"what":"currency","new":"€"}]}');
INSERT INTO "log" VALUES(6,1,'2027-01-02 13:24 UTC','','','{"what":"edited","changes":[{"what":"money","old":"information","new":"pay"}]}');
INSERT INTO "log" VALUES(7,1,'2027-01-02 13:24 UTC','','','{"what":"edited","changes":[{"what":"value","name":"Piano","new":"900","item":1,"currency":"€"}]}');
INSERT INTO "log" VALUES(8,1,'2027-01-02 13:24 UTC','','','{"what":"edited","changes":[{"what":"value","name":"Clock","new":"300","item":2,"currency":"€"}]}');
INSERT INTO "log" VALUES(9,1,'2027-01-02 13:24 UTC','','','{"what":"edited","changes":[{"what":"booking","currency":"€","now":{"kind":"cash","label":"Bank","cents":130000}}]}');
INSERT INTO "log" VALUES(10,1,'2027-01-02 13:24 UTC','','','{"what":"edited","changes":[{"what":"booking","currency":"€","now":{"kind":"expense","label":"Funeral","cents":70000,"paid_by":"Ben"}},{"what":"less money"}]}');
INSERT INTO "log" VALUES(11,1,'2027-01-02 13:24 UTC','','','{"what":"edited","changes":[{"what":"booking","currency":"€","now":{"kind":"debt","label":"Tax","cents":30000}},{"what":"less money"}]}');
INSERT INTO "log" VALUES(12,1,'2027-01-02 13:24 UTC','','','{"what":"edited","changes":[{"what":"gift","name":"Rug","new":"Mrs Lee"}]}');
INSERT INTO "log" VALUES(13,1,'2027-01-02 13:24 UTC','','','{"what":"disputed","person":"Zoë","names":["Clock"],"words":"It is a copy."}');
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
        , signed INTEGER, signed_at TEXT NOT NULL DEFAULT '', objection TEXT NOT NULL DEFAULT '', legal_name TEXT NOT NULL DEFAULT '', signed_on_loan INTEGER NOT NULL DEFAULT 0, disowned_at TEXT NOT NULL DEFAULT '');
INSERT INTO "people" VALUES(1,1,0,'Ana','1','173e3e92b056312dede04510cc81049e','e3884ff9b2c2c192c6217069fadf8f02f8b373903ff18f0302d92da6cc6177bd','scrypt$f4ed23106a794baa303a287286268a10$e6ef0fc65cefd16764886d0958f37325906ae431fe0c50194619abbd10916565e1f64389f4430e697881312ccf82945d85c4825c0edec03a0a97994c46453c7b',0,0.0,0,NULL,'','','',0,'');
INSERT INTO "people" VALUES(2,1,1,'Ben','1','669c088db2ea9862e0d64081784a9a90','b8f783fd14f9aebdcfa80d55923e61c55be627306c595e63ea85961223d8f363','scrypt$547e4e731349564edf4136418471eeca$d9a2b6f9475058e9b8f9b4e4459190ba197453d761784ebfa065bb1c49349d5b8c01c7606a3bda343b3ec719d289125afbd1ef0c08cdc8de14f4a88f3c78340d',0,0.0,0,NULL,'','','',0,'');
INSERT INTO "people" VALUES(3,1,2,'Zoë','1','ee2ba69f64785e969a654daa315b6ae0','b93282c0be9ff3b5af701f3972a610592c8b8514b562f881dec7f276f00a40c0','scrypt$854a6427edffc3ede25b389876617551$d5e7484ab74780866b69e8ab8dfc87b3d9120f82bff14a66b3c07d5d966d26a77db8b1ee21e26b9bde69b186002dabbe60f40cb07358d7f2f45fb331703b3dd9',0,0.0,0,NULL,'','','',0,'');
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
INSERT INTO "rounds" VALUES(1,1,1,'209497469152482337693907500191047789647',NULL,NULL);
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
INSERT INTO "sign_ins" VALUES(1,1,'aa0b375ce7a07caa43d3d660b3ca44685ad72dc5cbbea3c61909efe1ea346499','6deda0e27ebbfa96edb2e7f089f101ac42edf1676391965cfaf628fb3ff54004',1.79898265706264209743e+09);
INSERT INTO "sign_ins" VALUES(2,2,'75de305cdf4c01e66ad164ded3d1cc4e414a7cadbaa00dccba5a1fba86cd5f5d','8cd73a2d730a25767317d2dbddde7c4f9d0cfb4ce92eebee54598777d456ef4c',1.79898265716805386537e+09);
INSERT INTO "sign_ins" VALUES(3,3,'594e7806234afa39bd19af288b3ce65d5d262124d02bf707e8d54095c69b6b22','2108c50c739eee0b624fef704849a0072afcfa71a6c25e092352f94ea9f1e1b5',1.79898265727424645421e+09);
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
