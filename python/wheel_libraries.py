"""Puts a binary's shared libraries beside it. Debian 12 has no auditwheel to do that."""
import hashlib
import os
import re
import shutil
import subprocess
from pathlib import Path

RUNTIMES = re.compile(r"(libc|libm|libdl|librt|libpthread|libstdc\+\+|libgcc_s)\.so|(.*/)?ld-")


def _output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def _needed(binary: Path) -> dict[str, Path]:
    """Directly or not, by the name that is asked for."""
    found = {name: Path(path).resolve()
             for name, path in re.findall(r"^\s*(\S+) => (/.*) \(0x", _output("ldd", binary), re.M)
             if not RUNTIMES.match(name)}
    # ldd lists a file once, though several names may lead to it.
    for library in [binary, *found.values()]:
        for name in _output("patchelf", "--print-needed", library).split():
            if name not in found and not RUNTIMES.match(name):
                found[name] = next(
                    (path.parent / name).resolve() for path in list(found.values())
                    if (path.parent / name).exists())
    return found


def _private_name(library: Path) -> str:
    """So that it is never taken for another package's release of the same library."""
    stem, _, version = library.name.partition(".so")
    return f"{stem}-{hashlib.sha256(library.read_bytes()).hexdigest()[:8]}.so{version}"


def bundle(binary: Path, folder: Path) -> list[Path]:
    """Returns the libraries that it has copied."""
    needed = _needed(binary)
    names = {library: _private_name(library) for library in needed.values()}
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for library, name in names.items():
        shutil.copyfile(library, folder / name)
        _output("patchelf", "--set-soname", name, folder / name)
    for patched in [binary, *folder.iterdir()]:
        for name in _output("patchelf", "--print-needed", patched).split():
            if name in needed:
                _output("patchelf", "--replace-needed", name, names[needed[name]], patched)
        way = f"$ORIGIN/{os.path.relpath(folder, patched.parent)}"
        # A conda environment has its C++ runtime in the folder above the program's libraries.
        # Python's own RPATH leads a module there, unless that has a RUNPATH.
        _output("patchelf", "--remove-rpath", patched)
        _output("patchelf", "--force-rpath", "--set-rpath", f"{way}:{way}/..", patched)
    return list(names)
