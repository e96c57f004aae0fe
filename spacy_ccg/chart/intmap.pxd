from libc.stdint cimport int32_t, uint64_t


cdef extern from "intmap.h" nogil:
    uint64_t mix "ccg_mix"(uint64_t a, uint64_t b)
    void prefetch "ccg_prefetch"(const void* address)

    cdef cppclass IntMap:
        int32_t get(uint64_t key)
        int32_t setdefault(uint64_t key, int32_t value) except +
        void clear()
