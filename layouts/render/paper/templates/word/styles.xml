{# Word refuses a file whose elements are out of the schema's order. Line spacing is exact, so that every program makes the same pages. #}
{% macro type(size) %}<w:sz w:val="{{ (2 * size) | round | int }}"/><w:szCs w:val="{{ (2 * size) | round | int }}"/>{% endmacro %}
{% macro border(side, width, space, colour) %}<w:{{ side }} w:val="single" w:sz="{{ (8 * width) | int }}" w:space="{{ space | int }}" w:color="{{ colour[1:] }}"/>{% endmacro %}

{% macro paragraph(name, look, own=false, keeps=false, level=none, based_on="Normal") %}
{% set style = design.STYLES[look] %}
{% set is_ruled = look == masthead[-1] %}
<w:style w:type="paragraph"{% if own %} w:customStyle="1"{% endif %} w:styleId="{{ name.title() | replace(' ', '') }}">
  <w:name w:val="{{ name }}"/><w:basedOn w:val="{{ based_on }}"/>{% if keeps %}<w:next w:val="BodyText"/>{% endif %}<w:qFormat/>
  <w:pPr>
    {% if keeps %}<w:keepNext/><w:keepLines/>{% endif %}
    {% if look == "part" %}<w:pageBreakBefore/>{% endif %}
    {% if look == "bullet" %}<w:numPr><w:numId w:val="1"/></w:numPr>{% endif %}
    {% if is_ruled %}
    <w:pBdr>{{ border("bottom", design.MASTHEAD_RULE, design.MASTHEAD_GAP + style.after, design.ACCENT) }}</w:pBdr>
    {% elif style.fill %}
    {# Only a border can hold the fill away from the text. #}
    <w:pBdr>
      {{ border("top", 1, style.padding - 1, style.fill) }}
      {{ border("left", design.BAR, style.indent - design.BAR, style.bar) }}
      {{ border("bottom", 1, style.padding - 1, style.fill) }}
      {{ border("right", 1, style.padding - 1, style.fill) }}
    </w:pBdr>
    <w:shd w:val="clear" w:color="auto" w:fill="{{ style.fill[1:] }}"/>
    {% endif %}
    {% set after = design.MASTHEAD_GAP + design.STYLES.heading.before if is_ruled else style.after %}
    <w:spacing w:before="{{ style.before | twips }}" w:after="{{ after | twips }}" w:line="{{ style.leading(body) | twips }}" w:lineRule="exact"/>
    {% if style.fill %}<w:ind w:left="{{ style.indent | twips }}" w:right="{{ style.padding | twips }}"/>{% endif %}
    {% if level is not none %}<w:outlineLvl w:val="{{ level }}"/>{% endif %}
  </w:pPr>
  <w:rPr>{% if style.bold %}<w:b/><w:bCs/>{% endif %}<w:color w:val="{{ style.colour[1:] }}"/>{{ type(style.size(body)) }}</w:rPr>
</w:style>
{% endmacro %}

<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:docDefaults>
  <w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>{{ type(body) }}<w:lang w:val="{{ language }}"/></w:rPr></w:rPrDefault>
  <w:pPrDefault/>
</w:docDefaults>
{# Its spacing is not exact, which would crop a picture that the author pastes in. #}
<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/><w:pPr><w:widowControl/></w:pPr></w:style>
<w:style w:type="character" w:default="1" w:styleId="DefaultParagraphFont"><w:name w:val="Default Paragraph Font"/><w:semiHidden/></w:style>
<w:style w:type="table" w:default="1" w:styleId="TableNormal">
  <w:name w:val="Normal Table"/><w:semiHidden/>
  <w:tblPr><w:tblInd w:w="0" w:type="dxa"/><w:tblCellMar><w:left w:w="108" w:type="dxa"/><w:right w:w="108" w:type="dxa"/></w:tblCellMar></w:tblPr>
</w:style>

{{ paragraph("Dateline", "dateline", own=true) }}
{{ paragraph("Title", "long title" if "long title" in masthead else "title", keeps=true) }}
{{ paragraph("Subtitle", "question") }}
{{ paragraph("Byline", "byline", own=true) }}
{{ paragraph("heading 1", "heading", keeps=true, level=0) }}
{{ paragraph("heading 2", "heading", keeps=true, level=1) }}
{{ paragraph("Annex Heading", "part", own=true, keeps=true, level=0, based_on="Heading1") }}
{{ paragraph("caption", "label", keeps=true) }}
{{ paragraph("Body Text", "body") }}
{{ paragraph("Lead", "lead", own=true) }}
{{ paragraph("List Bullet", "bullet") }}
{{ paragraph("Note", "note", own=true) }}
{{ paragraph("Warning", "warning", own=true) }}
{{ paragraph("Recommendation", "recommendation", own=true) }}

<w:style w:type="paragraph" w:customStyle="1" w:styleId="Chart">
  <w:name w:val="Chart"/><w:basedOn w:val="Normal"/><w:next w:val="Note"/><w:qFormat/>
  <w:pPr><w:spacing w:after="{{ design.BLOCK_GAP | twips }}"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableNote">
  <w:name w:val="Table Note"/><w:basedOn w:val="Note"/><w:next w:val="BodyText"/><w:qFormat/>
  <w:pPr><w:spacing w:before="{{ design.BLOCK_GAP | twips }}"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableGap">
  <w:name w:val="Table Gap"/><w:basedOn w:val="Normal"/><w:next w:val="BodyText"/>
  <w:pPr><w:spacing w:line="{{ design.BLOCK_GAP | twips }}" w:lineRule="exact"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Footer">
  <w:name w:val="footer"/><w:basedOn w:val="Normal"/>
  <w:pPr>
    <w:tabs><w:tab w:val="right" w:pos="{{ page.text_width | twips }}"/></w:tabs>
    <w:spacing w:line="{{ (design.FOOT_TYPE * design.LEADING) | twips }}" w:lineRule="exact"/>
  </w:pPr>
  <w:rPr><w:color w:val="{{ design.QUIET[1:] }}"/>{{ type(design.FOOT_TYPE) }}</w:rPr>
</w:style>

<w:style w:type="character" w:styleId="Strong"><w:name w:val="Strong"/><w:qFormat/><w:rPr><w:b/><w:bCs/></w:rPr></w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="Unit"><w:name w:val="Unit"/><w:rPr><w:color w:val="{{ design.QUIET[1:] }}"/></w:rPr></w:style>
{% for letter, colour in colours.items() %}
<w:style w:type="character" w:customStyle="1" w:styleId="Option{{ letter }}"><w:name w:val="Option {{ letter }}"/><w:rPr><w:color w:val="{{ colour[1:] }}"/></w:rPr></w:style>
{% endfor %}

<w:style w:type="table" w:customStyle="1" w:styleId="BriefingTable">
  <w:name w:val="Briefing Table"/><w:basedOn w:val="TableNormal"/><w:qFormat/>
  <w:tblPr>
    <w:tblBorders>{{ border("bottom", 0.5, 0, design.RULE) }}{{ border("insideH", 0.5, 0, design.RULE) }}</w:tblBorders>
    <w:tblCellMar>
      {% for side, padding in (("top", grids.PADDING_Y), ("left", grids.PADDING_X), ("bottom", grids.PADDING_Y), ("right", grids.PADDING_X)) %}
      <w:{{ side }} w:w="{{ padding | twips }}" w:type="dxa"/>
      {% endfor %}
    </w:tblCellMar>
  </w:tblPr>
  <w:tblStylePr w:type="firstRow"><w:tcPr><w:tcBorders>{{ border("bottom", 0.75, 0, palette.INK) }}</w:tcBorders></w:tcPr></w:tblStylePr>
</w:style>
</w:styles>
