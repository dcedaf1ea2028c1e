BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL,
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('1');
CREATE TABLE jobs (
	id VARCHAR(32) NOT NULL,
	request TEXT NOT NULL,
	state VARCHAR(16) NOT NULL,
	progress DOUBLE NOT NULL,
	result TEXT,
	created DOUBLE NOT NULL,
	watched DOUBLE NOT NULL,
	alive DOUBLE NOT NULL,
	PRIMARY KEY (id)
);
INSERT INTO "jobs" VALUES('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa','{}','done',1.0,'{"sheet": "[]"}',0.0,0.0,0.0);
CREATE TABLE runners (
	slot INTEGER NOT NULL,
	alive DOUBLE NOT NULL,
	PRIMARY KEY (slot)
);
COMMIT;
