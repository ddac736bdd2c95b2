<Option name="FontSizeUnit" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="3"/>
  <Option name="expression" type="QString" value="'MapUnit'"/>
</Option>
<Option name="Size" type="Map">
  <Option name="active" type="bool" value="true"/>
  <Option name="type" type="int" value="3"/>
  <Option name="expression" type="QString" value="[[size.exp]]"/>
</Option>
