#!/bin/sh
# Makes the dialect that docs/variants.md describes: a copy of w2016, with each piece where its comment says.
#   variant_from_manual.sh FOLDER
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$1"
for file in scanner.l parser.y phrases.txt; do
  awk -v file="$file" '
    FNR == NR {
      if (/^```/) place = ""
      else if (/^\/\* [a-z.]+, .* \*\/$/) place = $2 == file "," ? substr($0, length(file) + 6, length($0) - length(file) - 8) : ""
      else if (place != "") pieces[place] = pieces[place] $0 "\n"
      next
    }
    {
      for (place in pieces) {
        if (place !~ /^in place of /) continue
        replacement = pieces[place]
        sub(/\n+$/, "", replacement)
        sub(substr(place, length("in place of ") + 1), replacement)
      }
      if ($0 == "%%") printf "%s%%%%\n%s", pieces["above %%"], pieces["below %%"]
      else print
    }
    END { printf "%s", pieces["at the end"] }
  ' "$root/docs/variants.md" "$root/grammar/w2016/$file" >"$1/$file.new"
  # An unchanged file keeps its date, and is not built again.
  cmp -s "$1/$file.new" "$1/$file" || cp "$1/$file.new" "$1/$file"
  rm "$1/$file.new"
done
