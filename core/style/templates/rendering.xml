<!-- The curves are clear of each other and upright already, so QGIS must not drop or turn any. -->
<rendering drawLabels="1" displayAll="1" upsidedownLabels="2" obstacle="0" mergeLines="0"
           fontLimitPixelSize="1" fontMinPixelSize="3" fontMaxPixelSize="10000"/>
