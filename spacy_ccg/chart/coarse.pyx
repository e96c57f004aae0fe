# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""CKY over plain categories (2007, section 9.2), which finds what is worth giving heads to.

The article has one pass, and this is the first of two. Without a floor or a margin it only removes
items that reach no root, and the second pass then builds exactly the article's chart.
"""

cimport cython
from libc.math cimport INFINITY, log

from .signals cimport heed_signals
from .tables cimport ORIGINS, CategoryRow, RuleRow, pair_key

from ..grammar.rules import Origin

include "loading.pxi"

cdef enum:
    BOUNDARY_BIT = 1  # `contexts.BOUNDARY` as a mask: the neighbour beyond an end of the sentence.

# A search can be long and build little, so this many steps count as one edge towards its limit.
cdef size_t WORK_PER_EDGE = 32

cdef uint8_t PLAIN = Origin.PLAIN, FORWARD_COMPOSED = Origin.FORWARD_COMPOSED
# A span of fewer words has less to forgive and a surer score, so its threshold is nearer to 0.
cdef float FULL_THRESHOLD_WIDTH = 20
cdef float TIE = 1e-3  # Sums of the same scores in another order may differ by this.
# What one more fragment costs, in log probability. One that could be a sentence costs less.
# Raising and composition can join almost anything, so their results cost more than two others.
cdef float FRAGMENT_COST = 5.0, ROOT_FRAGMENT_COST = 4.0, COMPOSED_COST = 11.0


@cython.final
@cython.auto_pickle(False)
cdef class CoarseChart(LoadedSentence):
    def __init__(self, Tables tables, verb_tags, punctuation_tags, bint stop_at_root):
        self.tables, self.stop_at_root = tables, stop_at_root
        self.verb_tags, self.punctuation_tags = frozenset(verb_tags), frozenset(punctuation_tags)

    cdef void forget(self) noexcept:
        self.items.clear()
        self.edges.clear()
        self.order.clear()
        self.tops.clear()
        self.candidates.clear()

    cdef Cell cell_at(self, int start, int end) noexcept nogil:
        if self.splits.has(start, end):
            return self.cells[start * (self.length + 1) + end]
        return Cell(0, 0, -INFINITY, 0, 0, 0)

    cdef int look_up_leaves(self) except -1:
        """Find the lexical rules of the leaves above the floor. Most others are never needed."""
        cdef size_t i
        cdef Leaf* leaf
        cdef bint controls
        self.neighbours.assign(self.length, 0)
        for i in range(self.leaves.size()):
            leaf = &self.leaves[i]
            if leaf.rule < 0 and (leaf.score >= self.floor or self.spares_gold):
                controls = self.tables.control_words.get(self.words[leaf.word].form) > 0
                leaf.rule = self.tables.lexical(self.names[leaf.name], controls)
                leaf.neighbour = self.tables.categories[
                    self.tables.rules[leaf.rule].result
                ].neighbour
            self.neighbours[leaf.word] |= leaf.neighbour
        return 0

    cdef float neighbour_score(self, int word, uint64_t allowed) noexcept nogil:
        """The score of the word's best category among the `allowed` neighbours."""
        cdef int32_t i
        if word < 0 or word == self.length:
            return 0 if allowed & BOUNDARY_BIT else -INFINITY
        if self.neighbours[word] & allowed:
            for i in range(self.first_leaves[word], self.first_leaves[word + 1]):
                if self.leaves[i].neighbour & allowed:
                    return self.leaves[i].score
        return -INFINITY

    cdef int add(self, int32_t rule, int32_t left, int32_t right) except -1 nogil:
        """Add an edge to the current cell, and its item if that is new."""
        cdef const RuleRow* row = &self.tables.rules[rule]
        cdef const CategoryRow* category = &self.tables.categories[row.result]
        cdef uint8_t gold, origin = row.origin if self.normal_form else PLAIN
        # A required span, such as a name in a compound, may need a composition that normal form
        # would leave out.
        if origin == FORWARD_COMPOSED and self.cell_flags & REQUIRED:
            origin = PLAIN
        if self.cell_flags & CONJUNCTS and not category.is_conj:
            return 0
        cdef size_t key = row.result * ORIGINS + origin
        if key >= self.places.size():
            self.places.resize(2 * key + 1, Place(-1, -1, 0, 0))
        cdef Place* place = &self.places[key]
        if place.cell != self.cell:
            place[0] = Place(self.cell, -1, 0, 0)
            if self.in_context:
                place.before = self.neighbour_score(self.start - 1, category.before)
                place.after = self.neighbour_score(self.end, category.after)
        cdef float context = place.before + place.after
        cdef float inside, score
        cdef const Item* a
        cdef const Item* b
        if left < 0:
            inside = score = self.leaves[right].score
            gold = self.leaves[right].is_gold
        elif right < 0:
            a = &self.items[left]
            inside, score, gold = a.inside, a.score, a.gold
        else:
            a, b = &self.items[left], &self.items[right]
            inside, score = a.inside + b.inside + self.span_cost, a.score + b.score + self.span_cost
            gold = a.gold & b.gold
            if self.cell_flags & COORDINATED and not self.tables.categories[b.category].is_conj:
                return 0
        # A gold item may fall below the floor, but it too needs neighbours that it allows.
        if context == -INFINITY or (score + context < self.floor and not gold):
            return 0
        if place.item < 0:
            place.item = self.items.size()
            self.items.push_back(Item(
                row.result, -1, inside, -INFINITY, score, place.before, place.after,
                self.start, self.end, origin, NOT_GOLD,
            ))
        cdef Item* item = &self.items[place.item]
        self.edges.push_back(ItemEdge(rule, left, right, item.first_edge, inside, False))
        item.first_edge, item.inside = self.edges.size() - 1, max(item.inside, inside)
        item.score = max(item.score, score)
        item.gold |= gold
        return 0

    cdef int combine(self, const Cell* left, const Cell* right) except -1 nogil:
        """Apply the binary rules to each pair of candidates that can stay above the floor."""
        cdef int32_t i, j, rule
        cdef const Candidate* a
        cdef const Candidate* b
        cdef const RuleRow* row
        cdef float least, floor = self.floor - self.span_cost
        cdef int origins
        cdef bint absorbs_stop
        for i in range(left.first, left.end):
            a = &self.candidates[i]
            self.work += 1
            if a.score + right.best < floor:
                break
            if not (a.seeks_right & right.offers | right.seeks_left & a.offers):
                continue
            least = floor - a.as_left
            for j in range(right.first, right.end):
                b = &self.candidates[j]
                self.work += 1
                if b.score < least:
                    break
                if not (a.seeks_right & b.offers | b.seeks_left & a.offers) or b.as_right < least:
                    continue
                origins = 1 << (a.origin * ORIGINS + b.origin)
                rule = self.tables.pairs.get(pair_key(a.category, b.category))
                if rule == -1:
                    rule = self.tables.compile_pair(a.category, b.category, self.seen_only)
                while rule >= 0:
                    row = &self.tables.rules[rule]
                    absorbs_stop = b.item == self.stop and row.result in (a.category, b.category)
                    if row.normal & origins and (row.seen or not self.seen_only) and (
                        not absorbs_stop
                    ):
                        self.add(rule, a.item, b.item)
                    rule = -1 if row.last else rule + 1
        return 0

    cdef int add_candidate(self, int32_t index, Cell* cell) except -1 nogil:
        """Insert a finished item among the cell's candidates, which stay in order of score."""
        cdef const Item* item = &self.items[index]
        cdef const CategoryRow* row = &self.tables.categories[item.category]
        cdef Candidate new = Candidate(
            row.seeks_left, row.seeks_right, row.offers, 0, 0, 0, index, item.category, item.origin
        )
        cdef int32_t i = self.candidates.size()
        if not item.gold:
            new.score = item.score
            new.as_left, new.as_right = item.score + item.before, item.score + item.after
        self.candidates.push_back(new)
        while i > cell.first and self.candidates[i - 1].score < new.score:
            self.candidates[i] = self.candidates[i - 1]
            i -= 1
        self.candidates[i] = new
        cell.best = max(cell.best, new.score)
        cell.seeks_left |= new.seeks_left
        cell.seeks_right |= new.seeks_right
        cell.offers |= new.offers
        return 0

    cdef void forgive(self) noexcept nogil:
        """Count the current cell's scores from its best, so that costs do not pile up."""
        cdef float best = -INFINITY
        cdef size_t i
        for i in range(self.cell_first, self.items.size()):
            best = max(best, self.items[i].score)
        for i in range(self.cell_first, self.items.size()):
            self.items[i].score -= best

    cdef int close_cell(self) except -1 nogil:
        """Apply the unary rules, each to an item that already has all its edges."""
        cdef Cell cell = Cell(self.cell_first, 0, -INFINITY, 0, 0, 0)
        cdef int32_t i, rule, rank = 0
        if self.order.size() == self.items.size():  # It is empty, as every cell starts.
            self.cell += 1
            return 0
        while self.order.size() < self.items.size():
            for i in range(self.cell_first, <int32_t>self.items.size()):
                if self.tables.categories[self.items[i].category].rank != rank:
                    continue
                self.order.push_back(i)
                self.add_candidate(i, &cell)
                rule = self.tables.unary(self.items[i].category)
                while rule >= 0:
                    self.add(rule, i, -1)
                    rule = -1 if self.tables.rules[rule].last else rule + 1
            rank += 1
        self.cell += 1
        cell.end = self.cell_first = self.items.size()
        self.cells[self.start * (self.length + 1) + self.end] = cell
        self.splits.add(self.start, self.end)
        return 0

    cdef int fill_cell(self, int middle) except -1 nogil:
        """Combine the cells that the current span divides into, the first two at `middle`."""
        cdef int n = self.length, start = self.start, end = self.end, width = end - start
        cdef int whole = n - 1 if self.stop >= 0 else n
        cdef const Cell* left
        cdef const Cell* right
        cdef float odds = -INFINITY
        self.cell_flags, self.span_cost = self.constraints[start * (n + 1) + end], 0
        if self.cell_flags & CLOSED:
            return 0
        # A span that every parse has costs nothing.
        if (start > 0 or width < whole) and not self.spans.empty():
            odds = self.spans[start * n + end - 1]
            self.span_cost = self.span_weight * min(0, odds)
            if self.span_cost < self.floor:
                return 0
        while middle < end:
            left = &self.cells[start * (n + 1) + middle]
            right = &self.cells[middle * (n + 1) + end]
            if left.best + right.best + self.span_cost >= self.floor and (
                left.seeks_right & right.offers | right.seeks_left & left.offers
            ):
                self.combine(left, right)
            self.work += 1
            middle = self.splits.next(start, end, middle)
        cdef float threshold = self.threshold * min(1, width / FULL_THRESHOLD_WIDTH)
        if odds > threshold or self.cell_flags & LISTED:
            self.forgive()
        return self.close_cell()

    cdef bint fill(self, float least, size_t limit) except -1 nogil:
        cdef int n = self.length, width, start, middle
        cdef int32_t i
        cdef size_t checked = 0
        self.work, self.cell_flags = 0, 0
        for start in range(n):
            self.start, self.end = start, start + 1
            for i in range(self.first_leaves[start], self.first_leaves[start + 1]):
                if self.leaves[i].score >= max(least, self.floor) or self.leaves[i].is_gold:
                    self.add(self.leaves[i].rule, -1, i)
            self.close_cell()
        self.find_stop()
        for width in range(2, n + 1):
            for start in range(n - width + 1):
                self.work += 1
                middle = self.splits.next(start, start + width, start)
                if middle < start + width:
                    self.start, self.end = start, start + width
                    self.fill_cell(middle)
                    heed_signals(self.work // WORK_PER_EDGE, &checked)
                if max(self.edges.size(), self.work // WORK_PER_EDGE) > limit:
                    return False
        return True

    cdef void find_stop(self) noexcept nogil:
        """Set `stop`, while the chart holds only the words. Its leaf may have been pruned."""
        cdef size_t i
        cdef const ItemEdge* edge
        self.stop = -1
        for i in range(self.items.size()):
            edge = &self.edges[self.items[i].first_edge]
            if edge.left < 0 and edge.right == self.stop_leaf:
                self.stop = i

    cdef int32_t absorb_stop(self, int32_t item) except -2 nogil:
        """A new item in which this one has absorbed the final stop, or -1 if it may not."""
        cdef int32_t category = self.items[item].category, stop = self.items[self.stop].category
        cdef int32_t new = self.items.size(), rule = self.tables.pairs.get(pair_key(category, stop))
        cdef const RuleRow* row
        if rule == -1:
            rule = self.tables.compile_pair(category, stop, self.seen_only)
        self.start, self.end, self.cell = self.items[item].start, self.length, self.cell + 1
        self.cell_flags = self.constraints[self.start * (self.length + 1) + self.end] & REQUIRED
        self.span_cost = 0
        while rule >= 0:
            row = &self.tables.rules[rule]
            if row.result == category and (row.seen or not self.seen_only):
                self.add(rule, item, self.stop)
                break
            rule = -1 if row.last else rule + 1
        if <int32_t>self.items.size() == new:
            return -1
        self.order.push_back(new)
        return new

    cdef int find_roots(self) except -1 nogil:
        cdef int32_t i, root
        cdef Cell whole = self.cell_at(0, self.length)
        cdef Cell before_stop = self.cell_at(0, self.length - 1)
        for i in range(whole.first, whole.end):
            if self.tables.categories[self.items[i].category].is_root:
                self.tops.push_back(i)
        if self.stop < 0:
            return 0
        for i in range(before_stop.first, before_stop.end):
            if self.tables.categories[self.items[i].category].is_root:
                root = self.absorb_stop(i)
                if root >= 0:
                    self.tops.push_back(root)
        return 0

    def parse(
        self, double beta, double floor, double span_weight, bint normal_form, bint seen_only,
        size_t limit, double threshold=INFINITY,
    ):
        """Fill the chart from the categories within `beta` of each word's best.

        A constituent's score is the log probability of its categories, relative to each word's
        best. Each span in it that has negative log odds adds those, times `span_weight`. Under
        seen rules, the best categories that it allows on the two words beside it count too.
        A constituent that scores below `-floor` is dropped. Over a span with log odds above
        `threshold`, the best constituent starts again from 0 for that purpose.

        Returns false if it stopped at `limit` edges. `is_complete` says if there is a root.
        """
        cdef bint finished
        cdef float least = log(min(beta, 1)) if beta > 0 else -INFINITY
        if not self.length:
            raise ValueError("no sentence is loaded")
        self.normal_form, self.seen_only, self.floor = normal_form, seen_only, -floor
        self.span_weight, self.threshold = span_weight, threshold
        self.look_up_leaves()
        self.forget()
        self.in_context = seen_only and floor < INFINITY
        self.cell_first, self.cell = 0, self.cell + 1
        self.cells.resize(max(self.cells.size(), <size_t>self.length * (self.length + 1)))
        self.splits.reset(self.length)
        with nogil:
            finished = self.fill(least, limit)
            self.find_roots()
        self.is_complete = not self.tops.empty()
        return finished

    def skeletons(self, int start, int end):
        """The numbers of the feature-free categories that the chart has over a span."""
        cdef int32_t i
        if self.items.empty() or not 0 <= start < end <= self.length:
            return set()
        cdef Cell cell = self.cell_at(start, end)
        found = set()
        for i in range(cell.first, cell.end):
            found.add(self.tables.categories[self.items[i].category].skeleton)
        return found

    cdef float best_score(self) noexcept:
        """The best root's log probability, relative to that of each word's best category."""
        cdef float best = -INFINITY
        for i in self.tops:
            best = max(best, self.items[i].inside)
        return best

    def choose_fragments(self):
        """Cover the sentence with few and likely constituents, in place of a root."""
        cdef int n = self.length, start, end
        cdef int32_t i
        cdef float score
        cdef Cell cell
        cdef vector[float] best = vector[float](n + 1, -INFINITY)
        cdef vector[int32_t] choice = vector[int32_t](n + 1, -1)
        if self.items.empty() or self.in_context:
            raise ValueError("fragments need a chart that was filled without seen rules")
        best[n] = 0
        for start in range(n - 1, -1, -1):
            for end in range(n, start, -1):
                cell = self.cell_at(start, end)
                for i in range(cell.first, cell.end):
                    score = best[end] + self.items[i].inside - (
                        ROOT_FRAGMENT_COST
                        if self.tables.categories[self.items[i].category].is_root
                        else FRAGMENT_COST
                    )
                    if i == self.stop:  # It will be part of the fragment before it.
                        score += FRAGMENT_COST
                    if self.items[i].origin != PLAIN:
                        score -= COMPOSED_COST
                    if score > best[start] + TIE:
                        best[start], choice[start] = score, i
        self.tops.clear()
        self.is_complete = False
        start = 0
        while start < n:
            self.tops.push_back(choice[start])
            start = self.items[choice[start]].end
        if self.tops.back() == self.stop:
            i = self.absorb_stop(self.tops[self.tops.size() - 2])
            if i >= 0:
                self.tops.pop_back()
                self.tops[self.tops.size() - 1] = i

    cdef void sweep(self, float margin) noexcept nogil:
        """Pass outside scores down from the tops, and mark the edges that are to be kept."""
        cdef Py_ssize_t k
        cdef int32_t e
        cdef Item* item
        cdef Item* left
        cdef Item* right
        cdef ItemEdge* edge
        cdef float through
        cdef bint gold
        for k in range(<Py_ssize_t>self.order.size() - 1, -1, -1):
            item = &self.items[self.order[k]]
            if item.outside == -INFINITY:
                continue
            e = item.first_edge
            while e >= 0:
                edge = &self.edges[e]
                e = edge.next
                through = item.outside + edge.inside
                # An item keeps its best edge even if rounding has taken that past the margin.
                edge.is_kept = through >= -margin or edge.inside == item.inside
                if edge.left < 0:
                    edge.is_kept |= item.gold == GOLD_ROOTED and self.leaves[edge.right].is_gold
                    continue
                left = &self.items[edge.left]
                right = &self.items[edge.right] if edge.right >= 0 else left
                gold = item.gold == GOLD_ROOTED and left.gold != NOT_GOLD and right.gold != NOT_GOLD
                edge.is_kept |= gold
                if edge.is_kept:
                    left.outside = max(left.outside, through - left.inside)
                    right.outside = max(right.outside, through - right.inside)
                if gold:
                    left.gold = right.gold = GOLD_ROOTED

    def prune(self, double margin):
        """Keep the edges of derivations within `margin` of the best, and of gold categories."""
        cdef size_t i
        cdef Item* item
        cdef float best = self.best_score()
        for i in range(self.items.size()):
            self.items[i].outside = -INFINITY
            if self.items[i].gold == GOLD_ROOTED:  # From an earlier call.
                self.items[i].gold = GOLD_BUILT
        for i in range(self.tops.size()):
            item = &self.items[self.tops[i]]
            if not self.is_complete:
                item.outside = -item.inside
            elif item.gold or item.inside - best >= -margin - TIE:
                item.outside = -best
            if item.gold == GOLD_BUILT:
                item.gold = GOLD_ROOTED
        with nogil:
            self.sweep(margin + TIE)
