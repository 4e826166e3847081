// The entry for running from source. The executable's is tools/build/launcher.js.
import { main } from "./src/cli/main.ts";
import { preloadDeferredFiles } from "./src/sys/preloading.ts";
import { keepSignalsFromRuntimeThreads } from "./src/sys/runtime-threads.ts";

await preloadDeferredFiles();
keepSignalsFromRuntimeThreads();
main();
