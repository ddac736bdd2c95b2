<!-- A line shorter than its text, with leave to overrun, has the text centred on it. -->
<placement placement="2" placementFlags="1" overrunDistance="10000" overrunDistanceUnit="MM"
           lineAnchorType="0" lineAnchorPercent="0.5" lineAnchorTextPoint="CenterOfText"
           lineAnchorClipping="1" priority="10" layerType="LineGeometry"
           geometryGeneratorEnabled="1" geometryGeneratorType="LineGeometry"
           geometryGenerator="with_variable('curve', [[upright.exp]],&#10;[[chord.exp]])"/>
