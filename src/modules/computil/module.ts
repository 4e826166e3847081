/** zsh/computil: the parsers and bookkeeping behind the completion system's utility functions. */
import type { Module } from "../module.ts";
import { comparguments, forgetArguments } from "./arguments/comparguments.ts";
import { compgroups } from "./compgroups.ts";
import { compquote } from "./compquote.ts";
import { compdescribe, forgetDescriptions } from "./describe/compdescribe.ts";
import { compfiles } from "./files/compfiles.ts";
import { comptags, comptry, forgetTags } from "./tags.ts";
import { compvalues, forgetValues } from "./values/compvalues.ts";

export const computil: Module = {
  builtins: { comparguments, compdescribe, compfiles, compgroups, compquote, comptags, comptry, compvalues },
  tearDown() {
    forgetArguments();
    forgetDescriptions();
    forgetTags();
    forgetValues();
  },
};
