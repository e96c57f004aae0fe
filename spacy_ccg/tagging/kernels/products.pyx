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

import numpy as np


cdef extern from "product.h" namespace "ccg" nogil:
    ctypedef struct Matrix:
        float* data
        ptrdiff_t rows, columns, row_step, column_step
    int unit
    int widest_unit()
    ptrdiff_t padded(ptrdiff_t columns)
    void pack(Matrix b, float* panels)
    void multiply(Matrix a, const float* panels, Matrix start, Matrix c)


cdef extern from "quantized.h" namespace "ccg" nogil:
    cppclass Quantized:
        ptrdiff_t depth
        void pack(Matrix b) except +
        void multiply(Matrix a, Matrix start, Matrix c)
        void step(const float* gates, float* cell, float* hidden, ptrdiff_t width)


cdef extern from "elementwise.h" nogil:
    void cell_infer(const float*, float*, float*, int)
    int find_at_least(const float*, int, float, int32_t*)


cdef enum:
    ALIGNMENT = 64  # Bytes. A vector that straddles two cache lines takes two loads.
    BLOCK = 256  # Words whose pairs are scored at once.


def use_unit(int limit):
    """Use the widest vector unit up to `limit` (0 any, 1 AVX2, 2 AVX-512), and say which."""
    global unit
    unit = max(0, min(limit, widest_unit()))
    return unit


use_unit(2)


cdef int require(bint condition) except -1:
    if not condition:
        raise ValueError("The supertagger's arrays do not fit together.")
    return 0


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
cdef class Weights:
    """An affine map, packed in 8 bits where the machine and its size allow, and else in 32."""

    cdef Quantized quantized
    cdef vector[float] memory
    cdef float* panels
    cdef Matrix bias  # Every row of it is the same one.
    cdef ptrdiff_t inputs, outputs

    def __cinit__(self, const float[:, :] weights not None, const float[:] bias=None):
        cdef ptrdiff_t i, size = weights.shape[0] * padded(weights.shape[1])
        self.inputs, self.outputs = weights.shape[0], weights.shape[1]
        require(bias is None or bias.shape[0] == self.outputs)
        self.quantized.pack(matrix(weights))
        if self.quantized.depth:
            size = 0
        self.panels = aligned(self.memory, size + self.outputs)
        if size:
            pack(matrix(weights), self.panels)
        self.bias = Matrix(self.panels + size, 1, self.outputs, 0, 1)
        for i in range(0 if bias is None else self.outputs):
            self.bias.data[i] = bias[i]

    cdef void add(self, Matrix inputs, Matrix start, Matrix result) noexcept nogil:
        if self.quantized.depth:
            self.quantized.multiply(inputs, start, result)
        else:
            multiply(inputs, self.panels, start, result)

    def apply(self, const float[:, :] inputs not None):
        require(inputs.shape[1] == self.inputs)
        result = np.empty((inputs.shape[0], self.outputs), np.float32)
        cdef Matrix source = matrix(inputs), target = matrix(result)
        require(source.column_step == 1)
        with nogil:
            self.add(source, self.bias, target)
        return result


def lstm(
    const float[:, :] inputs not None,
    Weights direct,
    const int64_t[::1] rows,
    Weights recurrent not None,
    const int64_t[::1] bounds not None,
    bint leftwards,
    float[:, :] outputs not None,
):
    """One direction of an LSTM over packed words, whose steps lie between `bounds`.

    The words' share of the gates is `direct` applied to `inputs`, or else `inputs[rows]`.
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
    cdef float* own
    cdef float* out
    cdef vector[float] memory
    # Going leftwards, a sentence that joins the batch finds its cell still at zero.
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
                own, out = gates.data + i * gates.row_step, before.data + i * before.row_step
                if recurrent.quantized.depth and width % 16 == 0:
                    recurrent.quantized.step(own, cells + i * width, out, width)
                else:
                    cell_infer(own, cells + i * width, out, width)


cdef inline int add_int16(string& rows, int value) except -1:
    rows.push_back(<char>(value & 255))
    rows.push_back(<char>(value >> 8 & 255))
    return 0


def list_pairs(
    const float[:, ::1] vectors not None, const int64_t[::1] lengths not None, float prior,
    float floor, float step, int reach,
):
    """Each sentence's spans and links, laid out as in `grammar.pairs`, from turned vectors."""
    cdef Py_ssize_t sentence, start = 0, n, i, j, width = vectors.shape[1] // 4, kind, low, high
    cdef Py_ssize_t near, far, first, k
    cdef float* words = <float*>&vectors[0, 0]
    cdef const float* own
    cdef vector[float] panels, odds, priors = vector[float](BLOCK + 2 * max(0, reach), prior)
    cdef vector[int32_t] above = vector[int32_t](priors.size())
    cdef string[2] rows
    require(reach >= 0 and vectors.shape[1] == 4 * width)
    found = []
    for sentence in range(lengths.shape[0]):
        n = lengths[sentence]
        require(0 <= n <= vectors.shape[0] - start)
        for kind in range(2):
            rows[kind].clear()
            # A block of first words at a time, against the second words within their reach.
            for low in range(0, n if n < 1 << 15 else 0, BLOCK):
                high = min(n, low + BLOCK)
                near, far = max(0, low - reach), min(n, high + reach)
                panels.resize(max(panels.size(), <size_t>(width * padded(far - near))))
                odds.resize(max(odds.size(), <size_t>(BLOCK * (far - near))))
                pack(Matrix(
                    words + (4 * (start + near) + 2 * kind + 1) * width, width, far - near, 1,
                    4 * width,
                ), panels.data())
                multiply(
                    Matrix(
                        words + (4 * (start + low) + 2 * kind) * width, high - low, width,
                        4 * width, 1,
                    ),
                    panels.data(),
                    Matrix(priors.data(), 1, far - near, 0, 1),
                    Matrix(odds.data(), high - low, far - near, far - near, 1),
                )
                for i in range(low, high):
                    first = max(0, i - reach) if kind else i + 1
                    own = odds.data() + (i - low) * (far - near) + first - near
                    for k in range(
                        find_at_least(own, min(n, i + reach + 1) - first, floor, above.data())
                    ):
                        j = above[k]
                        if first + j != i:
                            add_int16(rows[kind], i)
                            add_int16(rows[kind], first + j)
                            add_int16(rows[kind], <int>(min(own[j], 30) / step))
        found.append((rows[0].data()[:rows[0].size()], rows[1].data()[:rows[1].size()]))
        start += n
    return found
