"""Builds the Cython modules. Everything else about the package is in setup.cfg."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

FLAGS = ["/O2", "/utf-8"] if sys.platform == "win32" else ["-O3", "-g0", "-fvisibility=hidden"]
CPP_FLAGS = ["/std:c++17"] if sys.platform == "win32" else ["-std=gnu++17"]
# Cython's support for memoryviews takes longer to compile than most of our modules do. This module
# holds the one copy that they all use.
SHARED = "spacy_ccg._cython_support"
CORES = os.cpu_count() or 1


class ParallelBuild(build_ext):
    def finalize_options(self) -> None:
        super().finalize_options()
        self.parallel = self.parallel or CORES


def extension(source: Path) -> Extension:
    name = ".".join(source.with_suffix("").parts)
    return Extension(name, [source.as_posix()], extra_compile_args=FLAGS)


if __name__ == "__main__":  # Where processes are spawned, Cython's workers import this file again.
    # The largest go first, so that no core is left with a long one at the end.
    sources = sorted(Path("spacy_ccg").rglob("*.pyx"), key=lambda path: -path.stat().st_size)
    modules = cythonize(
        [extension(Path(*SHARED.split(".")).with_suffix(".c")), *map(extension, sources)],
        language_level=3,
        nthreads=CORES,
        shared_utility_qualified_name=SHARED,
        compiler_directives={"binding": False},  # Plain built-in functions need far less code.
    )
    for module in modules:
        if module.language == "c++":
            module.extra_compile_args = FLAGS + CPP_FLAGS
    setup(ext_modules=modules, cmdclass={"build_ext": ParallelBuild})
