/** A description of xterm, which nearly every terminal imitates, for machines without terminfo files. */
import type { TerminalDescription } from "./description.ts";

const EIGHT_COLOURS = /^(xterm(-color)?|screen|tmux|rxvt|linux|putty|ansi|vt\d+)$/;
const FAMILY =
  /^(xterm|screen|tmux|rxvt|linux|putty|ansi|vt[1-5]\d\d|vte|gnome|konsole|alacritty|foot|kitty|ghostty|wezterm|iterm|mintty|rio|st)\b/i;

/** `name=sequence`, where the sequence follows `ESC [`. */
const CONTROL_SEQUENCES = `
  cuu1=A cuf1=C cuu=%p1%dA cud=%p1%dB cuf=%p1%dC cub=%p1%dD hpa=%i%p1%dG vpa=%i%p1%dd cup=%i%p1%d;%p2%dH home=H
  el=K el1=1K ed=J E3=3J ech=%p1%dX dch1=P dch=%p1%dP ich=%p1%d@ dl1=M dl=%p1%dM il1=L il=%p1%dL cbt=Z
  csr=%i%p1%d;%p2%dr indn=%p1%dS rin=%p1%dT smir=4h rmir=4l smam=?7h rmam=?7l u7=6n
  bold=1m dim=2m sitm=3m ritm=23m smul=4m rmul=24m blink=5m rev=7m smso=7m rmso=27m invis=8m sgr0=0m op=39;49m
  civis=?25l cnorm=?25h smcup=?1049h rmcup=?1049l
  kich1=2~ kdch1=3~ kpp=5~ knp=6~ kcbt=Z kLFT=1;2D kRIT=1;2C kri=1;2A kind=1;2B kHOM=1;2H kEND=1;2F
  kf5=15~ kf6=17~ kf7=18~ kf8=19~ kf9=20~ kf10=21~ kf11=23~ kf12=24~`;

/** Keys that send `ESC O` and a letter. */
const APPLICATION_KEYS = "kcuu1=A kcud1=B kcuf1=C kcub1=D khome=H kend=F kent=M kf1=P kf2=Q kf3=R kf4=S";

const OTHER_STRINGS = {
  bel: "\x07",
  cr: "\r",
  cub1: "\b",
  cud1: "\n",
  ind: "\n",
  ht: "\t",
  kbs: "\x7f",
  ri: "\x1bM",
  sc: "\x1b7",
  rc: "\x1b8",
  clear: "\x1b[H\x1b[2J",
  smkx: "\x1b[?1h\x1b=",
  rmkx: "\x1b[?1l\x1b>",
};

function sequences(table: string, prefix: string): [string, string][] {
  return table.trim().split(/\s+/).map((entry) => entry.split("=")).map((
    [name, rest],
  ) => [name, prefix + rest]);
}

/** `plane` is 3 for the foreground and 4 for the background. */
function colourCapability(plane: number): string {
  return `\x1b[%?%p1%{8}%<%t${plane}%p1%d%e%p1%{16}%<%t${plane + 6}%p1%{8}%-%d%e${plane}8;5;%p1%d%;m`;
}

/** `undefined` for a terminal that is not known to be like xterm. */
export function xtermDescription(name: string): TerminalDescription | undefined {
  if (!FAMILY.test(name)) return undefined;
  return {
    flags: new Set(["am", "xenl", "km", "mir", "msgr"]),
    numbers: new Map(
      Object.entries({ cols: 80, lines: 24, it: 8, colors: EIGHT_COLOURS.test(name) ? 8 : 256 }),
    ),
    strings: new Map([
      ...sequences(CONTROL_SEQUENCES, "\x1b["),
      ...sequences(APPLICATION_KEYS, "\x1bO"),
      ...Object.entries({ ...OTHER_STRINGS, setaf: colourCapability(3), setab: colourCapability(4) }),
    ]),
  };
}
