# Flex ignores #line among its rules. This points its output and its messages back at the files that were joined.
#   awk -v joined=FILE -f relocate.awk MAP TEXT

NR == FNR {
  line[NR] = $1
  file[NR] = substr($0, index($0, " ") + 1)
  next
}
$1 == "#line" && index($0, "\"" joined "\"") && ($2 in line) {
  print "#line " line[$2] " \"" file[$2] "\""
  next
}
index($0, joined ":") == 1 {
  rest = substr($0, length(joined) + 2)
  if ((rest + 0) in line) $0 = file[rest + 0] ":" line[rest + 0] substr(rest, index(rest, ":"))
}
{ print }
