# Replaces each `%include "file"` line with that file, since neither Bison nor Flex can include.
# A file is looked for beside the one that names it, then under `root`.
#   awk -v root=DIR -v dialect=IDENTIFIER -v map=FILE [-v marks=1] -f join.awk FILE
# `map` gets the origin of each output line. With `marks`, #line directives are written too.

function put(text, file, number) {
  print text
  print number, file > map
}

function mark(file, number) {
  if (marks) put("#line " number " \"" file "\"", file, number)
}

function exists(path,    line, found) {
  found = (getline line < path) >= 0
  close(path)
  return found
}

function fail(file, number, message) {
  print file ":" number ": error: " message > "/dev/stderr"
  exit 1
}

function join(file,    line, number, parts, path) {
  open[file] = 1
  mark(file, 1)
  while ((getline line < file) > 0) {
    number++
    sub(/\r$/, "", line)
    if (line !~ /^%include[ \t]+"/) {
      gsub(/@DIALECT@/, dialect, line)
      put(line, file, number)
      continue
    }
    split(line, parts, "\"")
    path = file
    sub(/[^\/]*$/, parts[2], path)
    if (!(path in open) && !exists(path)) path = root "/" parts[2]
    if (path in open) fail(file, number, parts[2] " includes itself")
    if (!exists(path)) fail(file, number, "cannot find " parts[2] " beside this file or under " root)
    join(path)
    mark(file, number + 1)
  }
  close(file)
  delete open[file]
}

BEGIN { join(ARGV[1]) }
