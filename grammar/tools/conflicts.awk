# Rewrites Bison's counterexamples as messages at the rules that conflict.
#   awk -v folder=DIALECT/ -f conflicts.awk MAP JOINED_GRAMMAR GENERATED_PARSER COUNTEREXAMPLES

function origin(rule) { return file[lineOf[rule]] ":" line[lineOf[rule]] }

function show(    at, i) {
  if (title == "") return
  at = count > 0 ? origin(rules[1]) : folder "parser.y"
  for (i = count; i > 0; i--) if (index(origin(rules[i]), folder) == 1) at = origin(rules[i])
  printf "%s: error: %s\n%s", at, title, body
  for (i = 1; i <= count; i++) print origin(rules[i]) ": note: it could " ways[i] " " text[lineOf[rules[i]]]
  title = body = ""
  count = 0
  shown++
}

FNR == 1 { input++ }
input == 1 {
  line[FNR] = $1
  file[FNR] = substr($0, index($0, " ") + 1)
}
input == 2 {
  sub(/ +\{.*/, "")
  sub(/^ +/, "")
  text[FNR] = $0
}
input == 3 && /yyrline_\[\] =/ { inTable = 1; rule = -1; next }
input == 3 && inTable {
  if (/\}/) inTable = 0
  gsub(/[^0-9]+/, " ")
  for (i = 1; i <= NF; i++) lineOf[rule++] = $i
}
input == 4 && /(warning|error): / {
  show()
  if (shown == 3) exit
  if (match($0, /[a-z]+\/reduce conflict on .*\[-W/)) title = substr($0, RSTART, RLENGTH - 4)
  next
}
input == 4 && /[Ee]xample: / { body = body $0 "\n" }
input == 4 && / derivation$/ { way = /[Ss]hift/ ? "shift, within" : "reduce, by" }
# A derivation is a tree, in which the rule at fault is the one with the dot.
input == 4 && match($0, /-> [0-9]+:[^`]* \.( |$)/) {
  rules[++count] = substr($0, RSTART + 3) + 0
  ways[count] = way
}
END { if (shown < 3) show() }
