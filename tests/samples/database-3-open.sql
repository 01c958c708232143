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
        );
CREATE TABLE divisions (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            link_hash TEXT NOT NULL UNIQUE,
            name TEXT NOT NULL,
            kind TEXT NOT NULL,
            currency TEXT NOT NULL,
            terms INTEGER NOT NULL DEFAULT 1, -- counts changes to the people, items, shares and promises
            changes INTEGER NOT NULL DEFAULT 0, -- counts everything that could change the result
            money TEXT NOT NULL DEFAULT 'suggested', first_choices INTEGER NOT NULL DEFAULT 0, pin_hash TEXT, wrong_pins INTEGER NOT NULL DEFAULT 0, locked_until REAL NOT NULL DEFAULT 0, digits INTEGER NOT NULL DEFAULT 2, zone TEXT NOT NULL DEFAULT '', particulars TEXT NOT NULL DEFAULT '{}', changed_at TEXT NOT NULL DEFAULT '', invited_to TEXT NOT NULL DEFAULT '');
INSERT INTO "divisions" VALUES(1,'cd8e4ec30d7f6b89c708f01760aae554e6e249660dc50d804f9cac36b496df8d','Estate','goods','GBP',12,13,'pay',0,'scrypt$f202efa361539c86cb430908d34f8dbd$10870699f31a116d429e091281a8d11beee5ab6a79f6e7b8b3559c02a49d67d1a060f7f560fb47c0cebad558d3957e950a5ac2d4ed7d397e6e577065a3ca51dd',0,0.0,2,'','{}','2027-01-01 06:07 UTC','');
CREATE TABLE items (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            position INTEGER NOT NULL,
            name TEXT NOT NULL,
            note TEXT NOT NULL DEFAULT '',
            cents INTEGER,
            promised INTEGER REFERENCES people ON DELETE SET NULL,
            room TEXT NOT NULL DEFAULT '', round INTEGER NOT NULL DEFAULT 1, part_of INTEGER, photo_file TEXT NOT NULL DEFAULT '', photo INTEGER, for_sale INTEGER NOT NULL DEFAULT 0);
INSERT INTO "items" VALUES(1,1,0,'Piano','',90000,NULL,'',1,NULL,'',NULL,0);
INSERT INTO "items" VALUES(2,1,1,'Clock','',30000,NULL,'',1,NULL,'',NULL,0);
INSERT INTO "items" VALUES(3,1,2,'Quilt','',NULL,3,'',1,NULL,'',NULL,0);
INSERT INTO "items" VALUES(4,1,3,'Café table','',NULL,NULL,'',1,NULL,'',NULL,0);
INSERT INTO "items" VALUES(5,1,4,'Rug','',NULL,NULL,'Hall',1,NULL,'',NULL,0);
INSERT INTO "items" VALUES(6,1,5,'Books','',NULL,NULL,'',1,NULL,'',NULL,0);
CREATE TABLE lists (
            id INTEGER PRIMARY KEY,
            person INTEGER NOT NULL REFERENCES people ON DELETE CASCADE,
            round INTEGER NOT NULL REFERENCES rounds ON DELETE CASCADE,
            terms INTEGER NOT NULL,
            draft TEXT,
            revision INTEGER NOT NULL,
            confirmed TEXT,
            account TEXT, basis TEXT, misses TEXT, done INTEGER NOT NULL DEFAULT 0,
            UNIQUE (round, person)
        );
INSERT INTO "lists" VALUES(1,1,1,6,'{"treasure":[],"want":[],"take":[[1],[5]],"declined":[6],"ordered":["take","treasure","want"]}',1,NULL,NULL,'{"meanings":{"1":["707120cfad248dd7","",null,"900","6d276a63e0b1ed1e"],"5":["fe33a76e6b616858","",null,"","6d276a63e0b1ed1e"],"6":["732212c56db12e80","",null,"","6d276a63e0b1ed1e"]},"again":[]}',NULL,1);
INSERT INTO "lists" VALUES(2,2,1,9,'{"treasure":[],"want":[],"take":[[2],[5]],"declined":[],"ordered":["take","treasure","want"]}',1,NULL,NULL,'{"meanings":{"2":["c6a03c78a344ea66","",null,"300","6d276a63e0b1ed1e"],"5":["fe33a76e6b616858","",null,"","6d276a63e0b1ed1e"]},"again":[]}',NULL,1);
INSERT INTO "lists" VALUES(3,3,1,12,'{"treasure":[],"want":[],"take":[[6],[3]],"declined":[],"ordered":["take","treasure","want"]}',1,NULL,NULL,'{"meanings":{"6":["732212c56db12e80","",null,"","6d276a63e0b1ed1e"],"3":["4034e788eacd7ae8","",null,"","6d276a63e0b1ed1e"]},"again":[]}',NULL,0);
CREATE TABLE loans (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, device_hash TEXT NOT NULL, sealed_link BLOB NOT NULL, paper INTEGER);
INSERT INTO "loans" VALUES(1,1,'5bed85bd69a5502a8f645a58a05e979f94bdeb77b957199ce8429e0ffbc01257',X'A44010BF38629CF9526E56A7DCA2312ECAB80A8299787B2501914CF63D899679',NULL);
CREATE TABLE log (
            id INTEGER PRIMARY KEY,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            at TEXT NOT NULL,
            text TEXT NOT NULL
        , kind TEXT NOT NULL DEFAULT '', event TEXT);
INSERT INTO "log" VALUES(1,1,'2027-01-01 06:07 UTC','','','{"what":"created"}');
INSERT INTO "log" VALUES(2,1,'2027-01-01 06:07 UTC','','','{"what":"pin set","person":"Ana"}');
INSERT INTO "log" VALUES(3,1,'2027-01-01 06:07 UTC','','','{"what":"pin set","person":"Ben"}');
INSERT INTO "log" VALUES(4,1,'2027-01-01 06:07 UTC','','','{"what":"pin set","person":"Zoë"}');
INSERT INTO "log" VALUES(5,1,'2027-01-01 06:07 UTC','','','{"what":"edited","changes":[{"what":"currency","new":"GBP"}]}');
INSERT INTO "log" VALUES(6,1,'2027-01-01 06:07 UTC','','','{"what":"edited","changes":[{"what":"money","old":"information","new":"pay"}]}');
INSERT INTO "log" VALUES(7,1,'2027-01-01 06:07 UTC','','','{"what":"edited","changes":[{"what":"value","name":"Piano","new":"900","item":1,"currency":"GBP"}]}');
INSERT INTO "log" VALUES(8,1,'2027-01-01 06:07 UTC','','','{"what":"edited","changes":[{"what":"value","name":"Clock","new":"300","item":2,"currency":"GBP"}]}');
INSERT INTO "log" VALUES(9,1,'2027-01-01 06:07 UTC','','','{"what":"edited","changes":[{"what":"shares","shares":{"Ana":"2","Ben":"1","Zoë":"1"}}]}');
INSERT INTO "log" VALUES(10,1,'2027-01-01 06:07 UTC','','','{"what":"edited","changes":[{"what":"promise","name":"Quilt","new":"Zoë","item":3}]}');
INSERT INTO "log" VALUES(11,1,'2027-01-01 06:07 UTC','','','{"what":"edited","changes":[{"what":"room","name":"Rug","new":"Hall","item":5}]}');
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
        , signed INTEGER, signed_at TEXT NOT NULL DEFAULT '', objection TEXT NOT NULL DEFAULT '', legal_name TEXT NOT NULL DEFAULT '');
INSERT INTO "people" VALUES(1,1,0,'Ana','2','72f5dd7ba512effa600b0f13eb83f20a','3e1e7996361929931d21288ef6364c5aa0c3f72a9a62d85eab67caa60b91daf7','scrypt$e149d3ce5cb06fa33454e4a2ece159eb$f2f607c479e8b49cfd763dd60672f902303f98c780db0934ec9b973b9a347ce062f8c4e695859ecb155f5282f27e2be043188e4eb23d13a63aefcbab7b1c1166',0,0.0,0,NULL,'','','');
INSERT INTO "people" VALUES(2,1,1,'Ben','1','c4832f042d3e51ab8b98cd6eee025442','07e1580beb020daf3e52d233ab7fa9377a0e49108208917b29db4837598d0edb','scrypt$51c123cf666adade1f56f013bcc8d651$7c6659cd19c0970d3ed5eb08cc3b802fc4834edccf8a38b55e36f82d2d6f8cd6c098a0affb4c3ff140aabf58c009e0ddea569c64aeaaf3ba7fd573e6885590af',0,0.0,0,NULL,'','','');
INSERT INTO "people" VALUES(3,1,2,'Zoë','1','1ca25e261bf7e653dc682905d758e1de','2ec20c70bd120e598f50e470667b19eaecb37b86b6f533911409e3b4d2d0dfa6','scrypt$3c595c8140791633b6c7cbc116bde3bb$d3da401377781a212a248cd4050e6266705b804ba5a79088bf5bb666caf1f4adaeabc97b6cfa38e9264456d86dd9bc58c4ff6b34b34bcee65cb64426a2cc38e8',0,0.0,0,NULL,'','','');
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
INSERT INTO "rounds" VALUES(1,1,1,'95156554072064913940346728066745684416',NULL,NULL);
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
INSERT INTO "sign_ins" VALUES(1,1,'341e2801bc34ccf1ac66e778b5c7352160c32547fd00882b03bc4b7f7dd544af','6deda0e27ebbfa96edb2e7f089f101ac42edf1676391965cfaf628fb3ff54004',1.79887002628320980066e+09);
INSERT INTO "sign_ins" VALUES(2,2,'4c7c2b82e64edb3943342830b0ea7ede0c5edd08bdc8116fc3063803eca77b17','8cd73a2d730a25767317d2dbddde7c4f9d0cfb4ce92eebee54598777d456ef4c',1.79887002639880275731e+09);
INSERT INTO "sign_ins" VALUES(3,3,'da7d248a9169c907cecb9f6dca19c3e957d69c7b1c96ef6118580bfc13ba64e8','2108c50c739eee0b624fef704849a0072afcfa71a6c25e092352f94ea9f1e1b5',1.79887002651342558859e+09);
CREATE TABLE snapshots (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, terms INTEGER NOT NULL, content TEXT NOT NULL);
INSERT INTO "snapshots" VALUES(1,1,6,'{"names":{"1":"Ana","2":"Ben","3":"Zoë"},"shares":{"1":"2","2":"1","3":"1"},"items":{"1":["Piano","","",90000,null,null],"2":["Clock","","",30000,null,null],"3":["Quilt","","",null,null,null],"4":["Café table","","",null,null,null],"5":["Rug","","",null,null,null],"6":["Books","","",null,null,null]},"currency":"GBP","money":"pay","first_choices":false,"digits":2,"for_sale":[]}');
INSERT INTO "snapshots" VALUES(2,1,9,'{"names":{"1":"Ana","2":"Ben","3":"Zoë"},"shares":{"1":"2","2":"1","3":"1"},"items":{"1":["Piano","","",90000,null,null],"2":["Clock","","",30000,null,null],"3":["Quilt","","",null,3,null],"4":["Café table","","",null,null,null],"5":["Rug","","",null,null,null],"6":["Books","","",null,null,null]},"currency":"GBP","money":"pay","first_choices":false,"digits":2,"for_sale":[]}');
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
INSERT INTO "sqlite_sequence" VALUES('divisions',1);
INSERT INTO "sqlite_sequence" VALUES('people',3);
INSERT INTO "sqlite_sequence" VALUES('items',6);
INSERT INTO "sqlite_sequence" VALUES('snapshots',2);
INSERT INTO "sqlite_sequence" VALUES('loans',1);
COMMIT;
PRAGMA user_version = 3;
