{% set id = ending | replace(" ", "") %}
{% set indent = (grids.LETTER_ROOM * grid.size) | twips %}
<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableText{{ id }}">
  <w:name w:val="Table Text{{ ending }}"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:spacing w:line="{{ grid.leading | twips }}" w:lineRule="exact"/></w:pPr>
  <w:rPr><w:sz w:val="{{ (2 * grid.size) | int }}"/><w:szCs w:val="{{ (2 * grid.size) | int }}"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableNumber{{ id }}">
  <w:name w:val="Table Number{{ ending }}"/><w:basedOn w:val="TableText{{ id }}"/><w:qFormat/>
  <w:pPr><w:jc w:val="right"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableOption{{ id }}">
  <w:name w:val="Table Option{{ ending }}"/><w:basedOn w:val="TableText{{ id }}"/>
  <w:pPr><w:tabs><w:tab w:val="left" w:pos="{{ indent }}"/></w:tabs><w:ind w:left="{{ indent }}" w:hanging="{{ indent }}"/></w:pPr>
</w:style>
</w:styles>
