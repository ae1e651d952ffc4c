"""Prints documents and a layout into one A4 PDF, with a footer on every page."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from qgis.PyQt.QtCore import QBuffer, QMarginsF, QRectF, QSizeF, Qt
from qgis.PyQt.QtGui import (
    QFont,
    QImage,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextDocument,
)

from ...engine.support.feedback import Journal
from ...engine.support.staging import write_whole

# In pixels of a 96 dpi screen, which is what Qt lays rich text out in.
_PAGE = QSizeF(794, 1123)
_BODY = QRectF(68, 60, 658, 985)


def write_pdf(path: Path, title: str, parts: Sequence[str | QImage], journal: Journal) -> None:
    """Each part is HTML, which starts a page, or a picture that fills a page in landscape."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator("Groundwave")
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    writer.setResolution(96)
    pages: list[tuple[QTextDocument | QImage, int]] = []
    for part in parts:
        content = _laid_out(part, writer) if isinstance(part, str) else part
        pages += [(content, n) for n in range(content.pageCount() if isinstance(part, str) else 1)]

    painter = QPainter(writer)
    try:
        for number, (content, own_page) in enumerate(pages, 1):
            journal.stop_if_cancelled()
            landscape = isinstance(content, QImage)
            if number > 1:
                sides = QPageLayout.Orientation
                writer.setPageOrientation(sides.Landscape if landscape else sides.Portrait)
                writer.newPage()
            size = _PAGE.transposed() if landscape else _PAGE
            if landscape:
                painter.drawImage(QRectF(0, 0, size.width(), size.height()), content)
            else:
                top = own_page * _BODY.height()
                painter.save()
                painter.translate(_BODY.x(), _BODY.y() - top)
                content.drawContents(painter, QRectF(0, top, _BODY.width(), _BODY.height()))
                painter.restore()
            _footer(painter, size, title, f"Page {number} of {len(pages)}")
    finally:
        painter.end()
    write_whole(path, [buffer.data().data()])


def _laid_out(html: str, writer: QPdfWriter) -> QTextDocument:
    document = QTextDocument()
    document.documentLayout().setPaintDevice(writer)
    document.setUseDesignMetrics(True)
    document.setPageSize(_BODY.size())
    document.setHtml(html)
    return document


def _footer(painter: QPainter, size: QSizeF, title: str, page: str) -> None:
    font = QFont()
    font.setPointSizeF(7)
    painter.setFont(font)
    line = QRectF(_BODY.x(), size.height() - 28, size.width() - 2 * _BODY.x(), 16)
    short = painter.fontMetrics().elidedText(title, Qt.TextElideMode.ElideRight, 520)
    painter.drawText(line, Qt.AlignmentFlag.AlignLeft, short)
    painter.drawText(line, Qt.AlignmentFlag.AlignRight, page)
