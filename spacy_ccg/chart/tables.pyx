# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The compiled grammar's storage. `compiler` fills it on demand; tables.pxd has the layout."""

cimport cython

from .features cimport text_key, word_key

# A rule and two signs share one 64-bit key.
MAX_IDS = (1 << 21) - 1


cdef inline uint64_t program_key(int32_t rule, int32_t left, int32_t right) noexcept nogil:
    return <uint64_t>rule << 42 | <uint64_t>(left + 1) << 21 | <uint64_t>(right + 1)


cdef int check(bint condition) except -1:
    if not condition:
        raise ValueError("the compiled grammar is inconsistent")
    return 0


cdef int check_slots(const int32_t* p, const int32_t* end, str result) except -1:
    """Check a lexical program's slots, from `p` to `end`, against the shape of its sign."""
    check(result.count("H") == 1)
    for _ in range(len(result) - 1):
        check(p < end and 0 <= p[0] < end - p)
        for i in range(p[0]):
            check(0 < p[1 + i] < 256)
        p += 1 + p[0]
    return check(p == end)


cdef int check_steps(
    const int32_t* p, const int32_t* end, str operands, str result, int vias
) except -1:
    """Check that the steps from `p` to `end` read and write registers of the right kinds."""
    cdef int32_t i, steps, target, heads, waiting, n = len(operands)
    cdef vector[uint8_t] written = vector[uint8_t](len(result), 0)
    check(p < end)
    steps, p = p[0], p + 1
    for _ in range(steps):
        check(end - p >= 3)
        target, heads, waiting, p = p[0], p[1], p[2], p + 3
        check(0 <= heads <= n and 0 <= waiting <= n and heads + 2 * waiting <= end - p)
        for i in range(heads):
            check(0 <= p[i] < n and operands[p[i]] == "H")
        for i in range(heads, heads + 2 * waiting, 2):
            check(0 <= p[i] < n and operands[p[i]] == "W" and 0 <= p[i + 1] < vias)
        if target >= 0:
            check(target < len(result) and (result[target] == "H") == (heads > 0))
            written[target] = 1
        p += heads + 2 * waiting
    for i in range(len(result)):
        check(written[i])
    return check(p == end)


@cython.final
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

    def add_category(
        self, str text, masks, context, int skeleton, int rank, bint is_root, bint is_conj
    ):
        cdef CategoryRow row
        row.seeks_left, row.seeks_right, row.offers = masks
        row.neighbour, row.before, row.after = context
        row.label, row.is_conj = text_key(text), is_conj
        row.skeleton, row.rank, row.unary, row.is_root = skeleton, rank, -1, is_root
        self.categories.push_back(row)

    def add_rule(self, str step, str label, int result, int origin, int normal, seen, last):
        cdef RuleRow row
        check(0 <= result < <int>self.categories.size() and 0 <= origin < ORIGINS)
        row.label = text_key(label)
        row.result, row.origin, row.normal, row.seen, row.last = result, origin, normal, seen, last
        self.rules.push_back(row)
        self.steps.append(step)

    def set_rules(self, int left, int right, int first):
        """Record the first rule for two categories, or for one if `right` is -1."""
        cdef int rule = first, size = self.categories.size()
        check(0 <= left < size and -1 <= right < size and (first == NONE or first >= 0))
        while rule >= 0:
            check(rule < <int>self.rules.size())
            if right < 0:
                check(self.categories[self.rules[rule].result].rank > self.categories[left].rank)
            rule = -1 if self.rules[rule].last else rule + 1
        if right < 0:
            self.categories[left].unary = first
        else:
            self.pairs.setdefault(pair_key(left, right), first)

    def set_lexical(self, str category, bint subject_control, int rule):
        check(0 <= rule < <int>self.rules.size())
        self.lexical_rules[(category, True) if subject_control else category] = rule

    def add_programs(self, values, list shapes):
        """Add runs of rule, left sign, right sign, length and program.

        A sign's shape has an H for each register of heads and a W for each other. Programs come
        from model files too, so each is checked against the shapes before it can run.
        """
        cdef vector[int32_t] v = values
        cdef size_t i = 0, start, end
        cdef int32_t rule, left, right, length, sign, n_registers
        while i < v.size():
            start = i + 4
            check(start + 2 <= v.size())
            rule, left, right, length = v[i], v[i + 1], v[i + 2], v[i + 3]
            check(2 <= length <= <Py_ssize_t>(v.size() - start))
            end = start + length
            sign, n_registers = v[start], v[start + 1]
            check(0 <= rule < <int>self.rules.size() and 0 <= sign < len(shapes) < MAX_IDS)
            check(-1 <= left < len(shapes) and -1 <= right < len(shapes))
            result = shapes[sign]
            check(len(result) == n_registers and result.startswith("H"))
            if left < 0:
                check_slots(v.data() + start + 2, v.data() + end, result)
            else:
                operands = shapes[left] + (shapes[right] if right >= 0 else "")
                check_steps(v.data() + start + 2, v.data() + end, operands, result, len(self.vias))
            self.program_index.setdefault(program_key(rule, left, right), self.programs.size())
            self.programs.insert(self.programs.end(), v.begin() + start, v.begin() + end)
            i = end

    cdef int32_t lexical(self, str category, bint controls) except -1:
        rule = self.lexical_rules.get((category, True) if controls else category)
        return self.compiler.compile_lexical(category, controls) if rule is None else rule

    cdef int32_t unary(self, int32_t category) except -1 nogil:
        if self.categories[category].unary == -1:
            with gil:
                self.compiler.compile_rules(category, -1)
        return self.categories[category].unary

    cdef int32_t compile_pair(self, int32_t left, int32_t right, bint seen_only) except -1 nogil:
        cdef uint64_t key = pair_key(
            self.categories[left].skeleton, self.categories[right].skeleton
        )
        if seen_only and self.has_seen_rules and self.seen_pairs.get(key) < 0:
            return NONE
        with gil:
            self.compiler.compile_rules(left, right)
        return self.pairs.get(pair_key(left, right))

    cdef int32_t program(self, int32_t rule, int32_t left, int32_t right) except -1 nogil:
        """Where the program for a rule and its children's signs starts. A missing child is -1."""
        cdef int32_t start = self.program_index.get(program_key(rule, left, right))
        if start < 0:
            start = self.programs.size()
            with gil:
                self.compiler.compile_program(rule, left, right)
        return start
