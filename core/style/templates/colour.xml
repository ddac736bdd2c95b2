textColor="{{textColor}}" textOpacity="{{textOpacity}}"
