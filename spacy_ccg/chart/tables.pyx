# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The compiled grammar's storage. `compiler` fills it on demand; tables.pxd has the layout."""

cimport cython

from .features cimport text_key, word_key

# A rule and two signs share one 64-bit key.
MAX_IDS = (1 << 21) - 1


cdef inline uint64_t program_key(int32_t rule, int32_t left, int32_t right) noexcept nogil:
    return <uint64_t>rule << 42 | <uint64_t>(left + 1) << 21 | <uint64_t>(right + 1)


@cython.auto_pickle(False)
cdef class Tables:
    def __init__(self, compiler, control_words, seen_pairs):
        self.compiler = compiler
        self.lexical_rules = {}
        self.steps = []
        self.vias = [""]
        for word in control_words:
            self.control_words.setdefault(word_key(word), 1)
        for left, right in seen_pairs:
            self.seen_pairs.setdefault(pair_key(left, right), 1)
            self.has_seen_rules = True

    def add_category(self, str text, masks, context, int skeleton, int rank, bint is_root):
        cdef CategoryRow row
        row.seeks_left, row.seeks_right, row.offers = masks
        row.neighbour, row.before, row.after = context
        row.label = text_key(text)
        row.skeleton, row.rank, row.unary, row.is_root = skeleton, rank, -1, is_root
        self.categories.push_back(row)

    def add_rule(self, str step, str label, int result, int origin, int normal, seen, last):
        cdef RuleRow row
        row.label = text_key(label)
        row.result, row.origin, row.normal, row.seen, row.last = result, origin, normal, seen, last
        self.rules.push_back(row)
        self.steps.append(step)

    def add_program(self, int rule, int left, int right, program):
        self.program_index.setdefault(program_key(rule, left, right), self.programs.size())
        for value in program:
            self.programs.push_back(value)

    cdef int32_t lexical(self, str category, uint64_t word) except -1:
        key = (category, True) if self.control_words.get(word) > 0 else category
        rule = self.lexical_rules.get(key)
        if rule is None:
            rule = self.compiler.compile_lexical(category, key is not category)
            self.lexical_rules[key] = rule
        return rule

    cdef int32_t unary(self, int32_t category) except -1 nogil:
        cdef int32_t rule = self.categories[category].unary
        if rule == -1:
            with gil:
                rule = self.compiler.compile_rules((category,))
            self.categories[category].unary = rule
        return rule

    cdef int32_t compile_pair(self, int32_t left, int32_t right, bint seen_only) except -1 nogil:
        cdef int32_t rule
        cdef uint64_t key = pair_key(
            self.categories[left].skeleton, self.categories[right].skeleton
        )
        if seen_only and self.has_seen_rules and self.seen_pairs.get(key) < 0:
            return NONE
        with gil:
            rule = self.compiler.compile_rules((left, right))
        return self.pairs.setdefault(pair_key(left, right), rule)

    cdef int32_t program(self, int32_t rule, int32_t left, int32_t right) except -1 nogil:
        """Where the program for a rule and its children's signs starts. No child is -1."""
        cdef int32_t start = self.program_index.get(program_key(rule, left, right))
        if start < 0:
            start = self.programs.size()
            with gil:
                self.compiler.compile_program(rule, left, right)
        return start
