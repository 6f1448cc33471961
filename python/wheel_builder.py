"""A build backend (PEP 517) for this one pure package. It needs nothing but the standard library, and so works offline."""

from __future__ import annotations

import base64
import hashlib
import io
import re
import tarfile
import zipfile
from pathlib import Path

HERE = Path(__file__).parent
PROJECT = dict(re.findall(r'^([a-z-]+) = "(.*)"$', (HERE / "pyproject.toml").read_text(), re.MULTILINE))
RELEASE = f"{PROJECT['name']}-{PROJECT['version']}"
README = (HERE / PROJECT["readme"]).read_bytes()
# An sdist has its own copy of the licence, and a clone has it one folder up.
LICENSE = next(path for path in (HERE / "LICENSE", HERE.parent / "LICENSE") if path.is_file()).read_bytes()
METADATA = f"""\
Metadata-Version: 2.4
Name: {PROJECT['name']}
Version: {PROJECT['version']}
Summary: {PROJECT['description']}
Author: the RareVerify contributors
License-Expression: {PROJECT['license']}
License-File: LICENSE
Requires-Python: {PROJECT['requires-python']}
Description-Content-Type: text/markdown

""".encode() + README
WHEEL = b"Wheel-Version: 1.0\nGenerator: wheel_builder\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def package_files() -> dict[str, bytes]:
    paths = sorted(path for path in (HERE / PROJECT["name"]).iterdir() if path.is_file())
    return {f"{PROJECT['name']}/{path.name}": path.read_bytes() for path in paths}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    info = f"{RELEASE}.dist-info"
    files = {**package_files(), f"{info}/METADATA": METADATA, f"{info}/WHEEL": WHEEL, f"{info}/licenses/LICENSE": LICENSE}
    record = "".join(record_line(name, content) for name, content in files.items()) + f"{info}/RECORD,,\n"
    wheel_name = f"{RELEASE}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory) / wheel_name, "w") as wheel:
        for name, content in {**files, f"{info}/RECORD": record.encode()}.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel_name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    build_files = {name: (HERE / name).read_bytes() for name in ("pyproject.toml", "wheel_builder.py")}
    documents = {"PKG-INFO": METADATA, "LICENSE": LICENSE, PROJECT["readme"]: README}
    archive_name = f"{RELEASE}.tar.gz"
    with tarfile.open(Path(sdist_directory) / archive_name, "w:gz") as archive:
        for name, content in {**package_files(), **build_files, **documents}.items():
            entry = tarfile.TarInfo(f"{RELEASE}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return archive_name
