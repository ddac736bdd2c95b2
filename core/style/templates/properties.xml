<!-- The labels are clear of each other already, so QGIS must drop none for an overlap. The rule's
     own "show all labels" would also draw those that cross a layout's frame, horizontally. -->
<Option name="AlwaysShow" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="3"/>
  <Option name="expression" type="QString" value="true"/>
</Option>
<Option name="FontSizeUnit" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="3"/>
  <Option name="expression" type="QString" value="[[size_unit.exp]]"/>
</Option>
<Option name="Size" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="3"/>
  <Option name="expression" type="QString" value="[[size.exp]]"/>
</Option>
<Option name="ScaleVisibility" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="3"/>
  <Option name="expression" type="QString" value="true"/>
</Option>
<Option name="MinimumScale" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="3"/>
  <Option name="expression" type="QString" value="min([[coarsest_scale.exp]], [[legible_scale.exp]])"/>
</Option>
{{#scales}}
<Option name="MaximumScale" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="3"/>
  <Option name="expression" type="QString" value="[[finest_scale.exp]]"/>
</Option>
{{/scales}}
{{#font_family}}
<Option name="Family" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="2"/>
  <Option name="field" type="QString" value="{{font_family}}"/>
</Option>
{{/font_family}}
{{#font_style}}
<Option name="FontStyle" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="2"/>
  <Option name="field" type="QString" value="{{font_style}}"/>
</Option>
{{/font_style}}
{{#letter_spacing}}
<Option name="FontLetterSpacing" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="3"/>
  <Option name="expression" type="QString" value="[[letter_spacing.exp]]"/>
</Option>
{{/letter_spacing}}
<!-- Move Label would straighten the text and keep its place in the project, by feature id, where a
     new run cannot see it. It refuses if these fields do not exist, and names them in its message. -->
<Option name="PositionX" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="2"/>
  <Option name="field" type="QString" value="(use Move Feature"/>
</Option>
<Option name="PositionY" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="2"/>
  <Option name="field" type="QString" value="Vertex Tool on these labels)"/>
</Option>
<Option name="LineAnchorPercent" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="2"/>
  <Option name="field" type="QString" value="(use Move Feature on these labels)"/>
</Option>
