<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- A thin line from each label to its street. It may cross other roads, so a dot marks its end. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="RuleRenderer">
    <rules key="{5d0c1a52-7d6b-4a40-9c1e-000000000020}">
      <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000021}" symbol="0" label="Leader"
            filter="[[leader_shown.exp]]"/>
    </rules>
    <symbols>
      <symbol name="0" type="line" alpha="1" clip_to_extent="0">
        <layer class="SimpleLine" enabled="1" pass="0">
          <Option type="Map">
            <Option name="line_color" type="QString" value="{{line_color}}"/>
            <Option name="line_width" type="QString" value="0.14"/>
            <Option name="line_width_unit" type="QString" value="MM"/>
            <Option name="capstyle" type="QString" value="round"/>
          </Option>
        </layer>
        <layer class="MarkerLine" enabled="1" pass="0">
          <Option type="Map">
            <Option name="placement" type="QString" value="lastvertex"/>
          </Option>
          <symbol name="@0@1" type="marker" alpha="1" clip_to_extent="1">
            <layer class="SimpleMarker" enabled="1" pass="0">
              <Option type="Map">
                <Option name="name" type="QString" value="circle"/>
                <Option name="color" type="QString" value="{{line_color}}"/>
                <Option name="outline_style" type="QString" value="no"/>
                <Option name="size" type="QString" value="0.6"/>
                <Option name="size_unit" type="QString" value="MM"/>
              </Option>
            </layer>
          </symbol>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <!-- Other layers' labels give way to a leader. -->
  <labeling type="simple">
    <settings>
      <placement placement="2" layerType="LineGeometry"/>
      <rendering drawLabels="0" obstacle="1" obstacleFactor="2"/>
    </settings>
  </labeling>
  <layerGeometryType>1</layerGeometryType>
</qgis>
