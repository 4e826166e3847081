# dzsh's starter configuration. It runs when you have no start-up files of your own.
# To change it, make it yours:  dzsh --init > ~/.zshrc

# History: saved after each command, without repeats or lines that start with a space.
HISTSIZE=50000
SAVEHIST=50000
[[ -w ${ZDOTDIR:-$HOME} ]] && HISTFILE=${HISTFILE-${ZDOTDIR:-$HOME}/.zsh_history}
setopt inc_append_history extended_history hist_ignore_dups hist_ignore_space
setopt interactive_comments

# Completion: a second Tab opens a menu for the arrow keys. Lower case also matches upper case.
zmodload zsh/complist
autoload -Uz compinit
if [[ -w ${ZDOTDIR:-$HOME} ]]; then compinit -i; else compinit -i -D; fi
zstyle ':completion:*' menu select
zstyle ':completion:*' matcher-list '' 'm:{a-z}={A-Z}'

# Keys: terminals differ in what Home and End send.
bindkey -e
bindkey '^[[H' beginning-of-line '^[OH' beginning-of-line '^[[1~' beginning-of-line '^[[7~' beginning-of-line
bindkey '^[[F' end-of-line '^[OF' end-of-line '^[[4~' end-of-line '^[[8~' end-of-line
bindkey '^[[3~' delete-char
bindkey '^[[1;5D' backward-word '^[[1;5C' forward-word
bindkey '^[[Z' reverse-menu-complete

# The git branch comes from the repository's files, so that drawing a prompt runs no program.
starter-find-branch() {
  emulate -L zsh
  local folder=${PWD:A} head
  psvar[1]=
  until [[ -e $folder/.git || $folder = ${folder:h} ]]; do folder=${folder:h}; done
  local repository=$folder/.git
  if [[ -f $repository && -r $repository ]]; then
    # A worktree or a submodule names its repository.
    repository=${"$(<$repository)"#gitdir: }
    [[ $repository = /* ]] || repository=$folder/$repository
  fi
  [[ -f $repository/HEAD && -r $repository/HEAD ]] || return 0
  head=$(<$repository/HEAD)
  if [[ $head = 'ref: '* ]]; then psvar[1]=${${head#ref: }#refs/heads/}; else psvar[1]=${head[1,7]}; fi
}
precmd_functions+=(starter-find-branch)

# The prompt: the folder, the branch, and a mark that is red after a failure. An inherited prompt is kept.
[[ ${(t)PS1}${(t)PROMPT} = *export* ]] || PS1='%F{blue}%~%f%(1V. %F{green}(%1v)%f.) %(?..%F{red})%#%f '
