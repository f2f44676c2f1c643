#!/bin/sh
# Tells Excel where Tallyrow is, for this user only, by copying one file.
set -eu
excel="$HOME/Library/Containers/com.microsoft.Excel/Data"
folder="$excel/Documents/wef"
manifest="$(dirname "$0")/manifest.xml"
id="f840ea7d-532b-4603-936f-c8d34558f0d7"

stop() {
  echo "Tallyrow was not installed. $1"
  exit 1
}

[ -f "$manifest" ] || stop "Keep this file in the folder that it came in, beside manifest.xml."
[ -d "$excel" ] || stop "Start Excel once, quit it, and try again."

# A copy that was installed by hand is brought up to date, so that Excel does not find two.
target="$folder/tallyrow.xml"
if grep -qs "<Id>$id</Id>" "$folder/manifest.xml"; then target="$folder/manifest.xml"; fi

{ mkdir -p "$folder" && cp "$manifest" "$target"; } ||
  stop "Try again, and allow Terminal to reach Excel's data if your Mac asks."

echo "Tallyrow is installed. Quit Excel, start it again, and choose Home > Add-ins > Tallyrow."
