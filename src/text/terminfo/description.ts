/** What a terminal can do, and the compiled form in which term(5) stores that. */
import { type CapabilityName, FLAG_NAMES, NUMBER_NAMES, STRING_NAMES } from "./names.ts";

/** Capabilities by their terminfo names. One that the terminal lacks is absent. */
export interface TerminalDescription {
  readonly flags: ReadonlySet<string>;
  readonly numbers: ReadonlyMap<string, number>;
  readonly strings: ReadonlyMap<string, string>;
}

/** The bytes in each number, by the file's magic number. */
const NUMBER_SIZES: Readonly<Record<number, number>> = { 0o432: 2, 0o1036: 4 };

/** The values of one section, in the order of their names. A negative one is absent or cancelled. */
interface Section {
  readonly flags: readonly number[];
  readonly numbers: readonly number[];
  readonly strings: readonly (string | undefined)[];
}

class FileReader {
  offset = 0;

  constructor(private readonly content: string) {}

  /** Signed and little-endian. All but single bytes start at an even offset. */
  integers(count: number, size: number): number[] {
    if (size > 1) this.offset += this.offset & 1;
    const values: number[] = [];
    for (; values.length < count; this.offset += size) {
      let value = 0;
      for (let byte = 0; byte < size; byte++) {
        value |= this.content.charCodeAt(this.offset + byte) << 8 * byte;
      }
      values.push(value << 32 - 8 * size >> 32 - 8 * size);
    }
    return values;
  }

  bytes(count: number): string {
    return this.content.slice(this.offset, this.offset += count);
  }
}

function stringAt(table: string, offset: number): string | undefined {
  return offset < 0 ? undefined : table.slice(offset, table.indexOf("\0", offset));
}

/** The section of capabilities that carry their own names, which follow the last value in its table. */
function readExtensions(file: FileReader, numberSize: number): [Section, string[][]] {
  const [flagCount, numberCount, stringCount, , tableSize] = file.integers(5, 2);
  const flags = file.integers(flagCount, 1);
  const numbers = file.integers(numberCount, numberSize);
  const valueOffsets = file.integers(stringCount, 2);
  const nameOffsets = [flagCount, numberCount, stringCount].map((count) => file.integers(count, 2));
  const table = file.bytes(tableSize);
  const lastValue = Math.max(-1, ...valueOffsets);
  const nameTable = lastValue < 0 ? table : table.slice(table.indexOf("\0", lastValue) + 1);
  return [
    { flags, numbers, strings: valueOffsets.map((offset) => stringAt(table, offset)) },
    nameOffsets.map((offsets) => offsets.map((offset) => stringAt(nameTable, offset) ?? "")),
  ];
}

/** `undefined` if `content` is not a compiled description. */
export function parseDescription(content: string): TerminalDescription | undefined {
  const file = new FileReader(content);
  const [magic, namesSize, flagCount, numberCount, stringCount, tableSize] = file.integers(6, 2);
  const numberSize = NUMBER_SIZES[magic];
  if (numberSize === undefined) return undefined;
  file.bytes(namesSize);
  const flags = file.integers(flagCount, 1);
  const numbers = file.integers(numberCount, numberSize);
  const offsets = file.integers(stringCount, 2);
  const table = file.bytes(tableSize);
  if (file.offset > content.length) return undefined;
  const terminfoNames = (names: readonly CapabilityName[]): string[] => names.map((name) => name.terminfo);
  return describe([
    [
      { flags, numbers, strings: offsets.map((offset) => stringAt(table, offset)) },
      [FLAG_NAMES, NUMBER_NAMES, STRING_NAMES].map(terminfoNames),
    ],
    readExtensions(file, numberSize),
  ]);
}

function describe(sections: readonly [Section, string[][]][]): TerminalDescription {
  const flags = new Set<string>();
  const numbers = new Map<string, number>();
  const strings = new Map<string, string>();
  for (const [section, [flagNames, numberNames, stringNames]] of sections) {
    for (const [index, name] of flagNames.entries()) if (section.flags[index] === 1) flags.add(name);
    for (const [index, name] of numberNames.entries()) {
      if (section.numbers[index] >= 0) numbers.set(name, section.numbers[index]);
    }
    for (const [index, name] of stringNames.entries()) {
      const value = section.strings[index];
      if (value !== undefined) strings.set(name, value);
    }
  }
  return { flags, numbers, strings };
}
