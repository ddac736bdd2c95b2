"""The QGIS Processing provider. In the ZIP it is a subpackage of the Python wrapper."""
