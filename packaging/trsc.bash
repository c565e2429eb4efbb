# shellcheck shell=bash
# Completion for trsc. Commands and flags come from its own --help.

_trsc_words() {
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$2" -- "$1")
}

# Folders, and the files that match an extended regular expression.
_trsc_files() {
  local file
  compopt -o filenames 2>/dev/null
  while IFS= read -r file; do
    if [[ -d $file || $file =~ $2 ]]; then COMPREPLY+=("$file"); fi
  done < <(compgen -f -- "$1")
}

_trsc() {
  local trsc=${COMP_WORDS[0]} current=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]}
  local commands help values command=()
  COMPREPLY=()

  # Bash splits --flag=value into three words.
  if [[ $current == = ]]; then
    current=
  elif [[ $flag == = ]]; then
    flag=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  commands=$("$trsc" --help 2>/dev/null | sed -nE 's/^  ([a-z]+)  +[^ ].*/\1/p')
  if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<< "$commands"; then
    command=("${COMP_WORDS[1]}")
  fi
  # Later versions of CLI11 put spaces between a flag's short and long names.
  help=$("$trsc" "${command[@]}" --help 2>/dev/null | sed -E 's/^( +-.,) +/\1/')

  case $flag in
    -I) _trsc_files "$current" '^$'; return ;;
    --output) if [[ ${command[*]} == run ]]; then _trsc_words "$current" 'text json'; else _trsc_files "$current" .; fi; return ;;
    -o | --header | --depfile | --junit) _trsc_files "$current" .; return ;;
    -e | --eval | -j | --jobs | -O | --let | --function | --prefix | --max-memory | --disable-pass | --dump-after) return ;;
    --apply | --max-steps | --max-cases | --trace-width | --search | --where | --solutions | --depth | --ltl) return ;;
    --native) if [[ ${COMP_WORDS[COMP_CWORD]} == = || ${COMP_WORDS[COMP_CWORD - 1]} == = ]]; then _trsc_words "$current" 'wait off'; return; fi ;;
    --graph | --load | --base) _trsc_files "$current" .; return ;;
    --*)
      values=$(grep -E -- "^ +(-., ?)?${flag}[ =]" <<< "$help" | grep -oE '[a-z0-9]+(\|[a-z0-9]+)+')
      if [[ $values ]]; then
        _trsc_words "$current" "${values//|/ }"
        return
      fi
      ;;
  esac

  if [[ $current == -* ]]; then
    _trsc_words "$current" "$(grep -E '^ +-' <<< "$help" | sed -E 's/^ +//; s/  .*//' |
      grep -oE '(^|[ ,])--?[a-zA-Z][-a-zA-Z0-9]*' | tr -d ' ,' | sed 's/^-W$/-Werror/')"
  elif [[ ${command[*]} == run && $COMP_CWORD -gt 2 ]]; then
    _trsc_files "$current" .
  else
    if ((COMP_CWORD == 1)); then _trsc_words "$current" "$commands"; fi
    _trsc_files "$current" '\.(trs|rec|arm|ari|obj|maude|mcrl2)$'
  fi
}

complete -F _trsc trsc
