/** Generators of shell text. Nothing that they make can start a command or write a file. */
import fc from "fast-check";

const oneOf = (text) => fc.constantFrom(...text.split(" ").map((piece) => piece.replaceAll("␣", " ")));
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => typeof part === "string" ? fc.constant(part) : part)).map((all) =>
    all.join("")
  );
const maybe = (part, odds = 2) => fc.oneof({ arbitrary: fc.constant(""), weight: odds }, part);
const several = (part, maxLength, separator = "") =>
  fc.array(part, { minLength: 1, maxLength }).map((all) => all.join(separator));

/** Pieces in any order, to see that a parser survives them. */
export const soup = (pieces, maxLength = 12) => several(oneOf(pieces), maxLength);

export const VALUES =
  `s='a b  c' w=' a b ' p=/u/lib.x/f.tar.gz c=x::y: e= n=-3 u='é日x' a=(b10 a2 '' 'c d' a2) o=(one) z=(); typeset -A h=(k v j 'w x'); set -- 1 '' 'p q'`;

const name = oneOf("s w p c e n u a a o z h @ * 1 2 none");
const subscript = oneOf(
  "[1] [2] [-1] [9] [2,3] [2,-2] [3,1] [@] [*] [k] [(r)a*] [(i)a*] [(I)a*] [(R)*2] [(w)2] [(ws.:.)-1] [(ie)a2] [2][1]",
);
const flag = oneOf(
  "@ @ o O u n i U L C q qq q- Q k v j:,: s.:. s:␣: f F z M l:4: r:3::-: c w A V b S B N I:2: a",
);
const pattern = oneOf("a* *a ? *. [a-c] ␣ / x:: * $e é");
const operand = oneOf(`x a␣b "" $a "$a[@]" $s "$s" $z $w ~ {1,2}`);

export const expansion = fc.letrec((again) => ({
  operation: fc.oneof(
    joined(oneOf(":- - :+ +"), operand),
    joined(oneOf("# ## % %% :#"), pattern),
    joined(oneOf("/ // /# /%"), pattern.filter((text) => text !== "/"), oneOf("/ /_ /a␣b")),
    oneOf(":h :t :r :e :u :|o :*a :^o :^^o :1 :1:2 :␣-2 :s/a/b/ :q :t2"),
  ),
  braced: joined(
    "${",
    maybe(joined("(", several(flag, 2), ")"), 1),
    maybe(oneOf("= ^ #"), 4),
    fc.oneof({ maxDepth: 2 }, name, name, again("braced")),
    maybe(subscript),
    maybe(again("operation"), 1),
    "}",
  ),
  word: fc.oneof(again("braced"), joined('"', again("braced"), '"'), joined("x", again("braced"), "y")),
})).word;

export const arithmetic = fc.letrec((again) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    oneOf("0 1 2 7 63 4294967296 9007199254740993 9223372036854775807 0x1f 2.5 1e10 n $n $#s #s"),
    joined(oneOf("-␣ ! ~"), again("expression")),
    joined("(", again("expression"), ")"),
    joined(
      again("expression"),
      oneOf("␣+␣ ␣-␣ ␣*␣ ␣/␣ ␣%␣ ␣<<␣ ␣>>␣ ␣&␣ ␣|␣ ␣^␣ ␣<␣ ␣==␣ ␣&&␣ ␣||␣ ␣^^␣"),
      again("expression"),
    ),
  ),
})).expression;

export const patternMatch = joined(
  "[[ ",
  soup("a b ab 1 12 . é", 4),
  " = ",
  fc.letrec((again) => ({
    pattern: several(
      fc.oneof(
        { maxDepth: 2 },
        oneOf("a b . * ? [ab] [^a] <1-12> a# b## [[:digit:]] (#i)A é"),
        joined("(", again("pattern"), oneOf("| ~"), again("pattern"), ")"),
        joined("(^", again("pattern"), ")"),
      ),
      3,
    ),
  })).pattern,
  " ]]",
);

/** Only ever parsed. */
export const commandSoup = several(
  oneOf(
    `a b=1 c=( x ) ( { } ; ; ; \n \n & && || | |& ! if then elif else fi for in do done while case esac ;; function␣g␣() f() () [[ ]] = -n (( )) ` +
      `> 2>&1 <<E E <<< $( \${x} "a␣b" 'c' " \` \\ time␣a repeat always select typeset coproc #`,
  ),
  14,
  " ",
);

const variable = oneOf("s e n a z h i x none");
const element = oneOf("a[1] a[i] a[-1] a[7] z[i+1] h[k] h[$i] s[2] x[i]");
const cell = fc.oneof(variable, variable, element);
const number = oneOf("0 1 2 -1 63 2.5 4294967296 9007199254740991 9223372036854775807 i $i $#a $?");
const sum = joined(
  fc.oneof(number, cell),
  maybe(
    joined(oneOf("␣+␣ ␣-␣ ␣*␣ ␣/␣ ␣%␣ ␣<<␣ ␣>>␣ ␣&␣ ␣<␣ ␣==␣ ␣&&␣ ␣||␣ ␣**␣"), fc.oneof(number, cell)),
    1,
  ),
);
const word = fc.oneof(
  oneOf(`1 07 ab "" a* $i $1 $# $? "$@" $*`),
  joined("$", cell),
  joined('"$', cell, '"'),
  joined("$#", variable),
  joined("$((", sum, "))"),
  joined("p${", cell, oneOf("} :-d} #?} %%b*} //a/b} :1:2}")),
  expansion,
);
const test = fc.oneof(
  joined("[[ ", word, oneOf("␣=␣ ␣!=␣ ␣<␣ ␣-eq␣ ␣-lt␣"), word, " ]]"),
  joined("[[ ", oneOf("-n␣ -z␣ !␣"), word, " ]]"),
  joined("[ ", word, oneOf("␣=␣ ␣!=␣ ␣-eq␣ ␣-gt␣"), word, " ]"),
  joined("(( ", sum, " ))"),
);
const change = fc.oneof(
  joined(cell, oneOf("= +="), word),
  joined(variable, oneOf("=( +=("), several(word, 2, " "), ")"),
  joined("(( ", cell, fc.oneof(oneOf("++ --"), joined(oneOf("= += *= /= |="), " ", sum)), " ))"),
  joined(
    oneOf("local unset integer float typeset␣-Z3 typeset␣-U typeset␣-u readonly"),
    " ",
    oneOf("s n a x"),
  ),
  joined("setopt ", oneOf("ksharrays shwordsplit nounset forcefloat rcexpandparam errreturn nomultibyte")),
  oneOf("shift IFS=: break continue return␣3 false"),
);

/** Builtins alone, which change types and options under code that has run. `passes` ends loops that share `j`. */
export const loopBody = fc.letrec((again) => ({
  list: several(again("command"), 3, "; "),
  command: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(change, change, test, joined("show ", word)),
    joined("(( i == 3 )) && ", change),
    joined(maybe(fc.constant("! ")), test, oneOf("␣&&␣ ␣||␣"), change),
    joined("if ", test, "; then ", again("list"), "; else ", again("list"), "; fi"),
    joined("case ", word, " in (a*|1) ", again("list"), oneOf(";; ;& ;|"), " (?) ", change, ";; esac"),
    joined(oneOf("repeat␣2 for␣x␣in␣1␣b for␣((j=0;j<2&&++passes<50;j++))"), "; do ", again("list"), "; done"),
    joined("() { ", again("list"), " } ", word),
  ),
})).list;
