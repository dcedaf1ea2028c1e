<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
<w:body>
<w:sectPr>
  <w:pgSz w:w="{{ page.width | twips }}" w:h="{{ page.height | twips }}"/>
  <w:pgMar w:top="{{ design.TOP_MARGIN | twips }}" w:right="{{ design.SIDE_MARGIN | twips }}" w:bottom="{{ design.BOTTOM_MARGIN | twips }}" w:left="{{ design.SIDE_MARGIN | twips }}" w:header="{{ (design.TOP_MARGIN / 2) | twips }}" w:footer="{{ (design.FOOT - design.FOOT_TYPE * design.LEADING / 2) | twips }}" w:gutter="0"/>
  <w:titlePg/>
</w:sectPr>
</w:body>
</w:document>
