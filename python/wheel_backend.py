"""Builds the Python package, with the tool for this kind of machine: as a wheel, as a source archive, or editable.

These are the hooks of PEP 517 and PEP 660.
"""

from __future__ import annotations

import base64
import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
PACKAGES = ["nasch", "nasch_tool"]

# A source archive has what the tool is built from in a folder of this name.
ARCHIVED = "tool"
CHECKOUT = HERE / ARCHIVED if (HERE / ARCHIVED).is_dir() else HERE.parent
TOOL_SOURCES = [
    "src", "examples/rules", "Directory.Build.props", "Directory.Packages.props", "global.json", ".editorconfig",
    "LICENSE"]
NOT_SOURCE = shutil.ignore_patterns("__pycache__", "bin", "obj")

SDK_ADVICE = "Get it from https://dotnet.microsoft.com/download, or install a wheel that was built elsewhere."
METADATA = """\
Metadata-Version: 2.1
Name: nasch
Version: {version}
Summary: Is this traffic model, or this surface, in the Kardar-Parisi-Zhang class?
License: MIT
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Provides-Extra: notebook
Requires-Dist: matplotlib; extra == "notebook"
Requires-Dist: pandas; extra == "notebook"
Requires-Dist: scipy; extra == "notebook"
"""


class BuildError(RuntimeError):
    """The tool could not be built."""


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    info = Path(metadata_directory, f"{_stem()}.dist-info")
    info.mkdir(exist_ok=True)
    shutil.copy(CHECKOUT / "LICENSE", info)
    (info / "METADATA").write_text(METADATA.format(version=_version()))
    (info / "WHEEL").write_text(f"Wheel-Version: 1.0\nGenerator: nasch\nRoot-Is-Purelib: false\nTag: {_tag()}\n")
    (info / "entry_points.txt").write_text("[console_scripts]\nnasch = nasch_tool:main\n")
    return info.name


prepare_metadata_for_build_editable = prepare_metadata_for_build_wheel


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch)
        _copy(HERE, PACKAGES, tree)
        _dotnet(
            "publish", "--use-current-runtime", "--self-contained", "--output", str(tree / "nasch_tool" / "bin"),
            "--artifacts-path", "artifacts/wheel")
        return _pack(tree, Path(wheel_directory))


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The package stays in the checkout, and runs the tool that is built there, unless NASCH_TOOL names another."""
    if not os.environ.get("NASCH_TOOL"):
        _dotnet("build")
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "nasch.pth").write_bytes(os.fsencode(HERE) + b"\n")
        return _pack(Path(scratch), Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"{_stem()}.tar.gz"
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch, _stem())
        _copy(HERE, [*PACKAGES, "tests", "pyproject.toml", Path(__file__).name], tree)
        _copy(CHECKOUT, TOOL_SOURCES, tree / ARCHIVED)
        (tree / "PKG-INFO").write_text(METADATA.format(version=_version()))
        with tarfile.open(Path(sdist_directory, name), "w:gz", format=tarfile.PAX_FORMAT) as archive:
            archive.add(tree, tree.name)
    return name


def _version() -> str:
    return str(re.findall("<Version>(.*)</Version>", (CHECKOUT / "Directory.Build.props").read_text())[0])


def _stem() -> str:
    return f"nasch-{_version()}"


def _tag() -> str:
    return f"py3-none-{_platform()}"


def _platform() -> str:
    machine = platform.machine().lower()
    if sys.platform == "linux":
        # The oldest glibc that the .NET runtime supports.
        return f"manylinux_2_27_{machine}"
    return f"macosx_12_0_{machine}" if sys.platform == "darwin" else f"win_{machine}"


def _copy(source: Path, names: list[str], target: Path) -> None:
    for name in names:
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        if (source / name).is_dir():
            shutil.copytree(source / name, target / name, ignore=NOT_SOURCE)
        else:
            shutil.copy(source / name, target / name)


def _dotnet(verb: str, *options: str) -> None:
    dotnet = shutil.which("dotnet")
    sdks = subprocess.run([dotnet, "--list-sdks"], capture_output=True, text=True).stdout if dotnet else ""
    if not dotnet or not any(int(major) >= 10 for major in re.findall(r"^(\d+)\.", sdks, re.MULTILINE)):
        raise BuildError(f"Building nasch needs the .NET 10 SDK, and none is on the PATH. {SDK_ADVICE}")

    command = [dotnet, verb, "src/Nasch.Cli", *options, "--verbosity", "quiet", "-p:RunAnalyzers=false"]
    if subprocess.run(command, cwd=CHECKOUT, env={**os.environ, "DOTNET_NOLOGO": "1"}).returncode != 0:
        raise BuildError(f"dotnet {verb} failed, as it says above.")


def _pack(tree: Path, wheel_directory: Path) -> str:
    """Adds the metadata, and returns the wheel's name."""
    record_name = f"{prepare_metadata_for_build_wheel(str(tree))}/RECORD"
    wheel, record = wheel_directory / f"{_stem()}-{_tag()}.whl", []
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in sorted(path for path in tree.rglob("*") if path.is_file()):
            name, content = file.relative_to(tree).as_posix(), file.read_bytes()
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            archive.write(file, name)
            record.append(f"{name},sha256={digest},{len(content)}\n")
        archive.writestr(record_name, "".join(record) + f"{record_name},,\n")
    return wheel.name
