/** How a widget bears on the state that outlasts it. */
export enum Trait {
  None = 0,
  /** A removable suffix is not removed before it runs. */
  KeepsSuffix = 1 << 0,
  /** Menu completion and its listing stay valid, and a suffix stays removable. */
  KeepsMenu = 1 << 1,
  /** The column that vertical moves aim for is remembered. */
  KeepsColumn = 1 << 2,
  /** After a vi operator, it selects whole lines. */
  MovesByLines = 1 << 3,
  /** What the next widget kills is joined to what it killed. */
  Kills = 1 << 4,
  /** `yank-pop` may follow it, and pastes before or after the cursor. */
  YanksBefore = 1 << 5,
  YanksAfter = 1 << 6,
  /** The next widget sees the traits of the one before it. */
  Transparent = 1 << 7,
  /** It waits for a movement, so a longer key sequence has no time limit. */
  ViOperator = 1 << 8,
  /** `zle -C` accepts it as a model. */
  Completes = 1 << 9,
  /** A call by `zle` leaves `LASTWIDGET` alone. */
  NeverLast = 1 << 10,

  Yanks = YanksBefore | YanksAfter,
  KeepsCompletion = KeepsSuffix | KeepsMenu,
  KeepsAll = KeepsCompletion | KeepsColumn,
}
