// Each script passes the words before the cursor, then ":" and the word under it, to `strop __complete`, and offers
// file names when that prints nothing. The ":" keeps an empty word alive: older PowerShells drop empty arguments.

const BASH = `_strop() {
  local current=\${COMP_WORDS[COMP_CWORD]} word words=()
  # Bash splits --flag=value into three words.
  [[ $current == = ]] && current=
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do [[ $word == = ]] || words+=("$word"); done
  COMPREPLY=($(strop __complete -- "\${words[@]}" ":$current" 2>/dev/null))
}
complete -o default -F _strop strop
`;

const ZSH = `#compdef strop
_strop() {
  local -a found
  found=(\${(f)"$(strop __complete -- "\${(@)words[2,CURRENT-1]}" ":$PREFIX" 2>/dev/null)"})
  if (( $#found )); then compadd -- $found; else _files; fi
}
if [[ $funcstack[1] == _strop ]]; then _strop "$@"; else compdef _strop strop; fi
`;

const FISH = `function __strop_complete
  set -l words (commandline -opc)
  set -e words[1]
  set -l current (commandline -ct)
  strop __complete -- $words ":$current" 2>/dev/null
end
complete -c strop -f -n '__strop_complete | string length -q' -a '(__strop_complete)'
`;

const POWERSHELL = `Register-ArgumentCompleter -Native -CommandName strop -ScriptBlock {
  param($current, $ast, $cursor)
  $words = @($ast.CommandElements | Select-Object -Skip 1 |
    Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
  strop __complete '--' @words ":$current" 2>$null |
    ForEach-Object { [System.Management.Automation.CompletionResult]::new($_) }
}
`;

export const COMPLETION_SCRIPTS: ReadonlyMap<string, string> = new Map([
  ["bash", BASH],
  ["fish", FISH],
  ["powershell", POWERSHELL],
  ["zsh", ZSH],
]);
