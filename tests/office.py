"""LibreOffice and the Open XML SDK, as independent readers of the files that we write."""

import json
import subprocess
import sys
from pathlib import Path

from tests.support import program, write_tree


def converted(files, form, folder):
    """Each of these files, by name, opened and saved again in this form."""
    write_tree(folder, files)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program("soffice", "libreoffice"), profile, "--headless", "--convert-to", form]
    subprocess.run([*command, "--outdir", "saved", *files], cwd=folder, capture_output=True, check=True)
    return {
        name: (folder / "saved" / name).with_suffix("." + form.partition(":")[0]).read_bytes()
        for name in files
    }


def invalidities(data, folder):
    """What the Open XML SDK's validator finds wrong with a Word file."""
    validator = program(str(Path(sys.executable).with_name("ooxml-validator")), "ooxml-validator")
    (folder / "validated.docx").write_bytes(data)
    report = subprocess.run([validator, "validated.docx"], cwd=folder, capture_output=True, check=False)
    return [f"{error['xPath']}: {error['description']}" for error in json.loads(report.stdout)["errors"]]
