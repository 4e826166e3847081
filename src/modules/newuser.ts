/** zsh/newuser: loading it sets up a user who has no start-up files. dzsh never loads it unasked. */
import { evaluateCode } from "../exec/evaluate.ts";
import { sourceFile } from "../exec/source.ts";
import { currentEmulation } from "../state/options.ts";
import { getScalar } from "../state/values.ts";
import { stat } from "../sys/file-status.ts";
import type { Module } from "./module.ts";

const STARTUP_FILES = [".zshenv", ".zprofile", ".zshrc", ".zlogin"];

/** An administrator's replacement for the questionnaire. */
const SITE_SCRIPT = "/usr/local/share/zsh/newuser";

export const newuser: Module = {
  setUp() {
    const folder = getScalar("ZDOTDIR") ?? getScalar("HOME");
    if (currentEmulation() !== "zsh" || folder === undefined) return;
    if (STARTUP_FILES.some((name) => stat(`${folder}/${name}`))) return;
    if (stat(SITE_SCRIPT)) sourceFile(SITE_SCRIPT);
    else evaluateCode("builtin autoload -Uz zsh-newuser-install && zsh-newuser-install", "file");
  },
};
