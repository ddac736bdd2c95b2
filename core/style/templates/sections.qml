<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- Colours each section that no label identifies by the reason. -->
<qgis version="3.22.0" styleCategories="Symbology">
  <renderer-v2 type="RuleRenderer">
    <rules key="{5d0c1a52-7d6b-4a40-9c1e-000000000010}">
      <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000011}" label="The set nearest to the map's scale"
            filter="[[shown.exp]]">
        <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000012}" symbol="0" label="Identified"
              filter="&quot;identified&quot;"/>
        <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000013}" symbol="1" label="Shorter than its name"
              filter="&quot;reason&quot; = 'too_short'"/>
        <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000014}" symbol="2" label="Too curved"
              filter="&quot;reason&quot; = 'too_curved'"/>
        <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000015}" symbol="3" label="Obstacle"
              filter="&quot;reason&quot; = 'obstacle'"/>
        <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000016}" symbol="4" label="Crowded out"
              filter="&quot;reason&quot; = 'crowded'"/>
      </rule>
    </rules>
    <symbols>
      <symbol name="0" type="line" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" pass="0">
          <Option type="Map">
            <Option name="line_color" type="QString" value="150,150,150,255"/>
            <Option name="line_width" type="QString" value="0.2"/>
            <Option name="line_width_unit" type="QString" value="MM"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="1" type="line" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" pass="0">
          <Option type="Map">
            <Option name="line_color" type="QString" value="213,94,0,255"/>
            <Option name="line_width" type="QString" value="0.6"/>
            <Option name="line_width_unit" type="QString" value="MM"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="2" type="line" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" pass="0">
          <Option type="Map">
            <Option name="line_color" type="QString" value="204,121,167,255"/>
            <Option name="line_width" type="QString" value="0.6"/>
            <Option name="line_width_unit" type="QString" value="MM"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="3" type="line" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" pass="0">
          <Option type="Map">
            <Option name="line_color" type="QString" value="0,114,178,255"/>
            <Option name="line_width" type="QString" value="0.6"/>
            <Option name="line_width_unit" type="QString" value="MM"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="4" type="line" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" pass="0">
          <Option type="Map">
            <Option name="line_color" type="QString" value="230,159,0,255"/>
            <Option name="line_width" type="QString" value="0.6"/>
            <Option name="line_width_unit" type="QString" value="MM"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <layerGeometryType>1</layerGeometryType>
</qgis>
