fontFamily="{{font}}" fontSize="{{font_size}}" fontSizeUnit="Point" fontWeight="50" fontItalic="0"
fontKerning="1" textColor="35,35,35,255" textOpacity="1" allowHtml="0" multilineHeight="1"
