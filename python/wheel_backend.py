"""Builds the wheel (PEP 517): the Python package, and the self-contained tool for this kind of machine."""

from __future__ import annotations

import base64
import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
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
"""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    version = re.findall("<Version>(.*)</Version>", (CHECKOUT / "Directory.Build.props").read_text())[0]
    tag = f"py3-none-{_platform()}"
    name, info = f"nasch-{version}-{tag}.whl", f"nasch-{version}.dist-info"
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch)
        _publish(tree / "nasch_tool" / "bin")
        for package in "nasch", "nasch_tool":
            shutil.copytree(
                HERE / package, tree / package, dirs_exist_ok=True, ignore=shutil.ignore_patterns("__pycache__"))
        (tree / info).mkdir()
        shutil.copy(CHECKOUT / "LICENSE", tree / info)
        (tree / info / "METADATA").write_text(METADATA.format(version=version))
        (tree / info / "WHEEL").write_text(
            f"Wheel-Version: 1.0\nGenerator: nasch\nRoot-Is-Purelib: false\nTag: {tag}\n")
        (tree / info / "entry_points.txt").write_text("[console_scripts]\nnasch = nasch_tool:main\n")
        _pack(tree, f"{info}/RECORD", Path(wheel_directory) / name)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise SystemExit("error: The source of nasch is its git repository. Build a wheel, with pip wheel.")


def _platform() -> str:
    machine = platform.machine().lower()
    if sys.platform == "linux":
        # The oldest glibc that the .NET runtime supports.
        return f"manylinux_2_27_{machine}"
    return f"macosx_12_0_{machine}" if sys.platform == "darwin" else f"win_{machine}"


def _publish(folder: Path) -> None:
    dotnet = shutil.which("dotnet")
    sdks = subprocess.run([dotnet, "--list-sdks"], capture_output=True, text=True).stdout if dotnet else ""
    if not dotnet or not any(int(major) >= 10 for major in re.findall(r"^(\d+)\.", sdks, re.MULTILINE)):
        raise SystemExit(f"error: Building nasch needs the .NET 10 SDK, and none is on the PATH. {SDK_ADVICE}")

    command = [
        dotnet, "publish", "src/Nasch.Cli", "--use-current-runtime", "--self-contained", "--output", str(folder),
        "--artifacts-path", "artifacts/wheel", "--verbosity", "quiet", "-p:RunAnalyzers=false"]
    if subprocess.run(command, cwd=CHECKOUT, env={**os.environ, "DOTNET_NOLOGO": "1"}).returncode != 0:
        raise SystemExit("error: dotnet publish failed, as it says above.")


def _pack(tree: Path, record_name: str, wheel: Path) -> None:
    record = []
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in sorted(path for path in tree.rglob("*") if path.is_file()):
            name, content = file.relative_to(tree).as_posix(), file.read_bytes()
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            archive.write(file, name)
            record.append(f"{name},sha256={digest},{len(content)}\n")
        archive.writestr(record_name, "".join(record) + f"{record_name},,\n")
