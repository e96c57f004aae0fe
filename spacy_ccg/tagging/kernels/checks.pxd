# The kernels turn bounds checking off, so each checks its arrays' shapes with this first.

cdef inline int require(bint condition) except -1:
    if not condition:
        raise ValueError("The supertagger's arrays do not fit together.")
    return 0
