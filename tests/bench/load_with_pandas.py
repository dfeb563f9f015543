"""Prints the seconds that pandas and SciPy take from a table of edges to a sparse matrix."""

import sys
import time

import numpy
import pandas
import scipy.sparse


def seconds_to_load(path: str) -> float:
    began = time.perf_counter()
    table = pandas.read_csv(path)
    rows = len(table)
    codes, names = pandas.factorize(numpy.concatenate([table["source"], table["target"]]))
    shape = (len(names), len(names))
    scipy.sparse.csr_matrix((numpy.ones(rows), (codes[:rows], codes[rows:])), shape=shape)
    return time.perf_counter() - began


if __name__ == "__main__":
    print(seconds_to_load(sys.argv[1]))
