<w:p xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:pPr><w:pStyle w:val="{{ style }}"/></w:pPr>
{% if text %}<w:r><w:t xml:space="preserve">{{ text }}</w:t></w:r>{% endif %}
</w:p>
