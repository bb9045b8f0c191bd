# Bash completion for xmlspec and xmlspec-validate. It reads `--help`, so it knows what the program knows.
# shellcheck shell=bash

# Prints the table under the heading $1 in the help of the command that follows, one row a line.
_xmlspec_rows() {
  local heading=$1
  shift
  "$@" --help 2>/dev/null | awk -v heading="$heading:" '
    /^$/ { inside = 0 }
    inside && /^(  [^ ]|      -)/ { if (row) print row; row = $0; sub(/^ +/, "", row); next }
    inside { sub(/^ +/, ""); row = row (row ~ /  / ? " " : "  ") $0 }
    $0 == heading { inside = 1 }
    END { if (row) print row }'
}

_xmlspec() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local command=("${1/#\~\//$HOME/}") words row
  # Bash splits `--format=json` into three words.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  if [[ $1 != *-validate ]] && ((COMP_CWORD == 1)); then
    words="$(_xmlspec_rows Commands "${command[@]}" | cut -d ' ' -f 1) --help --version"
  else
    [[ $1 == *-validate ]] || command+=("${COMP_WORDS[1]}")
    if [[ $current == -* ]]; then
      words=$(_xmlspec_rows Options "${command[@]}" | sed -E 's/^(-., )?(--[^ ]+).*/\2/')
    elif [[ $previous == --* ]]; then
      # Choices end a row, as in ": text (default), json or line".
      row=$(_xmlspec_rows Options "${command[@]}" | grep -F -e "$previous " | grep -E "^(-., )?$previous ")
      words=$(sed -nE 's/.*: ([^ ]+) \(default\)/\1/p' <<<"$row" | sed -e 's/,//g' -e 's/ or / /')
    else
      # Operands that are choices, as in "[maven|svg]".
      words=$("${command[@]}" --help 2>/dev/null | sed -nE '1s/.*\[([a-z]+(\|[a-z]+)+)\].*/\1/p' | tr '|' ' ')
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

# With no word to offer, bash completes file names.
complete -o default -F _xmlspec xmlspec xmlspec-validate
