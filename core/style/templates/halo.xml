<text-buffer bufferDraw="{{bufferDraw}}" bufferSize="{{bufferSize}}"
             bufferSizeUnits="{{bufferSizeUnits}}" bufferColor="{{bufferColor}}"
             bufferOpacity="{{bufferOpacity}}" bufferJoinStyle="{{bufferJoinStyle}}"
             bufferNoFill="{{bufferNoFill}}"/>
