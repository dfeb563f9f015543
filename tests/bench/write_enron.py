"""Writes the email-Enron network, which comes with graph-tool, as a table of edges."""

import sys

import graph_tool.collection
import numpy


def write_enron(path: str) -> None:
    edges = graph_tool.collection.data["email-Enron"].get_edges()
    pairs = numpy.unique(numpy.sort(edges, axis=1), axis=0)
    numpy.savetxt(path, pairs, fmt="%d", delimiter=",", header="source,target", comments="")


if __name__ == "__main__":
    write_enron(sys.argv[1])
