/** What the user has asked of the terminal's settings. */

export const terminalSettings = {
  /** `ttyctl -f`: the changes that commands make to them are taken back. */
  frozen: false,
};
