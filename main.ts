import { main } from "./src/cli/main.ts";
import { Sandbox } from "./src/cli/permissions/sandbox.ts";

main(Sandbox);
