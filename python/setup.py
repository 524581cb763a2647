"""Puts the native program into the wheel as a script, so that installing it puts `hartree` on the path."""

import os
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

from setuptools import Command, setup
from setuptools.errors import ExecError

PROJECT = Path(__file__).resolve().parent.parent / "src" / "Hartree.Cli"
PROGRAMS = ["hartree", "hartree.exe", "hartree-avx512"]

# A folder that `dotnet publish` has filled. With it, the wheel is built without .NET.
PUBLISHED = "HARTREE_PUBLISHED"


def publish(folder: Path) -> None:
    dotnet = shutil.which("dotnet")
    if dotnet is None or not PROJECT.is_dir():
        raise ExecError(
            "Building the wheel needs the .NET 10 SDK and the whole repository, "
            f"or a published program in the folder that {PUBLISHED} names."
        )
    subprocess.run([dotnet, "publish", PROJECT, "--configuration", "Release", "--output", folder], check=True)


class BuildProgram(Command):
    """Stands in for build_scripts, which takes every script for text."""

    def initialize_options(self) -> None:
        self.build_dir = ""

    def finalize_options(self) -> None:
        self.build_dir = vars(self.get_finalized_command("build"))["build_scripts"]

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            source = Path(os.environ.get(PUBLISHED) or scratch)
            if source == Path(scratch):
                publish(source)
            found = [source / name for name in PROGRAMS if (source / name).is_file()]
            if not any(program.stem == "hartree" for program in found):
                raise ExecError(f"There is no program named hartree in {source}.")
            # The second image of an earlier build must not stay beside this one.
            shutil.rmtree(self.build_dir, ignore_errors=True)
            os.makedirs(self.build_dir)
            for program in found:
                shutil.copy(program, self.build_dir)


setup(
    scripts=["hartree"],
    cmdclass={"build_scripts": BuildProgram},
    options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}},
)
