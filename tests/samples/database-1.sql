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
INSERT INTO "divisions" VALUES(1,'30708ef2902044c7a7c675cef37b917a9cb469d3288f4eb37cbee19559365d72','Estate','goods','€','167993356687189701391575657819797006798',1,4,'{"closed": "2026-12-20 02:24 UTC", "bundles": {"Ana": ["Piano", "Caf\u00e9 table"], "Ben": ["Clock", "Rug"], "Zo\u00eb": ["Quilt", "Books"]}, "headline": "Everyone gets at least a fair share.", "guarantees": ["Nobody has reason to envy anyone else.", "The fair share holds even without the assumption below."], "assumption": "The assumption: the gaps in value near the top of your list are at least as large as the gaps further down. Every promise here also takes it that the values of items add up.", "method": "Each person ranks in private. ddfair then looks for the division in which the most that anyone could fall short of their fair share is as small as possible. Next it avoids envy, and then it gives people as much of the top of their lists as it can. A sealed draw decides among equally good divisions.", "remarks": [], "totals": {"Ana": [90030, 30010], "Ben": [0, 30010], "Zo\u00eb": [0, 30010]}, "payments": [["Ana", "Ben", 30010], ["Ana", "Zo\u00eb", 30010]]}');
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
INSERT INTO "items" VALUES(1,1,0,'Piano','Upright',90030,NULL,X'FFD8FFE000104A46494600010100000100010000FFDB00430006040506050406060506070706080A100A0A09090A140E0F0C1017141818171416161A1D251F1A1B231C1616202C20232627292A29191F2D302D283025282928FFDB0043010707070A080A130A0A13281A161A2828282828282828282828282828282828282828282828282828282828282828282828282828282828282828282828282828FFC00011080008000803012200021101031101FFC4001F0000010501010101010100000000000000000102030405060708090A0BFFC400B5100002010303020403050504040000017D01020300041105122131410613516107227114328191A1082342B1C11552D1F02433627282090A161718191A25262728292A3435363738393A434445464748494A535455565758595A636465666768696A737475767778797A838485868788898A92939495969798999AA2A3A4A5A6A7A8A9AAB2B3B4B5B6B7B8B9BAC2C3C4C5C6C7C8C9CAD2D3D4D5D6D7D8D9DAE1E2E3E4E5E6E7E8E9EAF1F2F3F4F5F6F7F8F9FAFFC4001F0100030101010101010101010000000000000102030405060708090A0BFFC400B51100020102040403040705040400010277000102031104052131061241510761711322328108144291A1B1C109233352F0156272D10A162434E125F11718191A262728292A35363738393A434445464748494A535455565758595A636465666768696A737475767778797A82838485868788898A92939495969798999AA2A3A4A5A6A7A8A9AAB2B3B4B5B6B7B8B9BAC2C3C4C5C6C7C8C9CAD2D3D4D5D6D7D8D9DAE2E3E4E5E6E7E8E9EAF2F3F4F5F6F7F8F9FAFFDA000C03010002110311003F00F3EA28A2BC73F463FFD9');
INSERT INTO "items" VALUES(2,1,1,'Clock','',NULL,NULL,NULL);
INSERT INTO "items" VALUES(3,1,2,'Quilt','',NULL,NULL,NULL);
INSERT INTO "items" VALUES(4,1,3,'Café table','',NULL,NULL,NULL);
INSERT INTO "items" VALUES(5,1,4,'Rug','',NULL,NULL,NULL);
INSERT INTO "items" VALUES(6,1,5,'Books','',NULL,NULL,NULL);
CREATE TABLE log (
            id INTEGER PRIMARY KEY,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            at TEXT NOT NULL,
            text TEXT NOT NULL
        );
INSERT INTO "log" VALUES(1,1,'2026-12-20 02:24 UTC','The division was created, and its draw was sealed.');
INSERT INTO "log" VALUES(2,1,'2026-12-20 02:24 UTC','The note on Piano was changed.');
INSERT INTO "log" VALUES(3,1,'2026-12-20 02:24 UTC','Piano is appraised at € 900.30.');
INSERT INTO "log" VALUES(4,1,'2026-12-20 02:24 UTC','The photo of Piano was changed.');
INSERT INTO "log" VALUES(5,1,'2026-12-20 02:24 UTC','Ana''s link was opened and given a PIN.');
INSERT INTO "log" VALUES(6,1,'2026-12-20 02:24 UTC','Ben''s link was opened and given a PIN.');
INSERT INTO "log" VALUES(7,1,'2026-12-20 02:24 UTC','Zoë''s link was opened and given a PIN.');
INSERT INTO "log" VALUES(8,1,'2026-12-20 02:24 UTC','The organiser closed the division.');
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
INSERT INTO "people" VALUES(1,1,0,'Ana','1','790fbdd1c34e9ab67ff240915a583084','9f500c582b5215d598813c7402e52609b7c57f9d526d9dd678c7f7914c68a4ca','scrypt$8eab18873f8a68c7132a751e8e0f9028$243bdfc9dd8a0b4b649f585f752d7b6bb9d6d4e035e239a3232e25da016c16c73386de0fd0615847106d968b1630e16ec86a3ede854c44a862d8a92d4485dbfb',0,0.0,NULL,1,'[[1], [2], [3], [4], [5], [6]]',1,'{"agent": "Ana", "items": [["Piano", "1st choice"], ["Caf\u00e9 table", "4th choice"]], "assured": true, "promise": "You get at least your fair share.", "certainty": "This holds even without the assumption below.", "comparisons": ["Your items are worth at least as much to you as Ben''s.", "Your items are worth at least as much to you as Zo\u00eb''s."]}',0);
INSERT INTO "people" VALUES(2,1,1,'Ben','1','f4567aa52809b5ca5b20f666b72d5791','06fb2fba6f33051c3f2c21ce12cdcd6988fc9e6ca56158c1033ddfc015030697','scrypt$22aef0584408ed59a73c426d1de09999$5b7b576b77d21447825bc7f7ddf03ecbc63839404180a7bfbd43c55e23f6084e183d336e083c58e6ec6b529c82a312f560500f141c0042f7290e9aa88f2ad853',0,0.0,NULL,1,'[[2], [6], [1], [5], [3], [4]]',1,'{"agent": "Ben", "items": [["Clock", "1st choice"], ["Rug", "4th choice"]], "assured": true, "promise": "You get at least your fair share.", "certainty": "This holds even without the assumption below.", "comparisons": ["Your items are worth at least as much to you as Ana''s.", "Your items are worth at least as much to you as Zo\u00eb''s."]}',1);
INSERT INTO "people" VALUES(3,1,2,'Zoë','1','271267d349374963cfb7ec276a9a8dbb','52c22704caca2d08ec94880918b00f334846818826a3c82f4b399a8e7244e6a8','scrypt$f99404d15e0ea1229d557361a28cb9b9$8dd16ab5ecaab5ec607c06b83afd37e144a9040c2b8c095559bf32939b75e5f01efaca55eb10e16caa391814554d42045e366dd5bc63f915295fe527da2e7bb1',0,0.0,NULL,1,'[[3], [1], [4], [6], [2], [5]]',1,'{"agent": "Zo\u00eb", "items": [["Quilt", "1st choice"], ["Books", "4th choice"]], "assured": true, "promise": "You get at least your fair share.", "certainty": "This holds even without the assumption below.", "comparisons": ["Your items are worth at least as much to you as Ana''s.", "Your items are worth at least as much to you as Ben''s."]}',0);
CREATE INDEX people_by_division ON people (division);
CREATE INDEX items_by_division ON items (division);
CREATE INDEX log_by_division ON log (division);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('divisions',1);
INSERT INTO "sqlite_sequence" VALUES('people',3);
INSERT INTO "sqlite_sequence" VALUES('items',6);
COMMIT;
PRAGMA user_version = 1;
