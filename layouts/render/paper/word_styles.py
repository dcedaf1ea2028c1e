"""An empty Word document with a briefing's page and styles.

python-docx's own template is slow to read, and brings another author's styles and details.
"""

from babel.core import get_global
from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import XmlPart
from docx.oxml import parse_xml
from docx.package import Package
from docx.parts.document import DocumentPart
from docx.parts.numbering import NumberingPart
from docx.parts.settings import SettingsPart
from docx.parts.styles import StylesPart

from layouts.render.figures import colour_of
from layouts.render.paper import design
from layouts.render.paper.design import Page
from layouts.render.paper.templating import rendered
from sim.briefing.contents import Contents
from sim.text import languages

# Word's name for each of the design's styles. It knows the built-in ones by these in any language.
NAMES = {
    "dateline": "Dateline",
    "title": "Title",
    "long title": "Title",
    "question": "Subtitle",
    "byline": "Byline",
    "part": "Annex Heading",
    "heading": "Heading 1",
    "label": "Caption",
    "body": "Body Text",
    "lead": "Lead",
    "bullet": "List Bullet",
    "note": "Note",
    "warning": "Warning",
    "recommendation": "Recommendation",
}
_PARTS = {
    "styles": (StylesPart, CONTENT_TYPE.WML_STYLES, RELATIONSHIP_TYPE.STYLES),
    "numbering": (NumberingPart, CONTENT_TYPE.WML_NUMBERING, RELATIONSHIP_TYPE.NUMBERING),
    "settings": (SettingsPart, CONTENT_TYPE.WML_SETTINGS, RELATIONSHIP_TYPE.SETTINGS),
    "fontTable": (XmlPart, CONTENT_TYPE.WML_FONT_TABLE, RELATIONSHIP_TYPE.FONT_TABLE),
    "theme": (XmlPart, CONTENT_TYPE.OFC_THEME, RELATIONSHIP_TYPE.THEME),
}


def blank_document(contents: Contents, page: Page, body: float) -> Document:
    values = {
        "page": page,
        "body": body,
        "language": language(),
        "masthead": [name for name, _ in design.masthead(contents)],
        "colours": {letter: colour_of(tone) for letter, tone in contents.tones.items()},
    }
    package, xml = Package(), parse_xml(rendered("word/document.xml", **values))
    main = DocumentPart(PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN, xml, package)
    package.relate_to(main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
    for name, (kind, content_type, relation) in _PARTS.items():
        xml = parse_xml(rendered(f"word/{name}.xml", **values))
        main.relate_to(kind(PackURI(f"/word/{name}.xml"), content_type, xml, package), relation)
    return Document(main.element, main)


def id_of(name: str) -> str:
    return name.replace(" ", "")


def language() -> str:
    """With a country, without which Word checks no spelling."""
    code = languages.current()
    if code == languages.ENGLISH:
        return "en-GB"
    if "_" not in code and (likely := get_global("likely_subtags").get(code)):
        return f"{code}-{likely.split('_')[-1]}"
    return code.replace("_", "-")
