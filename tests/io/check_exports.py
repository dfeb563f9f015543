"""Reads the exports in the working folder as their users would, and compares them with the model."""
import csv
import json
import sys

import networkx as nx

with open("model.json", encoding="utf-8") as file:
    model = json.load(file)
names = model["nodes"]
expected = {(names[e["source"]], names[e["target"]]): e for e in model["edges"]}


def rows(path, delimiter):
    with open(path, encoding="utf-8", newline="") as file:
        table = list(csv.DictReader(file, delimiter=delimiter))
    for row in table:
        for key in {"node", "source", "target", "group"} & set(row):
            assert not row[key].startswith(("=", "+", "-", "@")), row
            row[key] = row[key].removeprefix("'")
    return table


with open("members.json", encoding="utf-8") as file:
    members = json.load(file)
assert [row["node"] for row in members] == names
assert [row["node"] for row in rows("members.csv", ",")] == names

ranked = rows("anomalies.tsv", "\t")
blend = {frozenset((row["source"], row["target"])): float(row["blend"]) for row in ranked}

for graph in nx.read_graphml("graph.graphml"), nx.read_gml("graph.gml"):
    assert graph.is_directed() == model["directed"] == (sys.argv[1] == "directed")
    assert list(graph) == names and graph.number_of_edges() == len(expected)
    for (source, target), edge in expected.items():
        found = graph[source][target]
        assert (found["weight"], found["q"], found["q_loo"]) == (edge["weight"], edge["q"], edge["q_loo"])
        assert found["blend"] == blend[frozenset((source, target))]
    assert sum(planted for _, _, planted in graph.edges(data="planted")) == 1
    for row in members:
        node = graph.nodes[row["node"]]
        assert (node["community"], node["group"]) == (row["community"], row["group"])
        assert node["share_1"] == row["share_1"]

for path, delimiter in ("graph.csv", ","), ("graph.tsv", "\t"):
    found = {(row["source"], row["target"]): float(row["q"]) for row in rows(path, delimiter)}
    assert found == {pair: edge["q"] for pair, edge in expected.items()}
    for row in rows(path, delimiter):
        assert float(row["blend"]) == blend[frozenset((row["source"], row["target"]))]

assert set(blend) == set(map(frozenset, expected))
assert [float(row["score"]) for row in ranked] == sorted((float(row["score"]) for row in ranked), reverse=True)
