# The first pass's input: one sentence's words, categories and pairs, and which of its spans may be
# constituents. coarse.pyx includes this, since a module of its own would lengthen the build.

from libc.math cimport logf

from .features cimport text_key, word_key

from array import array

from ..grammar import pairs

MAX_WORDS = 1000  # The cells take quadratic memory, and positions are 16-bit.
cdef str STOP = "."  # The category of a full stop, a question mark or an exclamation mark.

# What is known of a cell before it is filled.
cdef enum:
    CLOSED = 1  # It must stay empty.
    REQUIRED = 2  # A user requires it to be a constituent.
    LISTED = 4  # It is an item of a long list, or holds the rest of one. It is taken as plausible.
    CONJUNCTS = 8  # It starts at a long list's separator, so it has only `[conj]` categories.
    COORDINATED = 16  # It starts at an item inside a long list, so it only joins that to the rest.

cdef enum:
    PAIR_BYTES = 6  # The size of `pairs.ROW`.
    MAX_LEAVES = 1 << 20  # The packed chart has 20 bits for the index of a leaf.

cdef float PAIR_FLOOR = pairs.FLOOR, PAIR_UNIT = pairs.UNIT
# What a LISTED span gets in place of its own log odds: those of an ordinary likely span.
cdef float LISTED_ODDS = 3
cdef float LEAST_PROBABILITY = 1e-12


cdef inline int read_int16(const uint8_t* data) noexcept:
    return <int16_t>(data[0] | data[1] << 8)


cdef int read_pairs(
    bytes rows, const vector[int]& places, int start, int n, vector[float]& table
) except -1:
    """Unpack the supertagger's scores for pairs of words into an `n` by `n` table.

    The chart holds `n` of the sentence's words, from word `start` on. `places` gives each word's
    index in the chart, or -1 if it is left out.
    """
    cdef const uint8_t* data = rows
    cdef Py_ssize_t i, low = 0, high = len(rows) // PAIR_BYTES
    cdef size_t first, second, last = start
    table.assign(n * n, PAIR_FLOOR)
    while places[last] != n - 1:
        last += 1
    while low < high:  # Bisect, so that a piece of a long sentence reads only its own rows.
        i = (low + high) // 2
        if read_int16(data + PAIR_BYTES * i) < start:
            low = i + 1
        else:
            high = i
    for i in range(PAIR_BYTES * low, len(rows) - PAIR_BYTES + 1, PAIR_BYTES):
        first, second = read_int16(data + i), read_int16(data + i + 2)
        if max(first, second) >= places.size():
            raise ValueError(f"the pair ({<int>first}, {<int>second}) is not in the sentence")
        if first > last:
            break
        if min(places[first], places[second]) >= 0:
            table[places[first] * n + places[second]] = read_int16(data + i + 4) * PAIR_UNIT
    return 0


@cython.auto_pickle(False)
cdef class LoadedSentence:
    def load(self, sentence, constituents=(), gold=None, positions=None):
        """Take a TaggedSentence, the spans that nothing may cross, and any gold categories.

        With `positions`, which must ascend, take only those words. The spans in `constituents`
        then index the words that were taken.
        """
        self.length = 0
        self.words.clear()
        self.leaves.clear()
        self.first_leaves.assign(1, 0)
        self.forget()
        words, pos, counts, categories, probabilities, spans, links = sentence
        self.names, self.spares_gold = tuple(categories), gold is not None
        cdef bytes shares = array("f", probabilities).tobytes()
        cdef vector[int] places = vector[int](len(words), 0)
        cdef Py_ssize_t i, count, index = 0, start = 0
        if len(pos) != len(words) or len(counts) != len(words):
            raise ValueError("each word needs its tags")
        if not sum(counts) == len(self.names) == len(shares) // sizeof(float):
            raise ValueError("the numbers of categories and probabilities do not fit the words")
        if positions is not None:
            places.assign(places.size(), -1)
            for i in positions:
                if not 0 <= i < <Py_ssize_t>places.size():
                    raise ValueError(f"there is no word {i} in the sentence")
                places[i] = 0
        for i in range(<Py_ssize_t>places.size()):
            count = counts[i]
            if not 0 < count <= len(self.names) - index:
                raise ValueError(f"the word '{words[i]}' has no category")
            if places[i] == 0:
                if self.words.empty():
                    start = i
                places[i] = self.words.size()
                self.add_word(words[i], pos[i])
                self.add_leaves(
                    index, count, <const float*><const char*>shares, gold[i] if gold else None
                )
            index += count
        cdef int n = self.words.size()
        if not 0 < n <= MAX_WORDS or self.leaves.size() >= MAX_LEAVES:
            raise ValueError(f"the chart takes 1 to {MAX_WORDS} words, each with its tags")
        self.spans.clear()
        self.links.clear()
        if spans:
            read_pairs(spans, places, start, n, self.spans)
            read_pairs(links, places, start, n, self.links)
        self.constrain(constituents, n)
        self.find_stop_leaf(n)
        self.sections.assign(n, 0)
        self.length = n

    cdef void forget(self) noexcept:
        pass  # A chart drops what it has built from the sentence.

    cdef int add_word(self, str text, str tag) except -1:
        cdef Word word = Word(0, 0, 0, 0) if self.words.empty() else self.words.back()
        word.form, word.pos = word_key(text), text_key(tag)
        word.marks += <bint>(tag in self.punctuation_tags)
        word.verbs += <bint>(tag in self.verb_tags)
        self.words.push_back(word)
        return 0

    cdef int add_leaves(self, int32_t first, int32_t count, const float* shares, gold) except -1:
        cdef Leaf leaf = Leaf(self.words.size() - 1, first, -1, 0, 0, False, 0)
        cdef float best = logf(max(LEAST_PROBABILITY, shares[first]))
        cdef int32_t i
        for i in range(first, first + count):
            leaf.name, leaf.log_probability = i, logf(max(LEAST_PROBABILITY, shares[i]))
            leaf.score = min(0, leaf.log_probability - best)
            leaf.is_gold = gold is not None and self.names[i] == gold
            self.leaves.push_back(leaf)
        self.first_leaves.push_back(self.leaves.size())
        return 0

    cdef int constrain(self, constituents, int n) except -1:
        cdef int i, j, start, end
        self.constraints.assign(n * (n + 1), 0)
        for start, end in constituents:
            if not 0 <= start < end <= n:
                raise ValueError(f"the span ({start}, {end}) is not in the sentence")
            self.constraints[start * (n + 1) + end] |= REQUIRED * (end - start > 1)
            for i in range(start + 1, end):
                for j in range(start):
                    self.constraints[j * (n + 1) + i] |= CLOSED
                for j in range(end + 1, n + 1):
                    self.constraints[i * (n + 1) + j] |= CLOSED
        return 0

    cdef int find_stop_leaf(self, int n) except -1:
        """A stop that ends a required constituent has to stay in it, and is left to the rules."""
        cdef int32_t i
        self.stop_leaf = -1
        if not self.stop_at_root or n == 1:
            return 0
        for i in range(1, n):
            if self.constraints[i * (n + 1) + n] & REQUIRED:
                return 0
        for i in range(self.first_leaves[n - 1], self.first_leaves[n]):
            if self.names[self.leaves[i].name] == STOP:
                self.stop_leaf = i
                break
        return 0

    def separate(self, positions):
        """Let no constituent hold one of these words together with another word."""
        cdef int n = self.length, start = 0, end, position
        for position in positions:
            if not start <= position < n:
                raise ValueError("the positions must ascend, and be in the sentence")
            while start <= position:
                for end in range(max(position + 1, start + 2), n + 1):
                    self.constraints[start * (n + 1) + end] |= CLOSED
                start += 1

    def coordinate(self, found):
        """Let the items of a `LongList` combine only as conjuncts, from the right."""
        bounds = [-1, found.start, *found.separators, found.end, self.length + 1]
        if len(found.separators) < 2 or bounds != sorted(set(bounds)):
            raise ValueError("a list's positions must ascend, and be in the sentence")
        cdef int first = found.separators[0], last = found.separators[len(found.separators) - 1]
        cdef int start, mark, least_end, item_start = found.start, list_end = found.end
        cdef bint may_start_late = found.may_start_late
        cdef uint8_t flags
        for mark in found.separators:
            # A phrase before the list may absorb its first separator.
            least_end = mark + 2 if mark == first and may_start_late else mark + 1
            for start in range(0 if mark == first else item_start, mark + 1):
                # What takes in a separator must go on to the end of the list.
                self.flag_cells(start, max(least_end, start + 2), list_end, CLOSED)
                if start == mark:
                    flags = CONJUNCTS
                elif start > item_start:
                    flags = CLOSED
                elif mark == first or (may_start_late and start == first + 1):
                    flags = 0  # The list may start here, so this can also be a phrase around it.
                else:
                    flags = COORDINATED
                self.flag_cells(start, list_end, self.length + 1, flags)
                if start < last:
                    self.take_as_listed(start, list_end, self.length + 1)
            if mark != first and item_start < mark:
                self.take_as_listed(item_start, mark, mark + 1)
            self.open_section(mark)
            item_start = mark + 1

    cdef void flag_cells(self, int start, int least_end, int limit, uint8_t flags) noexcept:
        """Flag the cells from `start` whose ends are from `least_end` up to `limit`."""
        cdef int end
        for end in range(least_end, limit):
            self.constraints[start * (self.length + 1) + end] |= flags

    cdef void open_section(self, int first) noexcept:
        cdef int word
        for word in range(first, self.length):
            self.sections[word] += 1

    cdef void take_as_listed(self, int start, int least_end, int limit) noexcept:
        """Set the span scores of those cells aside."""
        cdef int end
        self.flag_cells(start, least_end, limit, LISTED)
        if not self.spans.empty():
            for end in range(least_end, limit):
                self.spans[start * self.length + end - 1] = LISTED_ODDS
