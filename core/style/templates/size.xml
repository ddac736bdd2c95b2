<!-- A script that renders a map need not set the @map variables. QGIS then converts metres. -->
<dd_properties>
  <Option type="Map">
    <Option name="type" type="QString" value="collection"/>
    <Option name="properties" type="Map">
      <Option name="FontSizeUnit" type="Map">
        <Option name="active" type="bool" value="true"/>
        <Option name="type" type="int" value="3"/>
        <Option name="expression" type="QString" value="if(@map_scale IS NULL, 'RenderMetersInMapUnits', 'MapUnit')"/>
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
      <Option name="MaximumScale" type="Map">
        <Option name="active" type="bool" value="true"/>
        <Option name="type" type="int" value="3"/>
        <Option name="expression" type="QString" value="[[finest_scale.exp]]"/>
      </Option>
    </Option>
  </Option>
</dd_properties>
