{% macro run(text, style="") %}
<w:r>{% if style %}<w:rPr><w:rStyle w:val="{{ style }}"/></w:rPr>{% endif %}
{% for line in text.splitlines() %}{% if not loop.first %}<w:br/>{% endif %}<w:t xml:space="preserve">{{ line }}</w:t>{% endfor %}</w:r>
{% endmacro %}
{% macro look(style, keeps) %}<w:pPr><w:pStyle w:val="Table{{ style }}{{ styles }}"/>{% if keeps %}<w:keepNext/>{% endif %}</w:pPr>{% endmacro %}
{% set widths = grid.widths | map("twips") | list %}
<w:tbl xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:tblPr>
  <w:tblStyle w:val="BriefingTable"/><w:tblW w:w="{{ widths | sum }}" w:type="dxa"/><w:tblLayout w:type="fixed"/>
  <w:tblLook w:val="06A0" w:firstRow="1" w:lastRow="0" w:firstColumn="1" w:lastColumn="0" w:noHBand="1" w:noVBand="1"/>
  <w:tblCaption w:val="{{ title }}"/>
</w:tblPr>
<w:tblGrid>{% for width in widths %}<w:gridCol w:w="{{ width }}"/>{% endfor %}</w:tblGrid>
<w:tr>
  <w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>
  {% for label, unit in grid.headings %}
  <w:tc>
    <w:tcPr><w:tcW w:w="{{ widths[loop.index0] }}" w:type="dxa"/><w:vAlign w:val="bottom"/></w:tcPr>
    <w:p>{{ look("Text" if grid.wordy[loop.index0] else "Number", true) }}{{ run(label, "Strong") }}{% if unit %}{{ run("\n" ~ unit, "Unit") }}{% endif %}</w:p>
  </w:tc>
  {% endfor %}
</w:tr>
{% for row in grid.rows %}
{% set place = loop.index0 %}
{% set keeps = grid is short or loop.first or loop.revindex <= 2 %}
<w:tr>
  {# Word crops a row that may not split and is taller than a page. #}
  {% if row | map("length") | max <= 400 %}<w:trPr><w:cantSplit/></w:trPr>{% endif %}
  {% for cell in row %}
  {% set is_best = grid.best[place][loop.index0] %}
  <w:tc>
    <w:tcPr><w:tcW w:w="{{ widths[loop.index0] }}" w:type="dxa"/>{% if is_best %}<w:shd w:val="clear" w:color="auto" w:fill="{{ design.BEST[1:] }}"/>{% endif %}</w:tcPr>
    {% if loop.first and grid.letters %}
    {% set letter = grid.letters[place][0] %}
    <w:p>{{ look("Option", keeps) }}{{ run("■ ", "Option" ~ letter) }}{{ run(letter, "Strong") }}<w:r><w:tab/></w:r>{{ run(cell) }}</w:p>
    {% else %}
    <w:p>{{ look("Text" if grid.wordy[loop.index0] else "Number", keeps) }}{{ run(cell, "Strong" if is_best else "") }}</w:p>
    {% endif %}
  </w:tc>
  {% endfor %}
</w:tr>
{% endfor %}
</w:tbl>
