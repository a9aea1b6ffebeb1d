create schema format1;
create table format1."_entail_58151db4_0" ("c1" varchar, "c2" varchar, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_58151db4_0" values
('a', 'b', 1, 0, 0),
('b', 'c', 1, 0, 0),
('c', 'd', 1, 0, 0);
create table format1."_entail_58151db4_1" ("c1" varchar, "c2" varchar, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_58151db4_1" values
('a', 'b', 0, 0, 0),
('a', 'c', 0, 0, 0),
('a', 'd', 0, 0, 0),
('b', 'c', 0, 0, 0),
('b', 'd', 0, 0, 0),
('c', 'd', 0, 0, 0);
create table format1."_entail_58151db4_2" ("c1" varchar, "c2" varchar, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_58151db4_2" values
('a', 'b', 1, 0, 0),
('a', 'c', 1, 0, 0),
('a', 'd', 1, 0, 0),
('b', 'c', 1, 0, 0),
('b', 'd', 1, 0, 0),
('c', 'd', 1, 0, 0);
create table format1."_entail_58151db4_3" ("c1" varchar, "c2" bigint, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_58151db4_3" values
('c', 1, 1, 0, 0),
('a', 3, 1, 0, 0),
('b', 2, 1, 0, 0);
create table format1."_entail_58151db4_4" ("c1" varchar, "c2" bigint, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_58151db4_4" values
('a', 3, 1, 0, 0),
('b', 2, 1, 0, 0),
('c', 1, 1, 0, 0);
create table format1."_entail_nodes" ("node_key" varchar, "table_name" varchar, "version" bigint, "below" varchar, "feed" varchar, "basis" varchar, "counters" varchar, "indexed" varchar, "facts" bigint);
insert into format1."_entail_nodes" values
('ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f', '_entail_58151db4_4', 1, 'ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f
b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '', '756e67daa2905da17e982ffaabdda531b38f6fd143be9d4ac3e8850e0fca546a', 'BOTH', '1
0', 3),
('9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805', '_entail_58151db4_2', 1, '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e
9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805', '', 'ba9df8a6576907b935aca986b394348c3e99c79f252978a309d3078bc14461bc', 'BOTH', '0', 6),
('67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e', '_entail_58151db4_1', 1, '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e
aef8c48ef3e5cf26668423f7035feae02bbbd5620c049b31a28053aafb9a5104', '', '056b8a2bb053785b6eec67bfb496ee52abd58a7003e871f774ae5a489799b51d', 'NONE', '1
0', 6),
('b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '_entail_58151db4_3', 1, '9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805
b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '', '982a5a44c9f05e091cde2b63fbfdce752e3b11fa3cf75b26187376a19efab820', 'BOTH', '0', 3),
('aef8c48ef3e5cf26668423f7035feae02bbbd5620c049b31a28053aafb9a5104', '_entail_58151db4_0', 1, '', '', 'f20fa1bbe16a55c1757f51df71ae8e2e7d0507d5d5142e42df8c3f20484577a0', 'BOTH', '1
0', 3);
create table format1."_entail_owners" ("folder" varchar, "signature" varchar);
create table format1."_entail_predicates" ("predicate" varchar, "definition" varchar, "positions" varchar, "node_key" varchar, "table_name" varchar, "shape" varchar, "view_name" varchar, "view_shape" varchar, "facts" bigint, "refreshed_at" bigint);
insert into format1."_entail_predicates" values
('reaches', 'ead2fb23720c4194fa8fc8119ba23304bb96e37a5b84a2a3e43d454354c3f0b9', '', '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e', '_entail_58151db4_1', '[varchar, varchar]', 'reaches', '[from, to][varchar, varchar]', 6, 1798114175080),
('fan_out', '5bb2c2e24c029f20b7b2146460062acd2cf66f4fb8630f0dee046a9b39dfe03d', '', 'ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f', '_entail_58151db4_4', '[varchar, bigint]', 'fan_out', '[from, n][varchar, bigint]', 3, 1798114175080);
create table format1."_entail_runs" ("number" bigint, "started_at" bigint, "millis" bigint, "outcome" varchar, "added" bigint, "removed" bigint, "failure" varchar);
insert into format1."_entail_runs" values
(2, 1798114175064, 102, 'incremental', 0, 2, ''),
(1, 1798114174743, 57, 'full', 11, 0, '');
create table format1."_entail_store" ("format" integer);
insert into format1."_entail_store" values
(1);
create table format1."_entail_tables" ("name" varchar);
insert into format1."_entail_tables" values
('_entail_58151db4_0'),
('_entail_58151db4_1'),
('_entail_58151db4_2'),
('_entail_58151db4_3'),
('_entail_58151db4_4');
CREATE VIEW format1.fan_out AS SELECT t1.c1 AS "from", t1.c2 AS n FROM format1._entail_58151db4_4 AS t1;
CREATE VIEW format1.reaches AS SELECT t1.c1 AS "from", t1.c2 AS "to" FROM format1._entail_58151db4_1 AS t1;
