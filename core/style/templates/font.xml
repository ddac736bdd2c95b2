fontFamily="{{font}}" fontSize="{{font_size}}" fontSizeUnit="Point" namedStyle="{{face}}"
fontWeight="-1" fontItalic="0" fontKerning="1" allowHtml="0" multilineHeight="1"
