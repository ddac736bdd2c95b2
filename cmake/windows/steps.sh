# The steps of ./dev windows, which reads this file and lends it its functions.

windows=$PWD/build/windows

# Runs apt-get on the source packages of this machine's Debian release. Its lists are kept under
# build/, so it needs no root and leaves the system's settings alone.
apt_sources() {
    apt-get -qq -o Dir::Etc::SourceList="$windows/apt/sources.list" \
        -o Dir::Etc::SourceParts=/dev/null -o Dir::State::Lists="$windows/apt/lists" \
        -o Dir::Cache="$windows/apt" "$@"
}

fetch_sources() {
    rm -rf "$windows/sources" "$windows/dependencies"
    mkdir -p "$windows/apt/lists/partial" "$windows/sources"
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' \
        'Origin: Debian' 'Identifier: Packages' 'Component: main' |
        sort -u >"$windows/apt/sources.list"
    if [ ! -s "$windows/apt/sources.list" ]; then
        echo "apt knows no Debian archive. This needs Debian, after apt-get update." >&2
        return 1
    fi
    apt_sources update && cd "$windows/sources" && apt_sources source check geos utf8proc
}

# cross_configure FOLDER [CMAKE OPTION...]
cross_configure() {
    PKG_CONFIG_LIBDIR=$windows/prefix/lib/pkgconfig configure "$@" -DCMAKE_BUILD_TYPE=Release \
        --toolchain "$PWD/cmake/windows/toolchain.cmake"
}

build_windows_dependencies() {
    if [ ! -e "$windows/sources/complete" ]; then
        say "Fetching Debian's sources of GEOS, Check and utf8proc"
        (logged fetch_sources)
        touch "$windows/sources/complete"
    fi
    say "Building them for Windows, which takes a few minutes the first time"
    cross_configure "$windows/dependencies" -S cmake/windows -Wno-dev \
        -DSOURCES="$windows/sources" -DCMAKE_INSTALL_PREFIX="$windows/prefix"
    compile "$windows/dependencies" install
}

build_windows_library() {
    say "Building roadlabel.dll and its tests"
    cross_configure "$windows/roadlabel" -DROADLABEL_CORE_ONLY=ON -DROADLABEL_WERROR=ON \
        -DCMAKE_FIND_ROOT_PATH="$windows/prefix" -DCMAKE_PREFIX_PATH=/
    compile "$windows/roadlabel"
}

test_under_wine() {
    say "The library's tests under Wine"
    export WINEPREFIX=$windows/wine WINEDEBUG=-all LC_ALL=C.UTF-8 DISPLAY=
    export WINEPATH="$windows/prefix/bin;$windows/roadlabel/bin"
    export WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe=" # no .NET, browser or menus
    mkdir -p "$WINEPREFIX"
    wineserver --persistent=20 || true # seconds; it fails if one is running already
    logged wine wineboot
    "${run_tests[@]}" --test-dir "$windows/roadlabel" --timeout 300
    say "The DLL against the Linux library"
    "$python" -B -m unittest --verbose tests.windows.test_library
}

add_dll_to_zip() {
    cmake -DZIP="$PWD/build/roadlabel-qgis.zip" -DDLL="$windows/roadlabel/bin/roadlabel.dll" \
        -DRUNTIME_LICENSE=/usr/share/doc/mingw-w64-common/copyright \
        -P cmake/windows/add_to_zip.cmake
    say "$PWD/build/roadlabel-qgis.zip now holds the libraries for Linux and Windows"
}
