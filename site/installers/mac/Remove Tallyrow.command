#!/bin/sh
# Takes away the one file that tells Excel where Tallyrow is. Workbooks and other add-ins are not touched.
set -eu
excel="$HOME/Library/Containers/com.microsoft.Excel/Data"
folder="$excel/Documents/wef"
id="f840ea7d-532b-4603-936f-c8d34558f0d7"

stop() {
  echo "Tallyrow was not removed. Try again, and allow Terminal to reach Excel's data if your Mac asks."
  exit 1
}

# A folder that may not be read would look empty.
if [ -d "$excel" ]; then ls "$excel" >/dev/null || stop; fi

for file in "$folder/tallyrow.xml" "$folder/manifest.xml"; do
  if grep -qs "<Id>$id</Id>" "$file"; then rm -f "$file" || stop; fi
done

echo "Tallyrow is removed. Quit Excel and start it again."
