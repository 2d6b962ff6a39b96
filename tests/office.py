"""LibreOffice, as an independent reader of the files that we write."""

import subprocess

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
