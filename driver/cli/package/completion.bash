# Bash completion for compiler488. The options come from its own --help.

_compiler488() {
  local program=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} choices
  # Bash makes a word of the `=` in --option=value.
  if [[ $word == = ]]; then
    word=
  elif [[ $option == = ]]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  case $option in
    --dialect) choices="auto $("$program" --list-dialects)" ;;
    --convention | --test-convention) choices="saved-display static-link caller-cleanup split-frame $(compgen -f -X '!*.conv' -- "$word")" ;;
    --stage) choices=$("$program" --stage=? 2>&1 | sed -n 's/.* takes \(.*\), not .*/\1/p' | sed 's/,//g; s/ or//') ;;
    --word | --phase | --engine | --emit | --frames | --states | --diagnostics | --color)
      choices=$("$program" --help | grep -oE -- "$option=[a-z0-9]+\|[a-z0-9|]+" | cut -d= -f2 | tr '|' ' ')
      ;;
    *) [[ $word == -* ]] && choices="$("$program" --help | grep -oE -- '--[a-z]+(-[a-z]+)*=?') -X -D -T -O -E -U -R -S -I -o -V" ;;
  esac
  COMPREPLY=($(compgen -W "$choices" -- "$word" | sort -u))
  # The bash of macOS has no compopt.
  if [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} == *= ]]; then compopt -o nospace 2>/dev/null; fi
}

complete -o default -F _compiler488 compiler488
