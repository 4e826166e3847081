# Functions as plugins write them: emulate -L, zparseopts and zstyle.
# size: 20000
zmodload zsh/zutil
zstyle ':demo:*' separator ' | '
zstyle ':demo:segment:*' colours red green blue
zstyle ':demo:segment:git' enabled yes
zstyle ':demo:segment:t*' enabled no

segment() {
  emulate -L zsh
  setopt extended_glob no_short_loops
  local -a bold width colours
  local separator
  zparseopts -D -E b=bold -bold=bold w:=width || return
  zstyle -T ":demo:segment:$1" enabled || return 0
  zstyle -s ":demo:segment:$1" separator separator
  zstyle -a ":demo:segment:$1" colours colours
  line+="%F{$colours[$#1 % 3 + 1]}${bold:+%B}${2[1,${width[2]:-20}]}%f$separator"
}

integer total
for (( i = 0; i < $1; i++ )); do
  line=
  segment -b git branch-$i
  segment folder -w 12 /home/me/projects/shell
  segment time 10:00
  (( total += $#line ))
done
print -r -- $total $line
