export const DZSH_VERSION = "0.1.0";

/** The release of zsh whose language this is. Scripts test it to learn what they may use. */
export const ZSH_VERSION = "5.9";
