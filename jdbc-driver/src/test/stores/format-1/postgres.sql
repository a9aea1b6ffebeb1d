create schema format1;
create table format1."_entail_227b6815_0" ("c1" text, "c2" text, "n" int8, "r" int8, "s" int8);
insert into format1."_entail_227b6815_0" values
('a', 'b', 1, 0, 0),
('b', 'c', 1, 0, 0),
('c', 'd', 1, 0, 0);
create table format1."_entail_227b6815_1" ("c1" text, "c2" text, "n" int8, "r" int8, "s" int8);
insert into format1."_entail_227b6815_1" values
('a', 'b', 0, 0, 0),
('a', 'c', 0, 0, 0),
('a', 'd', 0, 0, 0),
('b', 'c', 0, 0, 0),
('b', 'd', 0, 0, 0),
('c', 'd', 0, 0, 0);
create table format1."_entail_227b6815_2" ("c1" text, "c2" text, "n" int8, "r" int8, "s" int8);
insert into format1."_entail_227b6815_2" values
('b', 'c', 1, 0, 0),
('a', 'c', 1, 0, 0),
('a', 'b', 1, 0, 0),
('c', 'd', 1, 0, 0),
('b', 'd', 1, 0, 0),
('a', 'd', 1, 0, 0);
create table format1."_entail_227b6815_3" ("c1" text, "c2" int8, "n" int8, "r" int8, "s" int8);
insert into format1."_entail_227b6815_3" values
('a', 3, 1, 0, 0),
('b', 2, 1, 0, 0),
('c', 1, 1, 0, 0);
create table format1."_entail_227b6815_4" ("c1" text, "c2" int8, "n" int8, "r" int8, "s" int8);
insert into format1."_entail_227b6815_4" values
('a', 3, 1, 0, 0),
('b', 2, 1, 0, 0),
('c', 1, 1, 0, 0);
create table format1."_entail_nodes" ("node_key" text, "table_name" text, "version" int8, "below" text, "feed" text, "basis" text, "counters" text, "indexed" text, "facts" int8);
insert into format1."_entail_nodes" values
('ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f', '_entail_227b6815_4', 1, 'ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f
b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '', '1a174401acb51e3b18587fe8cf83a2394651f9660a701ddebd99a9147213ff4c', 'BOTH', '1
0', 3),
('9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805', '_entail_227b6815_2', 1, '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e
9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805', '', 'e78b222baa3ebf965e1779c6dad77f9994124cd26c4481c778d8e06e206b13b1', 'BOTH', '0', 6),
('67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e', '_entail_227b6815_1', 1, '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e
aef8c48ef3e5cf26668423f7035feae02bbbd5620c049b31a28053aafb9a5104', '', 'afc500a38ff3c68fee08a0514559aff6c6365248afbee097f45edaff50ff12e2', 'NONE', '1
0', 6),
('b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '_entail_227b6815_3', 1, '9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805
b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '', 'd5ee26b6d8fb974952c6ecdcfd3d74c44eea4e123c4f2890ab1db34ebd21a5f8', 'BOTH', '0', 3),
('aef8c48ef3e5cf26668423f7035feae02bbbd5620c049b31a28053aafb9a5104', '_entail_227b6815_0', 1, '', '', 'f20fa1bbe16a55c1757f51df71ae8e2e7d0507d5d5142e42df8c3f20484577a0', 'BOTH', '1
0', 3);
create table format1."_entail_owners" ("folder" text, "signature" text);
create table format1."_entail_predicates" ("predicate" text, "definition" text, "positions" text, "node_key" text, "table_name" text, "shape" text, "view_name" text, "view_shape" text, "facts" int8, "refreshed_at" int8);
insert into format1."_entail_predicates" values
('reaches', 'ead2fb23720c4194fa8fc8119ba23304bb96e37a5b84a2a3e43d454354c3f0b9', '', '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e', '_entail_227b6815_1', '[text, text]', 'reaches', '[from, to][text, text]', 6, 1798114173792),
('fan_out', '5bb2c2e24c029f20b7b2146460062acd2cf66f4fb8630f0dee046a9b39dfe03d', '', 'ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f', '_entail_227b6815_4', '[text, bigint]', 'fan_out', '[from, n][text, bigint]', 3, 1798114173792);
create table format1."_entail_runs" ("number" int8, "started_at" int8, "millis" int8, "outcome" text, "added" int8, "removed" int8, "failure" text);
insert into format1."_entail_runs" values
(2, 1798114173786, 155, 'incremental', 0, 2, ''),
(1, 1798114173484, 131, 'full', 11, 0, '');
create table format1."_entail_store" ("format" int4);
insert into format1."_entail_store" values
(1);
create table format1."_entail_tables" ("name" text);
insert into format1."_entail_tables" values
('_entail_227b6815_0'),
('_entail_227b6815_1'),
('_entail_227b6815_2'),
('_entail_227b6815_3'),
('_entail_227b6815_4');
CREATE INDEX _entail_227b6815_0_c1_c2_idx ON format1._entail_227b6815_0 USING btree (c1, c2);
CREATE INDEX _entail_227b6815_0_c2_idx ON format1._entail_227b6815_0 USING btree (c2);
CREATE INDEX _entail_227b6815_1_c1_c2_idx ON format1._entail_227b6815_1 USING btree (c1, c2);
CREATE INDEX _entail_227b6815_1_c2_idx ON format1._entail_227b6815_1 USING btree (c2);
CREATE INDEX _entail_227b6815_2_c1_c2_idx ON format1._entail_227b6815_2 USING btree (c1, c2);
CREATE INDEX _entail_227b6815_3_c1_c2_idx ON format1._entail_227b6815_3 USING btree (c1, c2);
CREATE INDEX _entail_227b6815_4_c1_c2_idx ON format1._entail_227b6815_4 USING btree (c1, c2);
CREATE INDEX _entail_227b6815_4_c2_idx ON format1._entail_227b6815_4 USING btree (c2);
CREATE UNIQUE INDEX _entail_nodes_pkey ON format1._entail_nodes USING btree (node_key);
CREATE UNIQUE INDEX _entail_store_pkey ON format1._entail_store USING btree (format);
create view format1."fan_out" as SELECT t1.c1 AS "from", t1.c2 AS n FROM format1._entail_227b6815_4 t1;
create view format1."reaches" as SELECT t1.c1 AS "from", t1.c2 AS "to" FROM format1._entail_227b6815_1 t1;
