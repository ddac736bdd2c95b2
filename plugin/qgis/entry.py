

def classFactory(iface: object) -> object:
    """QGIS's way in. The ZIP's top folder is the Python package, with this added to its
    __init__.py, so that `import roadlabel` in QGIS's console still gives the wrapper."""
    from importlib import import_module

    return import_module("roadlabel.qgis_plugin.provider").Plugin()
