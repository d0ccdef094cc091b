// Each script passes the words before the cursor, then ":" and the word under it, to `strop __complete`, and offers
// file names when that prints nothing. The ":" keeps an empty word alive: older PowerShells drop empty arguments.

type Script = (name: string) => string;

const bash: Script = (name) => `_${name}() {
  local current=\${COMP_WORDS[COMP_CWORD]} word words=()
  # Bash splits --flag=value into three words.
  [[ $current == = ]] && current=
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do [[ $word == = ]] || words+=("$word"); done
  COMPREPLY=($(${name} __complete -- "\${words[@]}" ":$current" 2>/dev/null))
}
complete -o default -F _${name} ${name}
`;

const zsh: Script = (name) => `#compdef ${name}
_${name}() {
  local -a found
  found=(\${(f)"$(${name} __complete -- "\${(@)words[2,CURRENT-1]}" ":$PREFIX" 2>/dev/null)"})
  if (( $#found )); then compadd -- $found; else compset -P 1 '-*='; _files; fi
}
if [[ $funcstack[1] == _${name} ]]; then _${name} "$@"; else compdef _${name} ${name}; fi
`;

const fish: Script = (name) => `function __${name}_complete
  set -l words (commandline -opc)
  set -e words[1]
  set -l current (commandline -ct)
  ${name} __complete -- $words ":$current" 2>/dev/null
end
complete -c ${name} -f -n '__${name}_complete | string length -q' -a '(__${name}_complete)'
`;

const powershell: Script = (name) => `Register-ArgumentCompleter -Native -CommandName ${name} -ScriptBlock {
  param($current, $ast, $cursor)
  $words = @($ast.CommandElements | Select-Object -Skip 1 |
    Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
  ${name} __complete '--' @words ":$current" 2>$null |
    ForEach-Object { [System.Management.Automation.CompletionResult]::new($_) }
}
`;

export const COMPLETION_SCRIPTS: ReadonlyMap<string, Script> = new Map([
  ["bash", bash],
  ["fish", fish],
  ["powershell", powershell],
  ["zsh", zsh],
]);
