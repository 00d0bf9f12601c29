# shellcheck shell=bash
# The build for Windows, for the scripts that have sourced common.sh. It lies in windows/ of the build folder.
# shellcheck disable=SC2154 # common.sh sets $project and $build

# configure_for_windows [CMAKE_OPTION...] moves $build there, and tells Wine where the DLLs are.
configure_for_windows() {
    export MIDRIB_WINDOWS_PREFIX WINEPATH WINEDEBUG=-all
    MIDRIB_WINDOWS_PREFIX=$("$project/scripts/windows-libraries")
    dll_folders=("$MIDRIB_WINDOWS_PREFIX/bin" /usr/x86_64-w64-mingw32/lib
        "$(dirname "$(x86_64-w64-mingw32-g++-posix -print-libgcc-file-name)")")
    WINEPATH=$(printf '%s;' "${dll_folders[@]}")
    build+=/windows
    mkdir -p "$build"
    if [[ $project/resources/icons/midrib.svg -nt $build/icon.rc ]]; then
        for size in 16 32 48 256; do
            rsvg-convert -w $size -h $size -o "$build/icon-$size.png" "$project/resources/icons/midrib.svg"
        done
        icotool -c -o "$build/midrib.ico" "$build"/icon-*.png
        echo "IDI_ICON1 ICON \"$build/midrib.ico\"" >"$build/icon.rc"
    fi
    configure -DCMAKE_TOOLCHAIN_FILE="$project/cmake/Windows.cmake" -DMIDRIB_WINDOWS_ICON="$build/icon.rc" "$@"
}

# Copies the DLLs that the files need, and that Windows does not have, into the working folder.
copy_dlls() {
    local name folder
    for name in $(x86_64-w64-mingw32-objdump -p "$@" | sed -n 's/^\s*DLL Name: //p' | sort -u); do
        for folder in "${dll_folders[@]}"; do
            if [[ -f $folder/$name && ! -f $name ]]; then
                cp "$folder/$name" .
                copy_dlls "$name"
            fi
        done
    done
}

# Writes the manual as HTML, as Windows has no program that shows Markdown.
copy_manual() {
    local page
    mkdir -p manual/docs
    cp -r "$project/docs/images" manual/docs
    for page in "$project"/README.md "$project"/docs/*.md; do
        page=${page#"$project/"}
        pandoc --from gfm --standalone -V maxwidth=52em -M pagetitle="$(sed -n '1s/^# //p' "$project/$page")" "$project/$page" |
            sed -E 's/(href="[^":]*)\.md(["#])/\1.html\2/g' >"manual/${page%.md}.html"
    done
}

copy_licences() {
    local package
    cp -r "$MIDRIB_WINDOWS_PREFIX/licences" .
    rm licences/googletest.txt
    for package in libboost-dev nlohmann-json3-dev libcli11-dev libz-mingw-w64 mingw-w64-common gcc-mingw-w64-base; do
        cp "/usr/share/doc/$package/copyright" "licences/$package.txt"
    done
    # Debian's files point to these for the full texts.
    for package in LGPL-3 LGPL-2.1 GPL-3 GPL-2 Apache-2.0; do
        cp "/usr/share/common-licenses/$package" "licences/$package.txt"
    done
}

# Makes the installer and the zip, and prints their paths.
package_for_windows() {
    local top=$build name plugin
    configure_for_windows -DMIDRIB_TESTS=OFF
    build_targets midrib midrib-cli
    name=midrib-$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$build/CMakeCache.txt")-windows
    rm -rf "$build/stage" "$top"/midrib-*-windows{.zip,-setup.exe}
    mkdir -p "$build/stage/Midrib"
    cd "$build/stage/Midrib" || return
    cp -r "$build"/bin/midrib{.exe,-cli.exe,-cli-qt.dll} "$project/samples" "$project/app/check/midrib_check.py" .
    for plugin in platforms/qwindows imageformats/q{gif,jpeg,svg}; do
        install -D "$MIDRIB_WINDOWS_PREFIX/plugins/$plugin.dll" "$plugin.dll"
    done
    copy_dlls ./*.exe ./*.dll ./*/*.dll
    x86_64-w64-mingw32-strip ./*.exe ./*.dll
    copy_manual
    copy_licences
    # The uninstaller deletes these by name, and so spares whatever else the folder has come to hold.
    # shellcheck disable=SC2016,SC1003 # NSIS fills in the folder, and wants backslashes
    find . -depth -mindepth 1 \( -type d -printf 'RMDir' -o -printf 'Delete' \) -printf ' "$INSTDIR/%P"\n' | tr / '\\' >../remove.nsh
    cd ..
    zip -qr "$top/$name.zip" Midrib
    makensis -V2 -NOCD -DICON="$build/midrib.ico" -DVERSION="${name//[a-z-]/}" -DOUTPUT="$top/$name-setup.exe" \
        "$project/resources/windows/installer.nsi" >&2
    ls "$top/$name"*
}
