"""Builds the Cython modules. Everything else about the package is in setup.cfg."""

import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

FLAGS = ["/O2", "/utf-8"] if sys.platform == "win32" else ["-O3", "-g0", "-fvisibility=hidden"]
CPP_FLAGS = ["/std:c++17"] if sys.platform == "win32" else ["-std=gnu++17"]

extensions = [
    Extension(".".join(path.with_suffix("").parts), [path.as_posix()], extra_compile_args=FLAGS)
    for path in sorted(Path("spacy_ccg").rglob("*.pyx"))
]
modules = cythonize(extensions, language_level=3)
for module in modules:
    if module.language == "c++":
        module.extra_compile_args = FLAGS + CPP_FLAGS
setup(ext_modules=modules)
