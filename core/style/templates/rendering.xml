<!-- The lines run in reading order, so QGIS must turn no text. Other labels must not cross them. -->
<rendering drawLabels="1" displayAll="0" upsidedownLabels="2" obstacle="1" obstacleFactor="2"
           mergeLines="0" fontLimitPixelSize="1" fontMinPixelSize="3" fontMaxPixelSize="10000"/>
