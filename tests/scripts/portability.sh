#!/bin/sh
# Looks in what users run for the usual forms that macOS lacks. Comments and `onlyOnLinux` tests are exempt.
set -eu
cd "$(dirname "$0")/../.."
awk '
  BEGIN {
    word = "(^|[^-A-Za-z0-9_.]|\\\\n)"
    flags = "( +-[A-Za-z]+)* +-[A-Za-z]*"
    tools = word "(realpath|setsid( |$)|tac |timeout +(-[ksv]|[0-9$])|script +-)|(^|[( ])nproc|%N|/proc/|/dev/(full|shm)"
    options = word "(grep" flags "P|stat" flags "c|readlink" flags "[fem]|mktemp" flags "p|sed" flags "[irz]|head -[cn] *-)"
    basicRegex = word "(sed|grep)( +-[a-z]+)* +\047[^\047]*\\\\[|+?bswrnt]"
    quotedRegex = word "(sed|grep)( +-[a-z]+)* +\"[^\"]*\\\\[|+?]|" word "sed .*; *T[;\047]"
    bash4 = word "(mapfile|readarray|coproc|(declare|local) -[An]|wait -n|read( +-[a-z]+( [0-9]+)?)* +-N)|&>>|[|]& |[$][{][A-Za-z_]+(,,|\\^\\^)"
    forms = tools "|" options "|" basicRegex "|" quotedRegex "|" bash4
  }
  FNR == 1 || /^}/ { exempt = 0 }
  /onlyOnLinux/ { exempt = 1 }
  !exempt && !/^ *(#|\/\/)/ && $0 ~ forms { print FILENAME ":" FNR ": not portable: " $0; failed = 1 }
  END { exit failed }
' Makefile Makefile.legacy .ci/deps.sh grammar/tools/* examples/planted/*.sh tests/scripts/variant_from_manual.sh \
  driver/cli/package/completion.bash tests/support/* tests/suites/* >&2
