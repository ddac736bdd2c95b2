<text-buffer bufferDraw="1" bufferSize="0.4" bufferSizeUnits="MM" bufferColor="255,255,255,255"
             bufferOpacity="0.8" bufferJoinStyle="128" bufferNoFill="0"/>
