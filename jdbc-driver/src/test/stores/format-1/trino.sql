create schema format1;
create table format1."_entail_v1_f47a86a9_0" ("c1" varchar, "c2" varchar, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_v1_f47a86a9_0" values
('a', 'b', 1, 0, 0),
('b', 'c', 1, 0, 0),
('c', 'd', 1, 0, 0),
('x', 'y', 1, 0, 0);
create table format1."_entail_v1_f47a86a9_4" ("c1" varchar, "c2" varchar, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_v1_f47a86a9_4" values
('b', 'c', 1, 0, 0),
('b', 'd', 0, 1, 0),
('a', 'b', 1, 0, 0),
('a', 'd', 0, 1, 0),
('x', 'y', 1, 0, 0),
('c', 'd', 1, 0, 0),
('a', 'c', 0, 1, 0);
create table format1."_entail_v1_f47a86a9_5" ("c1" varchar, "c2" varchar, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_v1_f47a86a9_5" values
('a', 'b', 1, 0, 0),
('a', 'd', 1, 0, 0),
('b', 'c', 1, 0, 0),
('b', 'd', 1, 0, 0),
('x', 'y', 1, 0, 0),
('c', 'd', 1, 0, 0),
('a', 'c', 1, 0, 0);
create table format1."_entail_v1_f47a86a9_6" ("c1" varchar, "c2" bigint, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_v1_f47a86a9_6" values
('a', 3, 1, 0, 0),
('b', 2, 1, 0, 0),
('c', 1, 1, 0, 0),
('x', 1, 1, 0, 0);
create table format1."_entail_v1_f47a86a9_7" ("c1" varchar, "c2" bigint, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_v1_f47a86a9_7" values
('a', 3, 1, 0, 0),
('c', 1, 1, 0, 0),
('x', 1, 1, 0, 0),
('b', 2, 1, 0, 0);
create table format1."_entail_v2_db012fe7_10" ("c1" varchar, "c2" varchar, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_v2_db012fe7_10" values
('x', 'y', 0, 0, -4611686018427387904);
create table format1."_entail_v2_db012fe7_23" ("c1" varchar, "c2" bigint, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_v2_db012fe7_23" values
('a', 3, 1, 0, 0),
('c', 1, 1, 0, 0),
('b', 2, 1, 0, 0);
create table format1."_entail_v2_db012fe7_24" ("c1" varchar, "c2" varchar, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_v2_db012fe7_24" values
('c', 'd', 1, 0, 0),
('a', 'b', 1, 0, 0),
('b', 'c', 1, 0, 0);
create table format1."_entail_v2_db012fe7_25" ("c1" varchar, "c2" bigint, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_v2_db012fe7_25" values
('a', 3, 1, 0, 0),
('c', 1, 1, 0, 0),
('b', 2, 1, 0, 0);
create table format1."_entail_v2_db012fe7_5" ("c1" varchar, "c2" varchar, "n" bigint, "r" bigint, "s" bigint);
insert into format1."_entail_v2_db012fe7_5" values
('x', 'y', 0, 0, -4611686018427387904);
create table format1."_entail_version_1" ("c1" varchar, "c2" varchar, "c3" varchar, "c4" varchar, "c5" varchar, "c6" varchar, "c7" varchar, "c8" varchar, "c9" varchar, "c10" varchar, "c11" varchar);
insert into format1."_entail_version_1" values
('format', '1', null, null, null, null, null, null, null, null, null),
('node', 'ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f', '_entail_v1_f47a86a9_7', '0', 'ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f
b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '', '25ff838b87a56a46b13c1ab22f46f687a924573616373dcdf51a779554373e38', 'BOTH', '', '4', null),
('node', '9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805', '_entail_v1_f47a86a9_5', '0', '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e
9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805', '', 'f4aeaef99edfa42b5b6f444d041c3ac79275c1f61922e5560722543964709317', 'BOTH', '', '7', null),
('node', '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e', '_entail_v1_f47a86a9_4', '0', '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e
aef8c48ef3e5cf26668423f7035feae02bbbd5620c049b31a28053aafb9a5104', '', 'af1378c95c127745b4f2950c0c61788f140567c7640e22f8f7b40f2fdb694749', 'BOTH', '', '7', null),
('node', 'b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '_entail_v1_f47a86a9_6', '0', '9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805
b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '', 'a401a91235f62b799da42dbf5737268fb98598a9e001e828e68ec5691a3e10b3', 'BOTH', '', '4', null),
('node', 'aef8c48ef3e5cf26668423f7035feae02bbbd5620c049b31a28053aafb9a5104', '_entail_v1_f47a86a9_0', '0', '', '', 'c6c808cc9b738e130301746b24fb44ea8d7e4b1519849abb82647d1a7890e553', 'BOTH', '', '4', null),
('predicate', 'reaches', '909c3fbe17abdd453cfb6668fb30b24f178a6d3c4c84ec428c13a346a4522818', '', '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e', '_entail_v1_f47a86a9_4', '[varchar, varchar]', 'reaches', '[from, to][varchar, varchar]', '7', '1798114349026'),
('predicate', 'fan_out', '07b11bb6971cc4fb0507c2cfbd154ef4a777fa73060bc0fed40cc5ae85540923', '', 'ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f', '_entail_v1_f47a86a9_7', '[varchar, bigint]', 'fan_out', '[from, n][varchar, bigint]', '4', '1798114349026');
create table format1."_entail_version_2" ("c1" varchar, "c2" varchar, "c3" varchar, "c4" varchar, "c5" varchar, "c6" varchar, "c7" varchar, "c8" varchar, "c9" varchar, "c10" varchar, "c11" varchar);
insert into format1."_entail_version_2" values
('format', '1', null, null, null, null, null, null, null, null, null),
('node', 'ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f', '_entail_v2_db012fe7_23', '1', 'ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f
b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '', 'dc73d51531bd3b14ff3d7101f10a5a16243b6472e17b553e8d8fdd3c2815200c', 'BOTH', '', '3', null),
('node', '9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805', '_entail_v1_f47a86a9_5+_entail_v2_db012fe7_10', '1', '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e
9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805', '', '23c2f8bc8d3501ff6049ca7fe0d62c37436d06ed1081892c1527383e29ef964e', 'BOTH', '', '6', null),
('node', '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e', '_entail_v1_f47a86a9_4+_entail_v2_db012fe7_5', '1', '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e
aef8c48ef3e5cf26668423f7035feae02bbbd5620c049b31a28053aafb9a5104', '', '862cefe34dc7a578a7346b20a4a2ccb89e5060df16338128e556689c86042d2f', 'BOTH', '', '6', null),
('node', 'b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '_entail_v2_db012fe7_25', '1', '9d2332c83a1ee0b9f695821c9df5c99083939e6473d5779732d48bfbbab54805
b509f7afa5f57bf4f029885d14e1ab65b16b30c8026fffe6153a7de573b96a79', '', '7afaf1ab00ef3c0892e7d5d4b9574507685ce6a478667723a6b64fa8e554dffe', 'BOTH', '', '3', null),
('node', 'aef8c48ef3e5cf26668423f7035feae02bbbd5620c049b31a28053aafb9a5104', '_entail_v2_db012fe7_24', '1', '', '', 'f20fa1bbe16a55c1757f51df71ae8e2e7d0507d5d5142e42df8c3f20484577a0', 'BOTH', '', '3', null),
('predicate', 'reaches', 'ead2fb23720c4194fa8fc8119ba23304bb96e37a5b84a2a3e43d454354c3f0b9', '', '67bbe6ad20eb6e8cb6f92bd9ca05a7465d3a8672cd1c79b726665faac102b20e', '_entail_v1_f47a86a9_4+_entail_v2_db012fe7_5', '[varchar, varchar]', 'reaches', '[from, to][varchar, varchar]', '6', '1798114355777'),
('predicate', 'fan_out', '5bb2c2e24c029f20b7b2146460062acd2cf66f4fb8630f0dee046a9b39dfe03d', '', 'ab35e10cea2697cd6fc9d415714defbfa2bae0986d5a0348897e1bd7d84fdb5f', '_entail_v2_db012fe7_23', '[varchar, bigint]', 'fan_out', '[from, n][varchar, bigint]', '3', '1798114355777'),
('retired', '_entail_v1_f47a86a9_0', '1798114372409', null, null, null, null, null, null, null, null),
('retired', '_entail_v1_f47a86a9_6', '1798114372409', null, null, null, null, null, null, null, null),
('retired', '_entail_v1_f47a86a9_7', '1798114372409', null, null, null, null, null, null, null, null);
create view format1."_entail_runs" as SELECT * FROM ( VALUES ROW(2, 1798114355696, 18163, 'incremental', 0, 2, '') , ROW(1, 1798114348905, 5494, 'full', 11, 0, '') ) list (number, started_at, millis, outcome, added, removed, failure);
create view format1."fan_out" as SELECT "t1"."c1" "from" , "t1"."c2" "n" FROM "format1"."_entail_v2_db012fe7_23" "t1";
create view format1."reaches" as SELECT "t1"."c1" "from" , "t1"."c2" "to" FROM ( SELECT * FROM "format1"."_entail_v1_f47a86a9_4" d WHERE (NOT (EXISTS (SELECT 1 FROM "format1"."_entail_v2_db012fe7_5" t WHERE ((t."c1" = d."c1") AND (t."c2" = d."c2") AND true) ))) UNION ALL SELECT * FROM "format1"."_entail_v2_db012fe7_5" WHERE (s <> -4611686018427387904) ) "t1";
