"""A briefing as a Word document. Its look is all in styles, as its author will go on editing it."""

import io
from datetime import UTC, datetime

from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn
from docx.oxml.shape import CT_Inline
from docx.shared import Pt
from docx.text.paragraph import Paragraph

from layouts.render.charts.drawing import draw
from layouts.render.charts.png import to_png
from layouts.render.paper import design, furniture, word_styles
from layouts.render.paper.design import PAGES, Size
from layouts.render.paper.fit import fit
from layouts.render.paper.grids import Grid, grids
from layouts.render.paper.templating import rendered, storable
from layouts.render.paper.word_styles import NAMES
from sim.briefing.contents import Contents, Picture, Place, Prose, Section
from sim.report.parts import Table
from sim.text.messages import joined
from sim.version import VERSION

_LONGEST_PROPERTY = 255
_FIELDS = {"{page}": "PAGE", "{pages}": "NUMPAGES"}


def to_docx(contents: Contents, size: Size = "a4") -> bytes:
    writer, file = _Writer(contents, size), io.BytesIO()
    writer.write()
    writer.document.save(file)
    return file.getvalue()


class _Writer:
    def __init__(self, contents: Contents, size: Size) -> None:
        self.contents, self.page, self.fitted = contents, PAGES[size], fit(contents, size)
        self.document = word_styles.blank_document(contents, self.page, self.fitted.body)
        self.cell_styles: dict[float, str] = {}

    def write(self) -> None:
        self._masthead()
        for section in self.contents.on("first"):
            self._section(section, "Heading 1")
        body = self.document.element.body
        # The last element holds the page's size, and what is added goes before it.
        start = len(body) - 1
        for section in self.contents.on("second"):
            self._section(section, "Heading 1")
        first = next(body[start].iter(qn("w:p")), None)
        if self.fitted.breaks and first is not None:
            first.get_or_add_pPr().pageBreakBefore_val = True
        if annex := self.contents.on("annex"):
            self._paragraph(design.annex_heading(), NAMES["part"])
        for section in annex:
            self._section(section, "Heading 2")
        self._footers()
        self._properties()

    def _paragraph(self, text: str, style: str) -> Paragraph:
        # Written whole, as python-docx searches for the place of each element that it adds.
        xml = rendered("word/paragraph.xml", text=text, style=word_styles.id_of(style))
        self.document.element.body.sectPr.addprevious(element := parse_xml(xml))
        return Paragraph(element, self.document)

    def _masthead(self) -> None:
        top, *_ = [
            self._paragraph(text, NAMES[name]) for name, text in design.masthead(self.contents)
        ]
        if not (logo := self.contents.logo):
            return
        description = furniture.logo_description(self.contents)
        inline = _add_picture(top, logo, *design.logo_size(logo), description)
        anchor = parse_xml(rendered("word/logo.xml", gap=Pt(design.LOGO_GAP)))
        extent, *rest = inline
        anchor.find(qn("wp:wrapSquare")).addprevious(extent)
        anchor.extend(rest)
        inline.getparent().replace(inline, anchor)

    def _section(self, section: Section, heading_style: str) -> None:
        if section.heading:
            self._paragraph(section.heading, heading_style)
        for block in section.blocks:
            if isinstance(block, Prose):
                self._paragraph(design.words_of(block), NAMES[block.style])
                continue
            if label := design.label_of(block, section):
                self._paragraph(label, NAMES["label"])
            if isinstance(block, Picture):
                self._picture(block, section.place)
            else:
                self._table(block)

    def _picture(self, picture: Picture, place: Place) -> None:
        figure, width = picture.figure, self.page.text_width
        height = self.fitted.height_of(figure, place, width)
        image = to_png(draw(figure, self.contents.tones, width, height))
        paragraph = self._paragraph("", "Chart")
        _add_picture(paragraph, image, width, height, picture.description)
        if figure.caption:
            paragraph.paragraph_format.keep_with_next = True
            self._paragraph(figure.caption, NAMES["note"])

    def _table(self, table: Table) -> None:
        parts = grids(table, self.contents.tones, self.page.text_width, self.fitted.body)
        for grid in parts:
            styles = self._cell_styles(grid)
            # Written whole, as python-docx walks the table to find each cell.
            xml = rendered("word/table.xml", title=table.title, grid=grid, styles=styles)
            self.document.element.body.sectPr.addprevious(parse_xml(xml))
            # A table has no space after it, and Word joins two that touch.
            if grid is not parts[-1] or not table.caption:
                self._paragraph("", "Table Gap")
        if table.caption:
            self._paragraph(table.caption, "Table Note")

    def _cell_styles(self, grid: Grid) -> str:
        """How their ids end. A table in other type than the first has styles of its own."""
        if grid.size not in self.cell_styles:
            ending = f" {len(self.cell_styles) + 1}" if self.cell_styles else ""
            xml = rendered("word/cell_styles.xml", grid=grid, ending=ending)
            self.document.styles.element.extend(parse_xml(xml))
            self.cell_styles[grid.size] = word_styles.id_of(ending)
        return self.cell_styles[grid.size]

    def _footers(self) -> None:
        section = self.document.sections[0]
        title = furniture.short_title(self.contents, self.page)
        for footer, words in ((section.first_page_footer, ""), (section.footer, title)):
            (paragraph,) = footer.paragraphs
            paragraph.add_run(f"{storable(words)}\t")
            for piece in furniture.page_number_pieces():
                if piece in _FIELDS:
                    _add_field(paragraph, _FIELDS[piece])
                else:
                    paragraph.add_run(storable(piece))

    def _properties(self) -> None:
        contents, properties = self.contents, self.document.core_properties
        author = joined(", ", (contents.author, contents.organisation))
        properties.title, properties.subject, properties.author = (
            storable(text)[:_LONGEST_PROPERTY]
            for text in (contents.title, contents.question, author)
        )
        properties.last_modified_by = f"Yellowtail {VERSION}"
        properties.language = word_styles.language()
        properties.created = properties.modified = datetime.now(UTC)


def _add_picture(
    paragraph: Paragraph, image: bytes, width: float, height: float, description: str
) -> CT_Inline:
    inline = paragraph.add_run().add_picture(io.BytesIO(image), Pt(width), Pt(height))._inline
    inline.docPr.set("descr", storable(description))
    # LibreOffice takes a gap that is not stated to be an eighth of an inch.
    inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
    return inline


def _add_field(paragraph: Paragraph, name: str) -> None:
    field = OxmlElement("w:fldSimple", {qn("w:instr"): name})
    field.append(paragraph.add_run("1")._r)
    paragraph._p.append(field)
