file(TOUCH "${PROJECT_BINARY_DIR}/style/labels.qml" "${PROJECT_BINARY_DIR}/style/sections.qml")
