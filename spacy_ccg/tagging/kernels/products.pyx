# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The kernels of tagging that have a version for each vector unit, above all the matrix products.

A word's results do not depend on its batch, to the last bit. Every function checks the shapes it is
given before it indexes.
"""

cimport cython
from libc.stddef cimport ptrdiff_t
from libc.stdint cimport int64_t
from libcpp.memory cimport unique_ptr
from libcpp.vector cimport vector

from .checks cimport require

import numpy as np


cdef extern from "<string_view>" namespace "std" nogil:
    cppclass string_view:
        const char* data()
        size_t size()


cdef extern from "matrix.h" namespace "ccg" nogil:
    cppclass Matrix:
        float* data
        ptrdiff_t rows, columns, row_step, column_step
        const int64_t* picks
        Matrix some_rows(ptrdiff_t first, ptrdiff_t count)
        Matrix some_columns(ptrdiff_t first, ptrdiff_t count)
    const ptrdiff_t STRIP


cdef extern from "units/units.h" namespace "ccg" nogil:
    cppclass Unit:
        const char* name
        bint runs_here
        void rescale(Matrix, const float* factors, const float* offsets, bint gelu, Matrix)
        void add_and_normalize(Matrix, Matrix, const float* gains, const float* biases, float)
        void attend(Matrix queries, Matrix keys, Matrix values, Matrix outputs, float* scratch)
    vector[Unit] compiled_units() except +


cdef extern from "layer.h" namespace "ccg" nogil:
    cppclass Layer:
        ptrdiff_t inputs, outputs
        void pack(const Unit& unit, Matrix weights, Matrix bias, bint quantize) except +
        void apply(Matrix a, Matrix c) except +


cdef extern from "lstm.h" namespace "ccg" nogil:
    void run_lstm(
        Matrix inputs,
        const Layer* direct,
        const Layer& recurrent,
        const int64_t* bounds,
        ptrdiff_t steps,
        Matrix hidden,
        bint leftwards,
    ) except +


cdef extern from "pairs.h" namespace "ccg" nogil:
    enum PairKind:
        SPANS
        LINKS
    ctypedef struct PairSettings:
        float prior, floor, step
        ptrdiff_t reach
    cppclass PairLister:
        PairLister(const Unit&, PairSettings, ptrdiff_t longest, ptrdiff_t width) except +
        string_view list(Matrix words, PairKind kind) except +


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


WIDTH_STEP = STRIP  # The steps of a transformer take widths that are multiples of this.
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
    cdef Matrix view
    view.data = <float*>&array[0, 0]
    view.rows, view.columns = array.shape[0], array.shape[1]
    view.row_step = array.strides[0] // size
    view.column_step = array.strides[1] // size if array.shape[1] > 1 else 1
    return view


cdef Matrix picked(const float[:, :] array, const int64_t[::1] rows) except *:
    """A view of `array[rows]`, or of the whole array if `rows` is None."""
    cdef Matrix view = matrix(array)
    cdef ptrdiff_t i
    if rows is not None:
        for i in range(rows.shape[0]):
            require(0 <= rows[i] < array.shape[0])
        view.rows, view.picks = rows.shape[0], &rows[0]
    return view


cdef ptrdiff_t longest_of(const int64_t[::1] lengths, ptrdiff_t rows) except -1:
    """The longest of the sentences, which together must fit in the rows."""
    cdef ptrdiff_t i, longest = 0
    for i in range(lengths.shape[0]):
        require(0 <= lengths[i] <= rows)
        rows -= lengths[i]
        longest = max(longest, lengths[i])
    return longest


@cython.final
@cython.auto_pickle(False)
cdef class PackedMatrix:
    """A layer's weights and bias, rearranged once so that products with them are fast.

    The weights are rounded to 8-bit integers if the matrix is of a size that gains by it (see
    quantized.h). Otherwise they stay 32-bit floats.
    """

    cdef Layer layer

    def __cinit__(self, const float[:, :] weights not None, const float[:] bias=None):
        if bias is None:
            bias = np.zeros(weights.shape[1], np.float32)
        require(bias.shape[0] == weights.shape[1])
        self.layer.pack(unit, matrix(weights), matrix(bias[None, :]), quantizing)

    def apply(self, const float[:, :] inputs not None, *, out=None):
        """Return `inputs @ weights + bias`, written to `out` if that is given."""
        if out is None:
            out = np.empty((inputs.shape[0], self.layer.outputs), np.float32)
        cdef float[:, :] writable = out
        cdef Matrix source = matrix(inputs), target = matrix(writable)
        require(source.columns == self.layer.inputs and target.columns == self.layer.outputs)
        require(source.rows == target.rows)
        require(source.rows == 0 or source.column_step == target.column_step == 1)
        with nogil:
            self.layer.apply(source, target)
        return out


def lstm(
    const float[:, :] inputs not None,
    PackedMatrix direct,
    const int64_t[::1] rows,
    PackedMatrix recurrent not None,
    const int64_t[::1] bounds not None,
    float[:, :] outputs not None,
    *,
    bint leftwards,
    const int64_t[::1] output_rows=None,
):
    """Run one direction of an LSTM, and write each word's hidden state to `outputs`.

    The words are numbered in the order of `batch.Packing`: step `k` has those from `bounds[k]` to
    `bounds[k + 1]`. Word `i` has `inputs[rows[i]]` and `outputs[output_rows[i]]`, or else row `i`.
    A gate's input is the sum of two terms. One is `recurrent` applied to the previous hidden
    state. The other is `direct` applied to the word's input, or if that is None the input itself.
    """
    cdef Matrix source = picked(inputs, rows), hidden = picked(outputs, output_rows)
    cdef ptrdiff_t k, width = recurrent.layer.inputs, steps = bounds.shape[0] - 1
    cdef const Layer* first = NULL
    require(source.column_step == 1 and source.rows == hidden.rows)
    require(steps > 0 and bounds[0] == 0 and bounds[steps] == hidden.rows)
    require(hidden.columns == width and hidden.column_step == 1)
    require(recurrent.layer.outputs == 4 * width)
    for k in range(steps):
        require(0 < bounds[k + 1] - bounds[k] <= bounds[1])
    if direct is None:
        require(source.columns == 4 * width)
    else:
        first = &direct.layer
        require(source.columns == first.inputs and first.outputs == 4 * width)
    with nogil:
        run_lstm(source, first, recurrent.layer, &bounds[0], steps, hidden, leftwards)


cdef Matrix whole_strips(const float[:, :] array) except *:
    cdef Matrix view = matrix(array)
    require(view.column_step == 1 and view.columns > 0 and view.columns % STRIP == 0)
    return view


def rescale(
    const float[:, :] inputs not None,
    const float[::1] factors not None,
    const float[::1] offsets not None,
    *,
    float[:, :] out not None,
    bint gelu=False,
):
    """Write `inputs * factors + offsets`, after GELU if `gelu`. `out` may be `inputs`."""
    cdef Matrix source = whole_strips(inputs), target = whole_strips(out)
    require(source.rows == target.rows)
    require(source.columns == target.columns == factors.shape[0] == offsets.shape[0])
    with nogil:
        unit.rescale(source, &factors[0], &offsets[0], gelu, target)


def add_and_normalize(
    float[:, :] states not None,
    const float[:, :] added not None,
    const float[::1] gains not None,
    const float[::1] biases not None,
    *,
    float epsilon,
):
    """Replace `states` by the layer normalization of `states + added`."""
    cdef Matrix own = whole_strips(states), more = whole_strips(added)
    require(own.rows == more.rows)
    require(own.columns == more.columns == gains.shape[0] == biases.shape[0])
    with nogil:
        unit.add_and_normalize(own, more, &gains[0], &biases[0], epsilon)


def attend(
    const float[:, :] projected not None,
    const int64_t[::1] lengths not None,
    *,
    int heads,
    float[:, :] out not None,
):
    """Self-attention within each of some sentences, which are laid end to end with no padding.

    A row of `projected` has the queries of all the heads, already scaled, then their keys, and then
    their values.
    """
    cdef Matrix source = whole_strips(projected), target = whole_strips(out), own
    cdef ptrdiff_t i, head, first, width = target.columns, start = 0
    require(source.rows == target.rows and source.columns == 3 * width)
    require(heads > 0 and width % (heads * STRIP) == 0)
    cdef ptrdiff_t size = width // heads, longest = longest_of(lengths, source.rows)
    cdef vector[float] scratch = vector[float]((size + longest) * STRIP)
    with nogil:
        for i in range(lengths.shape[0]):
            own = source.some_rows(start, lengths[i])
            for head in range(heads):
                first = head * size
                unit.attend(
                    own.some_columns(first, size),
                    own.some_columns(width + first, size),
                    own.some_columns(2 * width + first, size),
                    target.some_rows(start, lengths[i]).some_columns(first, size),
                    scratch.data(),
                )
            start += lengths[i]


cdef bytes as_bytes(string_view listed):
    return listed.data()[:listed.size()] if listed.size() else b""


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
    cdef Matrix words = matrix(vectors), own
    cdef ptrdiff_t i, width = words.columns // 4, start = 0
    cdef ptrdiff_t longest = longest_of(lengths, words.rows)
    require(reach >= 0 and words.columns == 4 * width)
    cdef unique_ptr[PairLister] lister
    lister.reset(new PairLister(unit, PairSettings(prior, floor, step, reach), longest, width))
    found = []
    for i in range(lengths.shape[0]):
        own = words.some_rows(start, lengths[i])
        spans = as_bytes(lister.get().list(own.some_columns(0, 2 * width), SPANS))
        links = as_bytes(lister.get().list(own.some_columns(2 * width, 2 * width), LINKS))
        found.append((spans, links))
        start += lengths[i]
    return found
