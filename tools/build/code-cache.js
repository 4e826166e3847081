// usage: code-cache.js compile|adopt PREFIX...
//
// `compile` runs under V8's --no-lazy, and writes PREFIX.cache with the byte code of every function in
// PREFIX.source. V8 refuses a cache made under other flags, so `adopt`, which runs under the executable's
// own, stamps it with their hash. Laziness decides when byte code is made, and not what it is.
import { Script } from "node:vm";

const FLAG_HASH = { start: 12, end: 16 };
const [step, ...prefixes] = Deno.args;

for (const prefix of prefixes) {
  const source = Deno.readTextFileSync(`${prefix}.source`);
  const path = `${prefix}.cache`;
  if (step === "compile") {
    Deno.writeFileSync(path, new Script(source).createCachedData());
    continue;
  }
  const cachedData = Deno.readFileSync(path);
  cachedData.set(new Script("").createCachedData().subarray(FLAG_HASH.start, FLAG_HASH.end), FLAG_HASH.start);
  if (new Script(source, { cachedData }).cachedDataRejected) throw new Error(`V8 rejects ${path}`);
  Deno.writeFileSync(path, cachedData);
}
