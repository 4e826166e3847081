/** zsh/nearcolor: hexadecimal triplets select the palette's colour that looks most like them. */
import { palette } from "../expand/prompt/colours.ts";
import { terminalDescription } from "../state/terminfo.ts";
import type { Module } from "./module.ts";

type Triple = readonly [number, number, number];

/** The first sixteen colours differ between terminals. A cube of `levels` follows them, and then `greys`. */
const FIRST_PREDICTABLE = 16;
const PALETTES: Readonly<Record<number, { levels: number[]; greys: number[] }>> = {
  88: { levels: [0, 139, 205, 255], greys: [46, 92, 115, 139, 162, 185, 208, 231] },
  256: { levels: [0, 95, 135, 175, 215, 255], greys: Array.from({ length: 24 }, (_, step) => 8 + 10 * step) },
};

/** The rows of sRGB's matrix into CIE XYZ, each with the coordinate of daylight white. */
const TO_XYZ: readonly [weights: Triple, white: number][] = [
  [[0.4124, 0.3576, 0.1805], 0.95047],
  [[0.2126, 0.7152, 0.0722], 1],
  [[0.0193, 0.1192, 0.9505], 1.08883],
];

const linear = (level: number): number => level > 0.04045 ? ((level + 0.055) / 1.055) ** 2.4 : level / 12.92;
const perceived = (ratio: number): number => ratio > 0.008856 ? Math.cbrt(ratio) : 7.787 * ratio + 4 / 29;

/** In CIELAB, the distance between two colours is how different they look. */
function toLab(colour: Triple): Triple {
  const light = colour.map((level) => linear(level / 255));
  const [x, y, z] = TO_XYZ.map(([weights, white]) =>
    perceived(weights.reduce((sum, weight, channel) => sum + weight * light[channel], 0) / white)
  );
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

const candidates: Record<number, Triple[]> = {};

function candidatesOf(count: number): Triple[] {
  const { levels, greys } = PALETTES[count];
  return candidates[count] ??= [
    ...levels.flatMap((red) => levels.flatMap((green) => levels.map((blue) => toLab([red, green, blue])))),
    ...greys.map((grey) => toLab([grey, grey, grey])),
  ];
}

function nearestIndex(rgb: number): number | undefined {
  const count = terminalDescription()?.numbers.get("colors") ?? 0;
  if (!(count in PALETTES)) return undefined;
  const [lightness, a, b] = toLab([rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff]);
  const distances = candidatesOf(count).map((lab) => Math.hypot(lab[0] - lightness, lab[1] - a, lab[2] - b));
  return FIRST_PREDICTABLE + distances.indexOf(Math.min(...distances));
}

export const nearcolor: Module = {
  setUp: () => void (palette.approximate = nearestIndex),
  tearDown: () => void (palette.approximate = undefined),
};
