fontFamily="{{font}}" fontSize="{{font_size}}" fontSizeUnit="Point" fontWeight="-1" fontItalic="0"
namedStyle="{{face}}"
fontKerning="1" textColor="35,35,35,255" textOpacity="1" allowHtml="0" multilineHeight="1"
