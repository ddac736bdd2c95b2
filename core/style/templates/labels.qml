<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- Draws each text on its curve, and not the curve. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering" labelsEnabled="1"
      simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" symbologyReferenceScale="-1">
  <renderer-v2 type="nullSymbol"/>
  <labeling type="rule-based">
    <rules key="{5d0c1a52-7d6b-4a40-9c1e-000000000000}">
      <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000002}" description="Joined scripts, in one piece"
            filter="[[in_one_piece.exp]]">
        <settings>
          <text-style isExpression="0" fieldName="text" [[font.xml]]>
            [[halo.xml]]
          </text-style>
          <!-- A line shorter than its text, with leave to overrun, has the text centred on it. -->
          <placement placement="2" placementFlags="1" overrunDistance="10000" overrunDistanceUnit="MM"
                     lineAnchorType="0" lineAnchorPercent="0.5" lineAnchorTextPoint="CenterOfText"
                     lineAnchorClipping="1" priority="5" layerType="LineGeometry"
                     geometryGeneratorEnabled="1" geometryGeneratorType="LineGeometry"
                     geometryGenerator="with_variable('curve', [[upright.exp]],&#10;[[chord.exp]])"/>
          [[rendering.xml]]
          [[size.xml]]
        </settings>
      </rule>
      <rule key="{5d0c1a52-7d6b-4a40-9c1e-000000000003}" description="Letter by letter" filter="ELSE">
        <settings>
          <text-style isExpression="1" fieldName="[[letters.exp]]" [[font.xml]]>
            [[halo.xml]]
          </text-style>
          <!-- QGIS rounds the size to whole pixels and does not kern, so the text may need more
               than its curve. It may overrun, and a strict anchor keeps it centred. -->
          <placement placement="3" placementFlags="1" overrunDistance="10000" overrunDistanceUnit="MM"
                     maxCurvedCharAngleIn="95" maxCurvedCharAngleOut="-95"
                     lineAnchorType="1" lineAnchorPercent="0.5" lineAnchorTextPoint="CenterOfText"
                     lineAnchorClipping="1" priority="5" layerType="LineGeometry"
                     geometryGeneratorEnabled="1" geometryGeneratorType="LineGeometry"
                     geometryGenerator="[[upright.exp]]"/>
          [[rendering.xml]]
          [[size.xml]]
        </settings>
      </rule>
    </rules>
  </labeling>
  <layerGeometryType>1</layerGeometryType>
</qgis>
