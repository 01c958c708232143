BEGIN TRANSACTION;
CREATE TABLE divisions (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            link_hash TEXT NOT NULL UNIQUE,
            name TEXT NOT NULL,
            kind TEXT NOT NULL,
            currency TEXT NOT NULL,
            seed TEXT NOT NULL,
            terms INTEGER NOT NULL DEFAULT 1, -- counts changes to the people, items, shares and promises
            changes INTEGER NOT NULL DEFAULT 0, -- counts everything that could change the result
            result TEXT
        );
INSERT INTO "divisions" VALUES(1,'c4ceb58d3d1e7039ba203e77c40609000914cbe1fc331417219bf4e805abd7a5','Flat','goods','€','236996588939286722202581489421018157743',2,4,NULL);
CREATE TABLE items (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            position INTEGER NOT NULL,
            name TEXT NOT NULL,
            note TEXT NOT NULL DEFAULT '',
            cents INTEGER,
            promised INTEGER REFERENCES people ON DELETE SET NULL,
            photo BLOB
        );
INSERT INTO "items" VALUES(1,1,0,'Piano','',NULL,NULL,NULL);
INSERT INTO "items" VALUES(2,1,1,'Clock','',NULL,NULL,NULL);
INSERT INTO "items" VALUES(3,1,2,'Quilt','',NULL,NULL,NULL);
INSERT INTO "items" VALUES(4,1,3,'Café table','',NULL,NULL,NULL);
INSERT INTO "items" VALUES(5,1,4,'Carpet','',NULL,NULL,NULL);
INSERT INTO "items" VALUES(6,1,5,'Books','',NULL,NULL,NULL);
CREATE TABLE log (
            id INTEGER PRIMARY KEY,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            at TEXT NOT NULL,
            text TEXT NOT NULL
        );
INSERT INTO "log" VALUES(1,1,'2026-12-20 06:10 UTC','The division was created, and its draw was sealed.');
INSERT INTO "log" VALUES(2,1,'2026-12-20 06:10 UTC','Ana''s link was opened and given a PIN.');
INSERT INTO "log" VALUES(3,1,'2026-12-20 06:10 UTC','Zoë''s link was opened and given a PIN.');
INSERT INTO "log" VALUES(4,1,'2026-12-20 06:10 UTC','The organiser reset Zoë''s link, which erased their ranking.');
INSERT INTO "log" VALUES(5,1,'2026-12-20 06:10 UTC','Rug was renamed Carpet.');
INSERT INTO "log" VALUES(6,1,'2026-12-20 06:10 UTC','Ben''s link was opened and given a PIN.');
INSERT INTO "log" VALUES(7,1,'2026-12-20 06:10 UTC','Zoë''s link was opened and given a PIN.');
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
            draft TEXT,
            revision INTEGER NOT NULL DEFAULT 0,
            confirmed TEXT,
            confirmed_terms INTEGER,
            account TEXT,
            consent INTEGER NOT NULL DEFAULT 0
        );
INSERT INTO "people" VALUES(1,1,0,'Ana','1','254c96a2bc88588b3107f5cd3664bc31','4837ff29d4624f917f4eecd1990b27c9d2df11a673c9bd99152e1035c36bc03a','scrypt$d1033e4f381eae796d73629e5bf72cd0$c50f91188fb508950b49b2cbf0ad65cc2e5dc6ccc3fee5b1a4e9515230838dc12d0c5b0b889b6722ade7091f4bb3b58e99fd429f0ae7021e18430e69396405c8',0,0.0,'[[5], [1, 2]]',1,'[[5], [1, 2]]',1,NULL,0);
INSERT INTO "people" VALUES(2,1,1,'Ben','1','4b7c25651acecde8b5bd1e7e69e660e9','791ce986ee81c7d4bf7c3fc1ef3c65d3398ee7b7a1fcadbb65f0f525575d0ba9','scrypt$bd8fe80605e495e9b7d06b80ac8cc6b9$b4a79eff7c096fd37488875c8d6c961a0bde07586eb36455d41d815567fe6e2d977b7f109bef8977e35dc1202804bf5a32dfc392eb1705ce29202e4374510526',0,0.0,'[[2, 6]]',1,'[[2, 6]]',2,NULL,0);
INSERT INTO "people" VALUES(3,1,2,'Zoë','1','b2fac28432b607109f1193c0e5146f7f','e88efcab772193203105df38efab163bacaba45bc789ca3f3b88c764a7a95307','scrypt$073adaa412ff0cfb6b2f7e24852878d1$1097283af53fe796c98469e5f2cc5a274139893d31778dae2dbe68961ce0979f8f4970efa99083033086d52d3a927f9045d8dad7a7b6702060c60bbad1477425',0,0.0,'[[3]]',2,NULL,NULL,NULL,0);
CREATE INDEX people_by_division ON people (division);
CREATE INDEX items_by_division ON items (division);
CREATE INDEX log_by_division ON log (division);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('divisions',1);
INSERT INTO "sqlite_sequence" VALUES('people',3);
INSERT INTO "sqlite_sequence" VALUES('items',6);
COMMIT;
PRAGMA user_version = 1;
