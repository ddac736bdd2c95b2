"""The manual behind the Help button. The ZIP has it as Markdown, which a browser does not show."""
from __future__ import annotations

import functools
import re
import shutil
from pathlib import Path

from qgis.core import QgsProcessingUtils
from qgis.PyQt.QtGui import QTextDocument

_PAGES = Path(__file__).resolve().parent.parent / "docs"


@functools.lru_cache(maxsize=None)
def _as_html() -> Path:
    folder = Path(QgsProcessingUtils.tempFolder()) / "roadlabel-manual"
    shutil.copytree(_PAGES, folder, dirs_exist_ok=True)
    for page in folder.glob("*.md"):
        document = QTextDocument()
        document.setMarkdown(page.read_text(encoding="utf-8"))
        html = re.sub(r'(href="[\w-]+)\.md', r"\1.html", document.toHtml())
        page.with_suffix(".html").write_text(html, encoding="utf-8-sig")
    return folder


def url(page: str) -> str:
    """Or "" if it cannot be written, which only takes away the button."""
    try:
        return (_as_html() / f"{page}.html").as_uri()
    except OSError:
        return ""
