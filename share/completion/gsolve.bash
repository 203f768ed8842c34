# Bash completion for gsolve. Options and their values come from the program's own --help.
# shellcheck shell=bash

_gsolve() {
  local program=${1/#\~\//$HOME/} word=$2 previous=$3 help
  help=$("$program" --help 2>/dev/null | grep '^  -')
  COMPREPLY=()

  local takes_value=" $previous( \[ [a-z-]+ \]| \])? ([A-Z]+) +([a-z, -]*)"
  if [[ $previous =~ ^-[A-Za-z-]+$ && $help =~ $takes_value ]]; then
    case ${BASH_REMATCH[2]} in
      NAME) mapfile -t COMPREPLY < <(compgen -W "${BASH_REMATCH[3]//,/}" -- "$word") ;;
      FILE) mapfile -t COMPREPLY < <(compgen -f -- "$word") ;;
      CMD) mapfile -t COMPREPLY < <(compgen -c -- "$word") ;;
    esac
  elif [[ $word == -* ]]; then
    local options
    options=$(grep -oE '(^  |\[ )-[A-Za-z-]+' <<<"$help" | tr -d '[ ')
    mapfile -t COMPREPLY < <(compgen -W "$options" -- "$word")
  else
    mapfile -t COMPREPLY < <(
      compgen -d -- "$word"
      compgen -f -- "$word" | grep -E '\.(mdl|dzn|json|[ct]sv|fzn|a?tsp|vrp|sop|tw|oplib|hcp|stp|gr|col|edge|clq)$'
      compgen -W "$("$program" --help 2>/dev/null | sed -n '/bundled models:$/,/^$/{/^  /p}')" -- "$word"
    )
  fi
}

complete -o filenames -F _gsolve gsolve
