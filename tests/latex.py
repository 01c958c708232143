"""Compile what ddfair writes as LaTeX."""

import shutil
import subprocess

from tests.driving import missing


def assert_compiles(document, folder):
    if not shutil.which("pdflatex"):
        missing("LATEX", "texlive-latex-base")
    (folder / "table.tex").write_text(document, "utf-8")
    command = ["pdflatex", "-draftmode", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "table.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1500:]
