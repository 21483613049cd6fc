"""Set up Spanlife in .venv on first use, then start the dashboard or run the checks.

python run.py [OPTIONS]        open the dashboard; the options are those of `spanlife serve`
python run.py test [OPTIONS]   lint, type-check and test; the options go to pytest
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / ("python.exe" if os.name == "nt" else "python"))


def install(requirements: str, *more: str) -> None:
    """Install a requirements file, unless this very one is installed for this folder already."""
    sources = b"".join((ROOT / name).read_bytes() for name in (requirements, "pyproject.toml"))
    wanted = hashlib.sha256(sources + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / (requirements + ".installed")
    if stamp.is_file() and stamp.read_text() == wanted:
        return
    print(f"Installing {requirements} into {VENV}. This is done once.", flush=True)
    command = [PYTHON, "-m", "pip", "install", "--progress-bar=off", "-r", requirements, *more]
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode:
        print(*done.stdout.decode(errors="replace").splitlines()[-20:], sep="\n", file=sys.stderr)
        sys.exit("The installation failed, as pip says above. Run this again to carry on.")
    stamp.write_text(wanted)


def set_up() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"Spanlife needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    if not (Path(PYTHON).exists() and any(SCRIPTS.glob("pip*"))):
        try:
            venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"Cannot create {VENV}: {error}\nOn Debian or Ubuntu, install python3-venv.")
    install("requirements.txt", "--editable", ".")


def check(pytest_options: "list[str]") -> int:
    install("requirements-dev.txt", "--constraint", "requirements.txt")
    checks = [
        [PYTHON, "-m", "ruff", "check"],
        [PYTHON, "-m", "ruff", "format", "--check"],
        [PYTHON, "-m", "mypy"],
        [str(SCRIPTS / "lint-imports"), "--no-cache"],
        [PYTHON, "-m", "pytest", "-n", "2", "--dist", "loadfile", *pytest_options],
    ]
    failures = [command for command in checks if subprocess.call(command, cwd=ROOT)]
    for command in failures:
        print("Failed:", *command, file=sys.stderr)
    return 1 if failures else 0


def main(arguments: "list[str]") -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    set_up()
    if arguments[:1] == ["test"]:
        return check(arguments[1:])
    command = [PYTHON, "-m", "spanlife", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)  # So that stopping this process stops the server.
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
