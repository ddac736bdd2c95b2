<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- The cells of the street index, each named at the free place nearest to its upper left corner. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="RuleRenderer">
    <rules key="{5d0c1a52-7d6b-4a40-9c1e-000000000030}">
      <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000031}" symbol="0" label="Cell"
            filter="[[shown.exp]]"/>
    </rules>
    <symbols>
      <symbol name="0" type="fill" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" pass="0">
          <Option type="Map">
            <Option name="line_color" type="QString" value="{{line_color}}"/>
            <Option name="line_width" type="QString" value="0.12"/>
            <Option name="line_width_unit" type="QString" value="MM"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="0" fieldName="cell" [[font.xml]] textColor="{{line_color}}"
                  textOpacity="1"/>
      <placement placement="4" lineAnchorType="0" lineAnchorPercent="0.5" lineAnchorClipping="1"
                 lineAnchorTextPoint="CenterOfText" priority="0" layerType="PolygonGeometry"
                 geometryGeneratorEnabled="1" geometryGeneratorType="LineGeometry"
                 geometryGenerator="[[corner.exp]]"/>
      <rendering drawLabels="1" obstacle="0" upsidedownLabels="0"/>
    </settings>
  </labeling>
  <layerGeometryType>2</layerGeometryType>
</qgis>
