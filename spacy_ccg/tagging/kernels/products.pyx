# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The matrix products of tagging. A word's results do not depend on its batch, to the last bit.

Every Python-facing function checks the shapes it is given before it indexes.
"""

cimport cython
from libc.stddef cimport ptrdiff_t
from libc.stdint cimport int32_t, int64_t, uintptr_t
from libc.string cimport memcpy
from libcpp.string cimport string
from libcpp.vector cimport vector

from .checks cimport require

import numpy as np


cdef extern from "matrix.h" namespace "ccg" nogil:
    ctypedef struct Matrix:
        float* data
        ptrdiff_t rows, columns, row_step, column_step
    ptrdiff_t padded(ptrdiff_t columns)
    void pack(Matrix b, float* panels)


cdef extern from "quantized.h" namespace "ccg" nogil:
    enum class Layout:
        pass
    cppclass Quantized:
        ptrdiff_t depth
        void pack(Matrix b, Layout layout) except +


cdef extern from "units.h" namespace "ccg" nogil:
    cppclass Unit:
        const char* name
        bint runs_here
        Layout layout
        void multiply_bytes(Matrix a, const Quantized& b, Matrix start, Matrix c)
        void multiply_floats(Matrix a, const float* b_panels, Matrix start, Matrix c)
        void lstm_step(const float* gates, float* cells, float* hidden, ptrdiff_t width)
    vector[Unit] compiled_units() except +


cdef extern from "elementwise.h" nogil:
    void cell_infer(const float*, float*, float*, int)
    int find_at_least(const float*, int, float, int32_t*)


cdef enum:
    ALIGNMENT = 64  # Bytes. A vector that straddles two cache lines takes two loads.
    BLOCK = 256  # Words whose pairs are scored at once.
    MOST_WORDS = 32767  # A pair's word indices are stored in 16 bits.
    LARGEST_ODDS = 30  # Log odds are capped, so that they also fit in 16 bits.

cdef enum:  # The two kinds of pair.
    SPANS = 0
    LINKS = 1


cdef vector[Unit] units  # Those that this machine can run, slowest first.
cdef Unit unit
cdef bint quantizing


cdef list find_units():
    cdef Unit found
    names = []
    for found in compiled_units():
        if found.runs_here:
            units.push_back(found)
            names.append(found.name.decode("ascii"))
    return names


UNITS = ("32-bit", *find_units())


def use_unit(int limit):
    """Use `UNITS[limit]`, or the last if there are fewer, and return its index.

    The first keeps the weights in 32 bits, to measure what 8 bits lose. All the others give the
    same results, and the last is the fastest. A matrix keeps the unit that it was packed with.
    """
    global unit, quantizing
    cdef int index = max(0, min(limit, <int>units.size()))
    quantizing = index > 0
    unit = units[index - 1] if quantizing else units.back()
    return index


use_unit(len(UNITS))


cdef Matrix matrix(const float[:, :] array) except *:
    cdef Py_ssize_t size = sizeof(float)
    require(array.strides[0] % size == array.strides[1] % size == 0)
    return Matrix(
        <float*>&array[0, 0], array.shape[0], array.shape[1],
        array.strides[0] // size, array.strides[1] // size if array.shape[1] > 1 else 1,
    )


cdef inline Matrix rows_of(Matrix whole, ptrdiff_t first, ptrdiff_t count) noexcept nogil:
    whole.data += first * whole.row_step
    whole.rows = count
    return whole


cdef float* aligned(vector[float]& memory, size_t size) except NULL:
    memory.assign(size + ALIGNMENT, 0)
    return <float*>((<uintptr_t>memory.data() + ALIGNMENT - 1) // ALIGNMENT * ALIGNMENT)


@cython.final
@cython.auto_pickle(False)
cdef class PackedMatrix:
    """A layer's weights and bias, rearranged once so that products with them are fast.

    The weights are rounded to 8-bit integers if the matrix is of a size that gains by it (see
    quantized.h). Otherwise they stay 32-bit floats.
    """

    cdef Unit unit
    cdef Quantized quantized
    cdef vector[float] memory
    cdef float* panels
    cdef Matrix bias  # Its row step is 0, so one row serves for any number of words.
    cdef ptrdiff_t inputs, outputs

    def __cinit__(self, const float[:, :] weights not None, const float[:] bias=None):
        cdef ptrdiff_t i, size = weights.shape[0] * padded(weights.shape[1])
        self.inputs, self.outputs = weights.shape[0], weights.shape[1]
        require(bias is None or bias.shape[0] == self.outputs)
        self.unit = unit
        if quantizing:
            self.quantized.pack(matrix(weights), unit.layout)
        if self.quantized.depth:
            size = 0
        self.panels = aligned(self.memory, size + self.outputs)
        if size:
            pack(matrix(weights), self.panels)
        self.bias = Matrix(self.panels + size, 1, self.outputs, 0, 1)
        if bias is not None:
            for i in range(self.outputs):
                self.bias.data[i] = bias[i]

    cdef void add(self, Matrix inputs, Matrix start, Matrix result) noexcept nogil:
        """`result = start + inputs @ weights`."""
        if self.quantized.depth:
            self.unit.multiply_bytes(inputs, self.quantized, start, result)
        else:
            self.unit.multiply_floats(inputs, self.panels, start, result)

    def apply(self, const float[:, :] inputs not None):
        """Return `inputs @ weights + bias`."""
        require(inputs.shape[1] == self.inputs)
        result = np.empty((inputs.shape[0], self.outputs), np.float32)
        cdef Matrix source = matrix(inputs), target = matrix(result)
        require(source.column_step == 1)
        with nogil:
            self.add(source, self.bias, target)
        return result


def lstm(
    const float[:, :] inputs not None,
    PackedMatrix direct,
    const int64_t[::1] rows,
    PackedMatrix recurrent not None,
    const int64_t[::1] bounds not None,
    float[:, :] outputs not None,
    *,
    bint leftwards,
):
    """Run one direction of an LSTM, and write each word's hidden state to `outputs`.

    The words are in the order of `batch.Packing`: step `k` has the rows from `bounds[k]` to
    `bounds[k + 1]`. A gate's input is the sum of two terms. One is `recurrent` applied to the
    previous hidden state. The other is `direct` applied to the word's row of `inputs`. If `direct`
    is None, that term has been computed already, and word `i` finds it in `inputs[rows[i]]`.
    """
    cdef Matrix source = matrix(inputs), hidden = matrix(outputs), gates, before
    cdef ptrdiff_t k, i, step, first, size, width = recurrent.inputs, steps = bounds.shape[0] - 1
    require(source.column_step == 1)
    require(steps > 0 and bounds[0] == 0 and bounds[steps] == hidden.rows)
    require(hidden.columns == width and hidden.column_step == 1 and recurrent.outputs == 4 * width)
    for k in range(steps):
        require(0 < bounds[k + 1] - bounds[k] <= bounds[1])
    if direct is None:
        require(rows is not None and rows.shape[0] == hidden.rows)
        require(source.columns == 4 * width)
        for i in range(hidden.rows):
            require(0 <= rows[i] < source.rows)
    else:
        require(source.rows == hidden.rows and source.columns == direct.inputs)
        require(direct.outputs == 4 * width)
    cdef float* word_gates
    cdef float* word_output
    cdef vector[float] memory
    # One block holds the cells, then the four gates. The cells start at zero. Going leftwards,
    # shorter sentences start at later steps, in rows that no earlier step has touched.
    cdef float* cells = aligned(memory, 5 * width * bounds[1])
    gates = Matrix(cells + width * bounds[1], 0, 4 * width, 4 * width, 1)
    before = rows_of(hidden, 0, 0)
    with nogil:
        for k in range(steps):
            step = steps - 1 - k if leftwards else k
            first, size = bounds[step], bounds[step + 1] - bounds[step]
            if direct is None:
                for i in range(size):
                    memcpy(
                        gates.data + i * gates.row_step,
                        source.data + rows[first + i] * source.row_step,
                        gates.columns * sizeof(float),
                    )
            else:
                direct.add(rows_of(source, first, size), direct.bias, gates)
            before.rows = min(before.rows, size)
            recurrent.add(before, gates, gates)
            before = rows_of(hidden, first, size)
            for i in range(size):
                word_gates = gates.data + i * gates.row_step
                word_output = before.data + i * before.row_step
                if recurrent.quantized.depth and width % 16 == 0:
                    recurrent.unit.lstm_step(word_gates, cells + i * width, word_output, width)
                else:
                    cell_infer(word_gates, cells + i * width, word_output, width)


cdef inline int add_int16(string& rows, int value) except -1:
    rows.push_back(<char>(value & 255))
    rows.push_back(<char>(value >> 8 & 255))
    return 0


cdef inline bytes as_bytes(string& rows):
    return rows.data()[:rows.size()]


def list_pairs(
    const float[:, ::1] vectors not None,
    const int64_t[::1] lengths not None,
    *,
    float prior,
    float floor,
    float step,
    int reach,
):
    """Each sentence's spans and links, laid out as in `grammar.pairs`.

    A word's row has four vectors, already rotated by its position: for the first and the second
    word of a span, and then of a link. A pair's log odds are `prior` plus the dot product of its
    words' vectors. It is listed, in units of `step`, if they are at least `floor` and the words are
    at most `reach` apart.
    """
    cdef Py_ssize_t width = vectors.shape[1] // 4, row_step = vectors.shape[1]
    cdef Py_ssize_t sentence, length, kind, start = 0
    cdef Py_ssize_t low, high  # The range of a block of first words.
    cdef Py_ssize_t near, far  # The range of the second words within their reach.
    cdef Py_ssize_t word, first, end, k, count, other
    cdef float* words = <float*>&vectors[0, 0]
    cdef float* own
    cdef const float* word_odds
    cdef Matrix firsts, seconds
    cdef vector[float] panels, odds, priors = vector[float](BLOCK + 2 * max(0, reach), prior)
    cdef vector[int32_t] above = vector[int32_t](priors.size())
    cdef string[2] rows
    require(reach >= 0 and vectors.shape[1] == 4 * width)
    found = []
    for sentence in range(lengths.shape[0]):
        length = lengths[sentence]
        require(0 <= length <= vectors.shape[0] - start)
        for kind in range(2):
            rows[kind].clear()
            if length > MOST_WORDS:
                continue
            own = words + start * row_step + 2 * kind * width
            for low in range(0, length, BLOCK):
                high = min(length, low + BLOCK)
                near, far = max(0, low - reach), min(length, high + reach)
                panels.resize(max(panels.size(), <size_t>(width * padded(far - near))))
                odds.resize(max(odds.size(), <size_t>(BLOCK * (far - near))))
                # `firsts` has a row for each word, and `seconds` a column.
                firsts = Matrix(own + low * row_step, high - low, width, row_step, 1)
                seconds = Matrix(own + near * row_step + width, width, far - near, 1, row_step)
                pack(seconds, panels.data())
                unit.multiply_floats(
                    firsts,
                    panels.data(),
                    Matrix(priors.data(), 1, far - near, 0, 1),
                    Matrix(odds.data(), high - low, far - near, far - near, 1),
                )
                for word in range(low, high):
                    # A link can point either way, but a span ends after it starts.
                    first = max(0, word - reach) if kind == LINKS else word + 1
                    end = min(length, word + reach + 1)
                    word_odds = odds.data() + (word - low) * (far - near) + first - near
                    count = find_at_least(word_odds, end - first, floor, above.data())
                    for k in range(count):
                        other = above[k]
                        if first + other != word:
                            add_int16(rows[kind], word)
                            add_int16(rows[kind], first + other)
                            add_int16(rows[kind], <int>(min(word_odds[other], LARGEST_ODDS) / step))
        found.append((as_bytes(rows[SPANS]), as_bytes(rows[LINKS])))
        start += length
    return found
