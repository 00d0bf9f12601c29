"""Has CMake build the Python package's extension. pyproject.toml holds the rest."""

import importlib.util
import os
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        folder = Path(self.get_ext_fullpath(extension.name)).resolve().parent
        options = ["-DMIDRIB_QT=OFF", "-DMIDRIB_TESTS=OFF", f"-DMIDRIB_PYTHON_PACKAGE={folder}",
                   f"-DPython_EXECUTABLE={sys.executable}"]
        if importlib.util.find_spec("pybind11"):  # or else the system's headers serve
            options.append(f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}")
        subprocess.run(["cmake", "-S", str(Path(__file__).parent), "-B", self.build_temp, *options], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(min(8, len(os.sched_getaffinity(0)))))
        subprocess.run(["cmake", "--build", self.build_temp, "--target", "midrib_python", "-j", jobs], check=True)


setup(ext_modules=[Extension("midrib._core", [])], cmdclass={"build_ext": BuildWithCMake})
