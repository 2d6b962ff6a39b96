#!/bin/sh
# Installs what PDF output and scanned pages need (`pdf`), or that and every program that the tests call (`all`).
# It does so with apt where that needs no password, and otherwise says what to install.
set -eu

packages="libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-liberation fonts-dejavu-core"
packages="$packages tesseract-ocr tesseract-ocr-eng"
if [ "$1" = all ]; then
    packages="$packages git make poppler-utils pandoc chromium"
    packages="$packages libreoffice-writer libreoffice-calc libreoffice-math"
    command -v npm >/dev/null || packages="$packages nodejs npm"
fi

if command -v apt-get >/dev/null; then
    if [ "$(dpkg-query -W -f '${db:Status-Status}\n' $packages 2>&1 | sort -u)" = installed ]; then
        exit 0
    fi
    sudo=$([ "$(id -u)" = 0 ] || echo "sudo -n")
    if $sudo true 2>/dev/null; then
        $sudo apt-get update -qq
        $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages >/dev/null
        exit 0
    fi
fi

cat >&2 <<MESSAGE
PDF output needs Pango, and scanned pages need Tesseract; all else works without them. To install them:
  Debian, Ubuntu   sudo apt-get install $packages
  Fedora           sudo dnf install pango liberation-fonts tesseract
  macOS            brew install pango tesseract
  Windows          install MSYS2, then: pacman -S mingw-w64-x86_64-pango
                   winget install UB-Mannheim.TesseractOCR
MESSAGE
exit 1
