<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- Draws each text on its curve, and not the curve. Qt 5 and 6 count weights differently, so the
     face goes by its name alone. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering{{#pinned}}|Fields{{/pinned}}"
      labelsEnabled="1" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0"
      symbologyReferenceScale="-1">
  <renderer-v2 type="nullSymbol"/>
  <labeling type="rule-based">
    <!-- The filter spares hidden rows the work below. A script need not set @map_scale, so the
         rules look at the scale too. -->
    <rules key="{5d0c1a52-7d6b-4a40-9c1e-000000000000}"
           filter="[[shown.exp]] AND coalesce(@map_scale &lt;= [[legible_scale.exp]], true)">
      <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000002}" description="Straight names"
            filter="[[in_one_piece.exp]]">
        <settings>
          <text-style isExpression="0" fieldName="text" [[font.xml]] [[colour.xml]]>
            [[halo.xml]]
          </text-style>
          [[straight.xml]]
          [[rendering.xml]]
          <dd_properties>
            <Option type="Map">
              <Option name="type" type="QString" value="collection"/>
              <Option name="properties" type="Map">
                [[properties.xml]]
              </Option>
            </Option>
          </dd_properties>
        </settings>
      </rule>
      <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000003}" description="Curved names" filter="ELSE">
        <settings>
          <text-style isExpression="1" fieldName="[[letters.exp]]" [[font.xml]] [[colour.xml]]>
            [[halo.xml]]
          </text-style>
          <!-- QGIS rounds the size to whole pixels and does not kern, so the text may need more
               than its curve. It may overrun, and a strict anchor keeps it centred. -->
          <placement placement="3" placementFlags="1" overrunDistance="10000" overrunDistanceUnit="MM"
                     maxCurvedCharAngleIn="95" maxCurvedCharAngleOut="-95"
                     lineAnchorType="1" lineAnchorPercent="0.5" lineAnchorTextPoint="CenterOfText"
                     lineAnchorClipping="1" priority="10" layerType="LineGeometry"
                     geometryGeneratorEnabled="1" geometryGeneratorType="LineGeometry"
                     geometryGenerator="[[upright.exp]]"/>
          [[rendering.xml]]
          <dd_properties>
            <Option type="Map">
              <Option name="type" type="QString" value="collection"/>
              <Option name="properties" type="Map">
                [[properties.xml]]
              </Option>
            </Option>
          </dd_properties>
        </settings>
      </rule>
      {{#kind}}
      <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000004}" description="Shields"
            filter="&quot;{{kind}}&quot; = 'shield'">
        <settings>
          <text-style isExpression="0" fieldName="text" [[font.xml]]
                      textColor="35,35,35,255" textOpacity="1">
            <text-buffer bufferDraw="0"/>
            <!-- As high as the font's line, and a quarter of an em longer than the text each way. -->
            <background shapeDraw="1" shapeType="0" shapeSizeType="0" shapeSizeX="0" shapeSizeY="0"
                        shapeSizeUnit="MM" shapeRotationType="0" shapeOpacity="1"
                        shapeFillColor="255,255,255,255" shapeBorderColor="35,35,35,255"
                        shapeBorderWidth="0.15" shapeBorderWidthUnit="MM" shapeJoinStyle="0"/>
          </text-style>
          [[straight.xml]]
          [[rendering.xml]]
          <dd_properties>
            <Option type="Map">
              <Option name="type" type="QString" value="collection"/>
              <Option name="properties" type="Map">
                [[properties.xml]]
                <Option name="ShapeSizeUnits" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="[[size_unit.exp]]"/>
                </Option>
                <Option name="ShapeSizeX" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="0.25 * [[size.exp]]"/>
                </Option>
              </Option>
            </Option>
          </dd_properties>
        </settings>
      </rule>
      {{/kind}}
    </rules>
  </labeling>
  {{#pinned}}
  <aliases>
    <alias field="{{pinned}}" name="pinned (clear to release)"/>
  </aliases>
  <defaults>
    <default field="{{pinned}}" applyOnUpdate="1" expression="[[pinned.exp]]"/>
  </defaults>
  {{/pinned}}
  <layerGeometryType>1</layerGeometryType>
</qgis>
