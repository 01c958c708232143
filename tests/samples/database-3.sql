BEGIN TRANSACTION;
CREATE TABLE amendments (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, at TEXT NOT NULL, content TEXT NOT NULL);
INSERT INTO "amendments" VALUES(1,1,'2026-12-24 13:44 UTC','{"type":"RoundClosed","number":1}');
INSERT INTO "amendments" VALUES(2,1,'2026-12-24 13:44 UTC','{"type":"Swap","proposer":"Ana","other":"Ben","gives":["Café table"],"gets":["Rug"]}');
INSERT INTO "amendments" VALUES(3,1,'2026-12-24 13:44 UTC','{"type":"Release","person":"Zoë","items":["Quilt","Books"],"accepted":[]}');
INSERT INTO "amendments" VALUES(4,1,'2026-12-24 13:44 UTC','{"type":"Disposal","items":["Books"],"fate":"sell","proceeds":3000,"accepted":[]}');
INSERT INTO "amendments" VALUES(5,1,'2026-12-24 13:44 UTC','{"type":"Correction","item":"Quilt","old":null,"new":500,"accepted":[]}');
INSERT INTO "amendments" VALUES(6,1,'2026-12-24 13:44 UTC','{"type":"RoundClosed","number":2}');
CREATE TABLE comments (
            id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            item INTEGER REFERENCES items ON DELETE CASCADE,
            person INTEGER REFERENCES people ON DELETE CASCADE,
            at TEXT NOT NULL,
            text TEXT NOT NULL
        );
INSERT INTO "comments" VALUES(1,1,2,2,'2026-12-24 13:44 UTC','Does it still run?');
CREATE TABLE divisions (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            link_hash TEXT NOT NULL UNIQUE,
            name TEXT NOT NULL,
            kind TEXT NOT NULL,
            currency TEXT NOT NULL,
            terms INTEGER NOT NULL DEFAULT 1, -- counts changes to the people, items, shares and promises
            changes INTEGER NOT NULL DEFAULT 0, -- counts everything that could change the result
            money TEXT NOT NULL DEFAULT 'suggested', first_choices INTEGER NOT NULL DEFAULT 0, pin_hash TEXT, wrong_pins INTEGER NOT NULL DEFAULT 0, locked_until REAL NOT NULL DEFAULT 0, digits INTEGER NOT NULL DEFAULT 2, zone TEXT NOT NULL DEFAULT '', particulars TEXT NOT NULL DEFAULT '{}');
INSERT INTO "divisions" VALUES(1,'0efea837fabfbf88c3b5bd20334d59a69fdcf293c60da942adb82c1c7684566e','Estate','goods','',20,27,'pay',0,NULL,0,0.0,2,'Europe/Rome','{"estate":"Rosa Example","organiser":"Dan","role":"executor"}');
CREATE TABLE items (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            position INTEGER NOT NULL,
            name TEXT NOT NULL,
            note TEXT NOT NULL DEFAULT '',
            cents INTEGER,
            promised INTEGER REFERENCES people ON DELETE SET NULL,
            room TEXT NOT NULL DEFAULT '', round INTEGER NOT NULL DEFAULT 1, part_of INTEGER, photo_file TEXT NOT NULL DEFAULT '', photo INTEGER);
INSERT INTO "items" VALUES(1,1,0,'Piano','',90000,NULL,'',1,NULL,'',NULL);
INSERT INTO "items" VALUES(2,1,1,'Clock','',30000,NULL,'',1,NULL,'',NULL);
INSERT INTO "items" VALUES(3,1,2,'Quilt','',500,NULL,'',1,NULL,'',NULL);
INSERT INTO "items" VALUES(4,1,3,'Café table','',NULL,NULL,'',1,NULL,'',NULL);
INSERT INTO "items" VALUES(5,1,4,'Rug','Worn',NULL,NULL,'',1,NULL,'',NULL);
INSERT INTO "items" VALUES(6,1,5,'Books','',NULL,NULL,'',1,NULL,'',NULL);
INSERT INTO "items" VALUES(7,1,6,'Cup','Chipped',600,NULL,'Kitchen',2,9,'',1);
INSERT INTO "items" VALUES(8,1,7,'Saucer','',NULL,NULL,'',2,9,'',NULL);
INSERT INTO "items" VALUES(9,1,6,'Tea set','Cup: Chipped',600,NULL,'Kitchen',2,NULL,'',1);
CREATE TABLE lists (
            id INTEGER PRIMARY KEY,
            person INTEGER NOT NULL REFERENCES people ON DELETE CASCADE,
            round INTEGER NOT NULL REFERENCES rounds ON DELETE CASCADE,
            terms INTEGER NOT NULL,
            draft TEXT,
            revision INTEGER NOT NULL,
            confirmed TEXT,
            account TEXT, basis TEXT, done INTEGER NOT NULL DEFAULT 0,
            UNIQUE (round, person)
        );
INSERT INTO "lists" VALUES(1,1,1,0,'{"treasure":[],"want":[],"take":[[1],[2],[3],[4],[5],[6]],"declined":[],"ordered":["take","treasure","want"]}',0,'{"treasure":[],"want":[],"take":[[1],[2],[3],[4],[5],[6]],"declined":[],"ordered":["take","treasure","want"]}','{"agent":"Ana","items":[["Piano","1st choice"],["Café table","4th choice"]],"assured":true,"promise":"You get at least your fair share.","certainty":"This holds even without the assumption below.","comparisons":["Your items are worth at least as much to you as Ben''s.","Your items are worth at least as much to you as Zoë''s."],"top":"You get 1 of your top 3, including your first choice.","why_not":[["Clock","With Clock yours, someone could fall short of a fair share by a third of what their favourite is worth to them, or more. As it is, nobody can."],["Quilt","With Quilt yours, someone could fall short of a fair share by a third of what their favourite is worth to them, or more. As it is, nobody can."]]}',NULL,1);
INSERT INTO "lists" VALUES(2,2,1,0,'{"treasure":[],"want":[],"take":[[2],[6],[1],[5],[3],[4]],"declined":[],"ordered":["take","treasure","want"]}',0,'{"treasure":[],"want":[],"take":[[2],[6],[1],[5],[3],[4]],"declined":[],"ordered":["take","treasure","want"]}','{"agent":"Ben","items":[["Clock","1st choice"],["Rug","4th choice"]],"assured":true,"promise":"You get at least your fair share.","certainty":"This holds even without the assumption below.","comparisons":["Your items are worth at least as much to you as Ana''s.","Your items are worth at least as much to you as Zoë''s."],"top":"You get 1 of your top 3, including your first choice.","why_not":[["Books","Even the best division that gives you Books would make someone''s fair share rest on the assumption about gaps."],["Piano","With Piano yours, someone could fall short of a fair share by a third of what their favourite is worth to them, or more. As it is, nobody can."]]}',NULL,1);
INSERT INTO "lists" VALUES(3,3,1,0,'{"treasure":[],"want":[],"take":[[3],[1],[4],[6],[2],[5]],"declined":[],"ordered":["take","treasure","want"]}',0,'{"treasure":[],"want":[],"take":[[3],[1],[4],[6],[2],[5]],"declined":[],"ordered":["take","treasure","want"]}','{"agent":"Zoë","items":[["Quilt","1st choice"],["Books","4th choice"]],"assured":true,"promise":"You get at least your fair share.","certainty":"This holds even without the assumption below.","comparisons":["Your items are worth at least as much to you as Ana''s.","Your items are worth at least as much to you as Ben''s."],"top":"You get 1 of your top 3, including your first choice.","why_not":[["Piano","With Piano yours, someone could fall short of a fair share by a third of what their favourite is worth to them, or more. As it is, nobody can."],["Café table","Even the best division that gives you Café table would make someone''s fair share rest on the assumption about gaps."]]}',NULL,1);
INSERT INTO "lists" VALUES(4,1,2,0,'{"treasure":[],"want":[],"take":[],"declined":[],"ordered":["take","treasure","want"]}',0,'{"treasure":[],"want":[],"take":[],"declined":[9],"ordered":["take","treasure","want"]}','{"agent":"Ana","items":[],"assured":false,"promise":"","certainty":"","comparisons":[],"top":"","why_not":[]}',NULL,1);
INSERT INTO "lists" VALUES(5,2,2,0,'{"treasure":[],"want":[],"take":[[9]],"declined":[],"ordered":["take","treasure","want"]}',0,'{"treasure":[],"want":[],"take":[[9]],"declined":[],"ordered":["take","treasure","want"]}','{"agent":"Ben","items":[["Tea set","1st choice"]],"assured":true,"promise":"You get at least your fair share.","certainty":"This holds even without the assumption below.","comparisons":["Your items are worth at least as much to you as Ana''s.","Your items are worth at least as much to you as Zoë''s."],"top":"You get Tea set.","why_not":[]}',NULL,1);
INSERT INTO "lists" VALUES(6,3,2,0,'{"treasure":[],"want":[],"take":[],"declined":[],"ordered":["take","treasure","want"]}',0,'{"treasure":[],"want":[],"take":[],"declined":[9],"ordered":["take","treasure","want"]}','{"agent":"Zoë","items":[],"assured":false,"promise":"","certainty":"","comparisons":[],"top":"","why_not":[]}',NULL,1);
CREATE TABLE loans (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, device_hash TEXT NOT NULL, sealed_link BLOB NOT NULL);
CREATE TABLE log (
            id INTEGER PRIMARY KEY,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            at TEXT NOT NULL,
            text TEXT NOT NULL
        , kind TEXT NOT NULL DEFAULT '', event TEXT);
INSERT INTO "log" VALUES(1,1,'2026-12-24 13:44 UTC','','','{"what":"created"}');
INSERT INTO "log" VALUES(2,1,'2026-12-24 13:44 UTC','','','{"what":"pin set","person":"Ana"}');
INSERT INTO "log" VALUES(3,1,'2026-12-24 13:44 UTC','','','{"what":"pin set","person":"Ben"}');
INSERT INTO "log" VALUES(4,1,'2026-12-24 13:44 UTC','','','{"what":"pin set","person":"Zoë"}');
INSERT INTO "log" VALUES(5,1,'2026-12-24 13:44 UTC','','','{"what":"edited","changes":[{"what":"money","old":"information","new":"pay"}]}');
INSERT INTO "log" VALUES(6,1,'2026-12-24 13:44 UTC','','','{"what":"edited","changes":[{"what":"value","name":"Piano","new":"900","item":1}]}');
INSERT INTO "log" VALUES(7,1,'2026-12-24 13:44 UTC','','','{"what":"edited","changes":[{"what":"value","name":"Clock","new":"300","item":2}]}');
INSERT INTO "log" VALUES(8,1,'2026-12-24 13:44 UTC','','','{"what":"edited","changes":[{"what":"note","name":"Rug","new":"Worn","item":5}]}');
INSERT INTO "log" VALUES(9,1,'2026-12-24 13:44 UTC','','','{"what":"closed","number":1}');
INSERT INTO "log" VALUES(10,1,'2026-12-24 13:44 UTC','','','{"what":"amended","amendment":{"type":"Swap","proposer":"Ana","other":"Ben","gives":["Café table"],"gets":["Rug"]}}');
INSERT INTO "log" VALUES(11,1,'2026-12-24 13:44 UTC','','','{"what":"amended","amendment":{"type":"Release","person":"Zoë","items":["Quilt","Books"],"accepted":[]}}');
INSERT INTO "log" VALUES(12,1,'2026-12-24 13:44 UTC','','','{"what":"amended","amendment":{"type":"Disposal","items":["Books"],"fate":"sell","proceeds":3000,"accepted":[]}}');
INSERT INTO "log" VALUES(13,1,'2026-12-24 13:44 UTC','','','{"what":"amended","amendment":{"type":"Correction","item":"Quilt","old":null,"new":500,"accepted":[]}}');
INSERT INTO "log" VALUES(14,1,'2026-12-24 13:44 UTC','','','{"what":"opened","number":2}');
INSERT INTO "log" VALUES(15,1,'2026-12-24 13:44 UTC','','','{"what":"edited","changes":[{"what":"added","name":"Cup","new":"6","item":7},{"what":"added","name":"Saucer","item":8}]}');
INSERT INTO "log" VALUES(16,1,'2026-12-24 13:44 UTC','','','{"what":"edited","changes":[{"what":"photo","name":"Cup","new":"1","item":7}]}');
INSERT INTO "log" VALUES(17,1,'2026-12-24 13:44 UTC','','','{"what":"edited","changes":[{"what":"removed","name":"Cup"},{"what":"removed","name":"Saucer"},{"what":"added","name":"Tea set","new":"6","item":9}]}');
INSERT INTO "log" VALUES(18,1,'2026-12-24 13:44 UTC','','','{"what":"closed","number":2}');
INSERT INTO "log" VALUES(19,1,'2026-12-24 13:44 UTC','','','{"what":"asked","person":"Ana","names":["Quilt"]}');
INSERT INTO "log" VALUES(20,1,'2026-12-24 13:44 UTC','','','{"what":"moved","amendment":{"type":"Correction","item":"Piano","old":90000,"new":100000,"accepted":[]}}');
INSERT INTO "log" VALUES(21,1,'2026-12-24 13:44 UTC','','','{"what":"signed","person":"Zoë","words":"Not yet"}');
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
INSERT INTO "people" VALUES(1,1,0,'Ana','1','b61ee0400f983092162a42ad9fc2e4e4','8f23a1782928ec20f8d74d678ae5bd35bdb592c1b91c44f4b1ae1e77bca2b6c2','scrypt$55fe8930db8cb7c172c4c23d10eb6f46$30acc0aa45380cea017e2ad0d01dfa97eae42656818cd0819b878f0f7ec991a34af3b08d3d2f35ac9a1670bde028923a5f2ec4aeb167a24d5fd133dd7291204c',0,0.0,1,NULL,'','','Anastasia Example');
INSERT INTO "people" VALUES(2,1,1,'Ben','1','7a821df2290de760e3acfb5959ff6207','ad63043b8f11133bfc8347a1524c86844aaa416b7f775cd94942881eb4cc474f','scrypt$0f05e385fa7f085f6338aac630a6b8fb$89948828ded9ea2ebc94052ce9872b5dc9fafe25c39cdb3d5d4d88e9fd3cd98938217fc23f6a439003dbd9f66b6505a8d92455224a90b749fc415cd9e27194da',0,0.0,1,NULL,'','','');
INSERT INTO "people" VALUES(3,1,2,'Zoë','1','5e56913a6c3c83fada3db5c316c72d89','58237ec9d1dac98985cbabb3d307879f8649dbd7a3eaf9a07919330f2700d265','scrypt$9b8fab863f09525b87ab47a13651a778$5f9eb08e3337df7261788f281d94fcee10a3521e25dc451ffaad37d9b04fb342a79c3ef6c5c2fa16d9aee859a0a509cd2eec74b8626d3bd373b192e526f51f8a',0,0.0,0,6,'2026-12-24 13:44 UTC','Not yet','');
CREATE TABLE photos (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            item INTEGER NOT NULL REFERENCES items ON DELETE CASCADE,
            thumbnail BLOB,
            image BLOB NOT NULL
        );
INSERT INTO "photos" VALUES(1,7,X'FFD8FFE000104A46494600010100000100010000FFDB0043000B08080A08070B0A090A0D0C0B0D111C12110F0F1122191A141C29242B2A282427272D3240372D303D302727384C393D43454849482B364F554E465440474845FFDB0043010C0D0D110F1121121221452E272E4545454545454545454545454545454545454545454545454545454545454545454545454545454545454545454545454545FFC00011080028003C03012200021101031101FFC400190000030101010000000000000000000000000304020105FFC40026100100030002020201050003000000000001020311042112130031410514223251234261FFC4001801000301010000000000000000000000000102030004FFC4002711010001030205030500000000000000000102001121124103132231813271A15191C1E1F1FFDA000C03010002110311003F00549E3DB9771E5C7F5C50F2B09ACE3811AC3355F19388F6987585F6594FAE5C58D936128A5241F642230755974910311DFF007755E106BFD3A9C3DB6DAC9A2A89E6D64BB599FF005130D0E8CDEDEE5A6B9716E78F5577CAC021EB9CBAB18AA19868B275D30DD55C02DD250726D5B32E27518DA8A2A27C6AFD8B3F44233AEBAE4447228A41EBB511474DCFC0F67C85AE702316BA4F2BACAE649887D4913FC7ACCCFE4EBD8E2BB299D72BE8AF20492B996233D56292411304FECBB2D37128B3C610B25C7A1C0250B2BC892944454AC17E9023AFF23FD326C5939EDDFCD35B4A16A9BD565712AB48533B76C3D29292A21E283E2E1201FCC64B237BD55395AF1E7610A635C7D31AE7291184660C96523CCCC35FA113E9769384419D3C8BE8B2BB60D713094642F97D98A9D6A8E2F49D649CD2FA2B792B854928FA25EC5989355902EC464BDFF6FBCDCB434C8B3BD2CF488A66B308D7C8E371A155C4E5658035C4631658ACA2A288080C8D89DE29F1947168E7C3DBCA78A58647CF911945B0032513C7FAFE0FBFAEDDDF855CBE5DFF00A465A532A8909644522098CB1DCDF1570511C511925C62E22F29A6A98751753157477EB57F2E7D6E1818B22E38F34F09B15495BE69C52555550978CB5DB120C8AE528931435C5C1D13744C03E3EDB29F7C4AEC2478423630A653F5291E826EA9B10EB737EB1C5CEAFDE6FA6869BE36795D25C6BD007C87C6429BD9F8975DFCDD75478F550551ABDDC60F5C25E3E327CD41496A2C80143A15C4C42221673BD28A47A9B59A74A64EC8CEA9D96C6BB3D6A0C962409047C8FBD13475EBF0808E258F1A4D4C7622A490856C63988B1012511CDDDFF70D38D64AB8CABF7459DB558CA528CEC92FB009286203DE6BF7A9F8ECE3657C9F54B911B49F80CBA047C9E8DF0310313F12CFA71C1B919671F7A10D317397F14B9D5E613895B0BE2BB2A766AE1E4080CFC5543A33A3E8F8FB2F8514B0D6B94459F1B05AE46E2B0DC348E61FE39B8B9E337CABAF97C77F8F6D64A52164A117ACD0F1D03ACD3FF3E2E5C5610E4427724A35365712BC63A760CB715AF0551C51DC7E4FD21CCC59EDBD15BCD8398B5BE25955414CAD2A87A66522308A484F27C95FBD333B35EFA3E5DFBDE671ECB61C59D518F9C9946C6B3C65BF858BA663A29ABF5F47613275CEC940AE8B2D1B2505D34F18763D8A6EEBA07FAE79177EA24FC3D671EC8C463FF2C6B18E2F5DD6A9F915DC7BD754F0D94E4B1B568306D7E9F8A6DBAF278F77EDAB94E5302451E15C194440659D00FE077F2FD19F7D7C8E3B7CA71376CF2F1F16B54C94BC94CC1EB733055F87C3E6174F8AA462599EE7F29BFCA563E9B61E7545925167728F9A79328EF7E2E2E182BD69BAB3910E7AC6C95D4D76CA163084C42BD767DE19F60F675BAF5F0F87C7E1F5417E9DAA72025837A4DB1B299FEE2354594267764C881DEE12908E228AEAAAE9A53EFB62DB289740959108D678CE40118B5C517C763F498E38E8E9F0F93731D4F7FDD2926775DAD534AFAA27846A87B8A65636575E474441DD744CC5C5075577B1E57AE536167AC9CBCBF9647CBA0D06C875D67F5FC7DAEFC3E1F3AF44787010AAB1E6616DEDED5FFFD9',X'FFD8FFE000104A46494600010100000100010000FFDB00430006040506050406060506070706080A100A0A09090A140E0F0C1017141818171416161A1D251F1A1B231C1616202C20232627292A29191F2D302D283025282928FFDB0043010707070A080A130A0A13281A161A2828282828282828282828282828282828282828282828282828282828282828282828282828282828282828282828282828FFC00011080028003C03012200021101031101FFC4001A000003010101010000000000000000000000030405020106FFC4002B1000020201030402010402030000000000010302110412132100051422314132152333510652424361FFC400190101010101010100000000000000000000030200040105FFC4002C110001030204040505010000000000000001021121000312314151226171811391A1C1D1042332B1F042FFDA000C03010002110311003F009992C2C8ACBC1660EC2E421B8F8B496AF400BC7034D9276D86883CC850E286E64BB17667DBD6E6CD525CC62C54779508151B9CCB3D08588428837FDDD92798AA48EC38B43C9C97C993C3C758DD298B3D8968FF00AC1142E30E055F279CDC34B3B7E5CF071D39ACC8022AD96B3871592622A86A81932766C50BB24CB40951722E5A329D09CA4CFA168D6B02AB97B8C468D3104CC9C89F5AE70B1A2DC0C7DF336F88A5B5294320B12A5904C1478E498181983A85D7D03DBB34CB1DAA84173C7C51B994F4BA0C2B88F86184A3FE878AAAFDC3679125633F15A89E5E1A29226425A1D2816D925730C20481150947F909B658BA22E7E852B22783866800C53D14B8318B044E6424027E26005D9FDC87F628156CDC3C5024E90490EF2DCF23578421494B65B88CBA82CEE64077ACFD87A5631F2629C56BEDD1F14C18C3298221B64096D9A0C001FB5B26583572CC66CF20E0B1F14E2AD10F12096B2715A96D8466C9C98C1BC2A859FC41047C48DDF0ED6145B8B9D9984EC7C854D2B8E90C5B04CEE7E634CCCC7164C0E9278238ACBEF63331113CF32A86398317E1B3C825A0869992C009B582C33F7FE4F9ABAEAB581630AB5EDE50F2C37A8BD802829427F865D0F6AE12B4E6F6FEDC9C7C90D639C20248582B5C99A0CCB164832138C04C084D835AC735223A7E160627784F93DC8F6C8BC08AF773A13849E04454E11D02A1F43E7F1E4937D189DCBB965FF8BD640C56630644872C19C1601145946EAF6C934098481A241072E7803262B3DCE5878CD883A612B20C4C8CEE24CB91723F7200D8068002ED9B89741387A11EEDBD259BC504A92B01F9BF781BBBED56431628C6C64B36D972B798AA4C8218C58689911B3A253A06E045EB045440EACCA76379AB0878643694B71562B1BE3CE617C00D3AE445AE11E2EB5FC51A4391FA9DF8986717356EDCCA64A5A269B10103B9196DB04E435723FE2CE3DBA7231A1858D871C55E37978023B2A66DEDCE5BA6401219644CB0000903D6049A90A2084A909C278B323D49CF7F435292A083E216633AE7AF462F2067554DB16BE0DC56E464AD2EF1E44464C9C970506420BDC1F96A13160D9F4FA90022ED0E382C9E395DAC4A538B0C429325AF454E132B0224317035777FDD0B3B6BA685CD3E52CB72719C58C641B90C277A110C9188A2040F3A2CFCDC87D7AE5BD39FE3B3397921BB50933810940EE1E05ED0A30028C3E995F0742A52A2422E4B0D759E4DAB6B516822DAA6486EC0B983BF42234A4B91BB083571C79AB2D723A998B6D2654372024040B76E73244381A781F03AB5F98AC3C42AB2864624B70340252C17A0CCAAE86A0BAA1FE86AEA725F6D39924E3F72C197EDF25218C6426593202CF15701B7AC01E9563FF3A437B7152B3D4EC9986431E6F4C228D05763DC02CBD339CD3409241A9906E8F4046003C770C4C462971D433BED56A505DE3649741791A06D1C1DA0D33B4BB1D00623320632BC568C5898952C8609C770EE489F9D62AB91679E075B7FAAF74C2C8C9576D7632E05D39316E9638D13279113259D42A8EA04C4926ABF11DA5B16A1AF624230DD900BA6A26E3636D5C897B0245DD9B8087F66BE4F33BD86ED78F1C07AE112B1E44111942A5214352644C7EC126E88BB364FBF4E6E5D595218750FE7CFDAB5A36C818B81E4B44C469D6ABCBB967E0E4F818EC6B1A006470F6B1D458B81808C99A7884212FA89BFB3F015E5A33704E631AB85DBB736F6E699998A633724455427C5E8AA0493D1D1D64AC9411B2477CF3A645B4B1BBFE83FB0FD6D547BCB20F89909DDC75964861BFDE6BDD98DC2C5EAF6DB3A4CF40A0673E350B63F355DE2656F66662A3258A79529A0C02759D6DE6857C80791EB773E3A3A3A5B1F72DA9660A443694370252B7007E5F152E5C5F8ADF3978EB2C5347B39B05888E75D06304C1D0448824D93324DC6C68F9790B393358CA5418F580B48DB6B040416B295C813B76BF898A3A4D1B89B3A3A0571DBC6738FD8A34ACDDC4B566966EEFF00159CCCBC758DA5E3A7CB18ACC893D08D0BB13138427766C4E1A6A6689883AC926FA5F700863A4A714874F70EBD2BD6680B1193D3438AE21F5C926FA3A3AFA86D22C5B0523F9CFC5742ADF8E189666C98683957FFD9');
CREATE TABLE proposals (id INTEGER PRIMARY KEY AUTOINCREMENT, division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE, at TEXT NOT NULL, content TEXT NOT NULL, state TEXT NOT NULL);
INSERT INTO "proposals" VALUES(1,1,'2026-12-24 13:44 UTC','{"type":"Swap","proposer":"Ana","other":"Ben","gives":["Café table"],"gets":["Rug"]}','accepted');
INSERT INTO "proposals" VALUES(2,1,'2026-12-24 13:44 UTC','{"type":"Request","person":"Ana","item":"Quilt"}','open');
INSERT INTO "proposals" VALUES(3,1,'2026-12-24 13:44 UTC','{"type":"Correction","item":"Piano","old":90000,"new":100000,"accepted":[]}','open');
INSERT INTO "proposals" VALUES(4,1,'2026-12-24 13:44 UTC','{"type":"Swap","proposer":"Ana","other":"Ben","gives":["Rug"],"gets":[]}','open');
INSERT INTO "proposals" VALUES(5,1,'2026-12-24 13:44 UTC','{"type":"Swap","proposer":"Ana","other":"Zoë","gives":["Rug"],"gets":[]}','open');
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
INSERT INTO "rounds" VALUES(1,1,1,'16110607438681340549880875987431007900','{"closed":"2026-12-24 13:44 UTC","bundles":{"Ana":["Piano","Café table"],"Ben":["Clock","Rug"],"Zoë":["Quilt","Books"]},"headline":"Everyone gets at least a fair share.","guarantees":["Nobody has reason to envy anyone else.","The fair share holds even without the assumption below."],"assumption":"A fair share is your part of what everything is worth to you, with the items'' values added up. The assumption: gaps near the top of your list are at least as large as gaps further down. For example, your first choice beats your second by at least as much as your second beats your third.","method":"Each person ranks in private. ddfair then looks for the division in which the most that anyone could fall short of their fair share is as small as possible. Next it avoids envy, and then it does the best that it can for whoever comes off worst. A sealed draw decides among equally good divisions.","remarks":[],"left_over":[],"promised":[],"draw":"","drawn":[],"unseen":{},"version":3,"standings":{"Ana":{"done":true,"sorted":6,"things":6,"priced":true,"changes":[{"what":"note","name":"Rug","new":"Worn","item":5}]},"Ben":{"done":true,"sorted":6,"things":6,"priced":true,"changes":[{"what":"note","name":"Rug","new":"Worn","item":5}]},"Zoë":{"done":true,"sorted":6,"things":6,"priced":true,"changes":[{"what":"note","name":"Rug","new":"Worn","item":5}]}}}');
INSERT INTO "rounds" VALUES(2,1,2,'308047599763950416810116646839393621936','{"closed":"2026-12-24 13:44 UTC","bundles":{"Ana":[],"Ben":["Tea set"],"Zoë":[]},"headline":"Everyone who made choices gets at least a fair share.","guarantees":[],"assumption":"A fair share is your part of what everything is worth to you, with the items'' values added up. The assumption: gaps near the top of your list are at least as large as gaps further down. For example, your first choice beats your second by at least as much as your second beats your third.","method":"Each person ranks in private. ddfair then looks for the division in which the most that anyone could fall short of their fair share is as small as possible. Next it avoids envy, and then it does the best that it can for whoever comes off worst. A sealed draw decides among equally good divisions.","remarks":[],"left_over":[],"promised":[],"draw":"","drawn":[],"unseen":{},"version":3,"standings":{"Ana":{"done":true,"sorted":0,"things":1,"priced":true},"Zoë":{"done":true,"sorted":0,"things":1,"priced":true}}}');
CREATE TABLE sign_ins (
            id INTEGER PRIMARY KEY,
            person INTEGER NOT NULL REFERENCES people ON DELETE CASCADE,
            key_hash TEXT NOT NULL UNIQUE,
            device_hash TEXT NOT NULL,
            expires REAL NOT NULL
        );
INSERT INTO "sign_ins" VALUES(1,1,'c21d8304afa5f8da835b05afea3b1c69196edb3277c8dc3cfd211c45e9790c72','6deda0e27ebbfa96edb2e7f089f101ac42edf1676391965cfaf628fb3ff54004',1.79820629455413818357e+09);
INSERT INTO "sign_ins" VALUES(2,2,'a528c62843f45021f4a65bb993a019c07f27f79fb692a87c4bc9e52fcd5ce16c','8cd73a2d730a25767317d2dbddde7c4f9d0cfb4ce92eebee54598777d456ef4c',1.79820629469366478924e+09);
INSERT INTO "sign_ins" VALUES(3,3,'e4937f394d408b28f3818e3c93843a666a67b1030ee357f3013c4f8e3652e2bf','2108c50c739eee0b624fef704849a0072afcfa71a6c25e092352f94ea9f1e1b5',1.79820629483765220641e+09);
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
INSERT INTO "sqlite_sequence" VALUES('rounds',2);
INSERT INTO "sqlite_sequence" VALUES('photos',1);
INSERT INTO "sqlite_sequence" VALUES('amendments',6);
INSERT INTO "sqlite_sequence" VALUES('divisions',1);
INSERT INTO "sqlite_sequence" VALUES('people',3);
INSERT INTO "sqlite_sequence" VALUES('items',9);
INSERT INTO "sqlite_sequence" VALUES('comments',1);
INSERT INTO "sqlite_sequence" VALUES('snapshots',1);
INSERT INTO "sqlite_sequence" VALUES('proposals',5);
COMMIT;
PRAGMA user_version = 3;
