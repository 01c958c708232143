BEGIN TRANSACTION;
CREATE TABLE amendments (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, at TEXT NOT NULL, content TEXT NOT NULL);
CREATE TABLE divisions (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            link_hash TEXT NOT NULL UNIQUE,
            name TEXT NOT NULL,
            kind TEXT NOT NULL,
            currency TEXT NOT NULL,
            terms INTEGER NOT NULL DEFAULT 1, -- counts changes to the people, items, shares and promises
            changes INTEGER NOT NULL DEFAULT 0, -- counts everything that could change the result
            money TEXT NOT NULL DEFAULT 'suggested', first_choices INTEGER NOT NULL DEFAULT 0, pin_hash TEXT, wrong_pins INTEGER NOT NULL DEFAULT 0, locked_until REAL NOT NULL DEFAULT 0);
INSERT INTO "divisions" VALUES(1,'004ab9244e317401f733668ad76b57e7bbf8275e9b8c2daa0eb96ca26bc1de41','Estate','goods','¥',9,9,'pay',0,NULL,0,0.0);
CREATE TABLE items (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            position INTEGER NOT NULL,
            name TEXT NOT NULL,
            note TEXT NOT NULL DEFAULT '',
            cents INTEGER,
            promised INTEGER REFERENCES people ON DELETE SET NULL,
            room TEXT NOT NULL DEFAULT '', round INTEGER NOT NULL DEFAULT 1, part_of INTEGER, photo_file TEXT NOT NULL DEFAULT '', photo INTEGER);
INSERT INTO "items" VALUES(1,1,0,'Piano','',1000000,NULL,'',1,NULL,'',NULL);
INSERT INTO "items" VALUES(2,1,1,'Clock','',50000,NULL,'',1,NULL,'',NULL);
INSERT INTO "items" VALUES(3,1,2,'Quilt','',NULL,NULL,'',1,NULL,'',NULL);
INSERT INTO "items" VALUES(4,1,3,'Café table','',NULL,NULL,'',1,NULL,'',NULL);
INSERT INTO "items" VALUES(5,1,4,'Rug','Worn',NULL,NULL,'',1,NULL,'',NULL);
INSERT INTO "items" VALUES(6,1,5,'Books','',NULL,NULL,'',1,NULL,'',NULL);
CREATE TABLE lists (
            id INTEGER PRIMARY KEY,
            person INTEGER NOT NULL REFERENCES people ON DELETE CASCADE,
            round INTEGER NOT NULL REFERENCES rounds ON DELETE CASCADE,
            terms INTEGER NOT NULL,
            draft TEXT,
            revision INTEGER NOT NULL,
            confirmed TEXT,
            account TEXT,
            UNIQUE (round, person)
        );
INSERT INTO "lists" VALUES(1,1,1,5,'{"treasure":[],"want":[],"take":[[6],[2],[3]],"declined":[1],"ordered":["take","treasure","want"]}',2,'{"treasure":[],"want":[],"take":[[1],[2],[3],[4],[5],[6]],"declined":[],"ordered":["take","treasure","want"]}',NULL);
INSERT INTO "lists" VALUES(2,2,1,5,'{"treasure":[],"want":[],"take":[[2],[6],[1],[5],[3],[4]],"declined":[],"ordered":["take","treasure","want"]}',1,'{"treasure":[],"want":[],"take":[[2],[6],[1],[5],[3],[4]],"declined":[],"ordered":["take","treasure","want"]}',NULL);
INSERT INTO "lists" VALUES(3,3,1,5,'{"treasure":[[3]],"want":[],"take":[[5]],"declined":[6],"ordered":["take","treasure","want"]}',1,NULL,NULL);
CREATE TABLE loans (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, device_hash TEXT NOT NULL, sealed_link BLOB NOT NULL);
CREATE TABLE log (
            id INTEGER PRIMARY KEY,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            at TEXT NOT NULL,
            text TEXT NOT NULL
        , kind TEXT NOT NULL DEFAULT '');
INSERT INTO "log" VALUES(1,1,'2026-12-24 12:41 UTC','The division was created, and its draw was sealed.','');
INSERT INTO "log" VALUES(2,1,'2026-12-24 12:41 UTC','Ana''s link was opened and given a PIN.','');
INSERT INTO "log" VALUES(3,1,'2026-12-24 12:41 UTC','Ben''s link was opened and given a PIN.','');
INSERT INTO "log" VALUES(4,1,'2026-12-24 12:41 UTC','Zoë''s link was opened and given a PIN.','');
INSERT INTO "log" VALUES(5,1,'2026-12-24 12:41 UTC','The currency changed from none to ¥.','');
INSERT INTO "log" VALUES(6,1,'2026-12-24 12:41 UTC','The term for money changed from “For information” to “Pay the difference”.','');
INSERT INTO "log" VALUES(7,1,'2026-12-24 12:41 UTC','The value of Piano changed from none to ¥ 10,000.00.','');
INSERT INTO "log" VALUES(8,1,'2026-12-24 12:41 UTC','The value of Clock changed from none to ¥ 500.00.','');
INSERT INTO "log" VALUES(9,1,'2026-12-24 12:41 UTC','Ben told the organiser: “Where is the ring?”','message');
INSERT INTO "log" VALUES(10,1,'2026-12-24 12:41 UTC','The note on Rug changed from none to “Worn”.','');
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
        , signed INTEGER, signed_at TEXT NOT NULL DEFAULT '', objection TEXT NOT NULL DEFAULT '');
INSERT INTO "people" VALUES(1,1,0,'Ana','1','51c6d571bd2dc3cf5e3daff781a3721c','2cbc647aa077d2a4372c9853fe5bc4eb3b525d152020b31811fda0ef49a1ded6','scrypt$0a8ec4de241ecd49fa67d62852800ed8$c3ddd7adc243785dc46df78f679c993bd32f13397d37cbcde258d77ae23e0a5792cb2bb2d5310f73d85aca9366e5ede19e0033d7d733619cf3a63727d4ac49d5',0,0.0,0,NULL,'','');
INSERT INTO "people" VALUES(2,1,1,'Ben','1','274a1912628bea6ae9cf9c0d0f827949','ff84220ff1edd36a3be8fa086f644eff1768c2fedfe02b74c6555f0b867ec791','scrypt$ddc05a096563a0cf66092853eacb2f91$f89adc214a8198ae3ba4340a1bc2a53811c6f8bdc3fb3a02add33902e41480e87d8cff6a4015dd9599580be8d2ee5e05641294e45fbf9be8cfbb7d881bf7edc4',0,0.0,0,NULL,'','');
INSERT INTO "people" VALUES(3,1,2,'Zoë','1','aef36743740c4853e1e4947775d15876','af1ea3a8d5b905ed7a987679f15a2d21b7523356605d2825f78e7d79a4f3501b','scrypt$b12be2de824f17217c59038cd5530467$7db13209be485834f66133f64beb3c40839894ddeab05218c746ed73193b8e435ec71874faa0a27ab7f71aedaa11b4c0f94b29020d148811d3a5f465ae3082a5',0,0.0,0,NULL,'','');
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
            result TEXT,
            UNIQUE (division, number)
        );
INSERT INTO "rounds" VALUES(1,1,1,'264676660593297468416365339495133161466',NULL);
CREATE TABLE sign_ins (
            id INTEGER PRIMARY KEY,
            person INTEGER NOT NULL REFERENCES people ON DELETE CASCADE,
            key_hash TEXT NOT NULL UNIQUE,
            device_hash TEXT NOT NULL,
            expires REAL NOT NULL
        );
INSERT INTO "sign_ins" VALUES(1,1,'62d876728e535630ddca88000c01ca7255376970caf03f64d7cef91796b8b8f4','6deda0e27ebbfa96edb2e7f089f101ac42edf1676391965cfaf628fb3ff54004',1.79820246642009830481e+09);
INSERT INTO "sign_ins" VALUES(2,2,'8f88fa178b3d8865e5f215a48cddf49e40d25b50d8a6dd5585f2a2f18e57201e','8cd73a2d730a25767317d2dbddde7c4f9d0cfb4ce92eebee54598777d456ef4c',1.79820246673633050917e+09);
INSERT INTO "sign_ins" VALUES(3,3,'9ed370e0363ab76b8cbcca003b27e3a8e82a4879dd7f0af55f65d5ac6d09128d','2108c50c739eee0b624fef704849a0072afcfa71a6c25e092352f94ea9f1e1b5',1.79820246710207057002e+09);
CREATE TABLE snapshots (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, terms INTEGER NOT NULL, content TEXT NOT NULL);
INSERT INTO "snapshots" VALUES(1,1,5,'{"names":{"1":"Ana","2":"Ben","3":"Zoë"},"shares":{"1":"1","2":"1","3":"1"},"items":{"1":["Piano","","",1000000,null,null],"2":["Clock","","",50000,null,null],"3":["Quilt","","",null,null,null],"4":["Café table","","",null,null,null],"5":["Rug","","",null,null,null],"6":["Books","","",null,null,null]},"currency":"¥","money":"pay","first_choices":false}');
CREATE INDEX people_by_division ON people (division);
CREATE INDEX items_by_division ON items (division);
CREATE INDEX log_by_division ON log (division);
CREATE INDEX snapshots_by_division ON snapshots (division);
CREATE INDEX amendments_by_division ON amendments (division);
CREATE INDEX proposals_by_division ON proposals (division);
CREATE INDEX loans_by_division ON loans (division);
CREATE INDEX photos_by_item ON photos (item);
CREATE INDEX sign_ins_by_person ON sign_ins (person);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('rounds',1);
INSERT INTO "sqlite_sequence" VALUES('photos',0);
INSERT INTO "sqlite_sequence" VALUES('amendments',0);
INSERT INTO "sqlite_sequence" VALUES('divisions',1);
INSERT INTO "sqlite_sequence" VALUES('people',3);
INSERT INTO "sqlite_sequence" VALUES('items',6);
INSERT INTO "sqlite_sequence" VALUES('snapshots',1);
COMMIT;
PRAGMA user_version = 2;
