export function main(): never {
  throw new Error("the shell is not built yet");
}
