{# The colours and font that Word offers for whatever the author adds. #}
{% set colours = {
  "dk1": palette.INK, "lt1": "#ffffff", "dk2": design.HEADING, "lt2": design.BEST,
  "accent1": palette.POLICY, "accent2": palette.EQUALS[0], "accent3": palette.EQUALS[1],
  "accent4": palette.EQUALS[2], "accent5": design.ACCENT, "accent6": palette.BASELINE,
  "hlink": palette.POLICY, "folHlink": palette.YOURS,
} %}
{% macro fill() %}<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>{% endmacro %}
<a:theme xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" name="Yellowtail">
<a:themeElements>
  <a:clrScheme name="Yellowtail">
    {% for name, colour in colours.items() %}
    <a:{{ name }}><a:srgbClr val="{{ colour[1:] | upper }}"/></a:{{ name }}>
    {% endfor %}
  </a:clrScheme>
  <a:fontScheme name="Arial">
    {% for name in ("majorFont", "minorFont") %}
    <a:{{ name }}><a:latin typeface="Arial"/><a:ea typeface=""/><a:cs typeface=""/></a:{{ name }}>
    {% endfor %}
  </a:fontScheme>
  {# The schema asks for three of each. #}
  <a:fmtScheme name="Plain">
    <a:fillStyleLst>{% for _ in range(3) %}{{ fill() }}{% endfor %}</a:fillStyleLst>
    <a:lnStyleLst>{% for _ in range(3) %}<a:ln w="9525">{{ fill() }}</a:ln>{% endfor %}</a:lnStyleLst>
    <a:effectStyleLst>{% for _ in range(3) %}<a:effectStyle><a:effectLst/></a:effectStyle>{% endfor %}</a:effectStyleLst>
    <a:bgFillStyleLst>{% for _ in range(3) %}{{ fill() }}{% endfor %}</a:bgFillStyleLst>
  </a:fmtScheme>
</a:themeElements>
</a:theme>
