"""A new QGIS profile, for tests that run QGIS's own programs."""
import os
import shutil
import zipfile

from tests.support import BUILD

ZIP = BUILD / "roadlabel-qgis.zip"


def program(name):
    """Debian 12's qgis_process is a script that passes a flag which the program rejects."""
    return shutil.which(name + ".bin") or name


def environment(folder, unpack=True):
    """Variables under which QGIS has a new profile in `folder`, and nothing of the checkout."""
    if unpack:
        with zipfile.ZipFile(ZIP) as archive:
            archive.extractall(folder / "profiles" / "default" / "python" / "plugins")
    return {"PATH": os.defpath, "HOME": str(folder), "LANG": "C.UTF-8",
            "QGIS_CUSTOM_CONFIG_PATH": str(folder), "XDG_RUNTIME_DIR": str(folder),
            "QT_QPA_PLATFORM": "offscreen"}
