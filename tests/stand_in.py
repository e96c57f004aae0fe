"""Stands in for the frozen transformer, so that the layers above it need no download."""

import zlib

import numpy as np


class StandIn:
    sentences_read = 0

    def __init__(self, files, layers):
        self.width = 4 * len(layers)

    def read(self, sentences):
        StandIn.sentences_read += len(sentences)
        return [np.array(list(map(self.vector, words)), np.float32) for words in sentences]

    def vector(self, word):
        return np.random.default_rng(zlib.crc32(word.encode())).normal(3, 5, self.width)
