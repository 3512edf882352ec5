"""Builds the native program into the wheel as its one script, so that the command starts without Python."""

import os
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Command, Distribution, setup

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # Before setuptools 70.1.
    from wheel.bdist_wheel import bdist_wheel

REPOSITORY = Path(__file__).resolve().parent.parent
PROGRAM = "conslaw.exe" if os.name == "nt" else "conslaw"
EXECUTABLE = 0o755


def version() -> str:
    return ElementTree.parse(REPOSITORY / "Directory.Build.props").findtext(".//Version", "")


def publish(folder: Path) -> None:
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        raise SystemExit("The wheel's build needs the .NET SDK on the PATH, or a native program in CONSLAW_PROGRAM.")

    # A build server would outlive the build and keep pip's pipe open.
    options = ["-c", "Release", "-p:RunAnalyzers=false", "--disable-build-servers"]
    subprocess.run([dotnet, "publish", "src/ConsLaw.Cli", *options, "-o", str(folder)], cwd=REPOSITORY, check=True)


class BuildProgram(Command):  # type: ignore[misc]
    """Takes the place of build_scripts, which would read the program as Python source."""

    user_options: list[tuple[str, str, str]] = []

    def initialize_options(self) -> None:
        self.build_dir: str | None = None

    def finalize_options(self) -> None:
        self.set_undefined_options("build", ("build_scripts", "build_dir"))

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        folder = Path(str(self.build_dir)).resolve()

        # Publishing would keep an earlier build's program if that were newer.
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        if ready := os.environ.get("CONSLAW_PROGRAM"):
            shutil.copyfile(ready, folder / PROGRAM)
        else:
            publish(folder)
        (folder / PROGRAM).chmod(EXECUTABLE)


class NativeDistribution(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


class PlatformWheel(bdist_wheel):  # type: ignore[misc]
    """The program ties the wheel to a platform, but not to a version of Python."""

    def get_tag(self) -> tuple[str, str, str]:
        _, _, platform = super().get_tag()
        return "py3", "none", platform


setup(
    version=version(),
    scripts=[PROGRAM],
    distclass=NativeDistribution,
    cmdclass={"build_scripts": BuildProgram, "bdist_wheel": PlatformWheel},
)
