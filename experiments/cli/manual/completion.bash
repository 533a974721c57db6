# shellcheck shell=bash
# Bash completion for sublis. The build appends `_sublis_table`, which is asked for `commands`,
# `COMMAND options`, `COMMAND operand`, or `COMMAND OPTION` for an option that takes a value.
# It prints the words that may stand there, or one of :file, :config, :folder and :text.

# _sublis_candidates WORD PREVIOUS_WORD: prints what may stand there, as the table does.
_sublis_candidates() {
  local command=${COMP_WORDS[1]} value=
  [[ $2 != -* ]] || value=$(_sublis_table "$command" "$2")
  if ((COMP_CWORD == 1)); then
    if [[ $1 == -* ]]; then echo '--help --version'; else _sublis_table commands; fi
  elif [[ $command == help || $command == --help || $command == -h ]]; then
    _sublis_table commands
  elif [[ -n $value ]]; then
    echo "$value"
  elif [[ $2 == = ]]; then
    echo :text
  elif [[ $1 == -* ]]; then
    _sublis_table "$command" options
  else
    _sublis_table "$command" operand
  fi
}

_sublis() {
  local word=$2 previous=${COMP_WORDS[COMP_CWORD - 1]} candidates
  # Bash splits --option=value into three words.
  if [[ $previous == = && ${COMP_WORDS[COMP_CWORD - 2]} == --* ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  candidates=$(_sublis_candidates "$word" "$previous")
  # Quotes the names of files, and ends those of folders with a slash.
  [[ $candidates != :* ]] || compopt -o filenames 2>/dev/null
  mapfile -t COMPREPLY < <(
    case $candidates in
      :file) compgen -f -- "$word" ;;
      :config) compgen -f -X '!*.json' -o plusdirs -- "$word" ;;
      :folder) compgen -d -- "$word" ;;
      :text) ;;
      *) compgen -W "$candidates" -- "$word" ;;
    esac
  )
}

complete -F _sublis sublis
