import type { theme } from '../prefs.ts';

/** The chart's colours. Red is left to alarms and to red marks, and no-go water is hatched as well as tinted. */

export type Colour = readonly [number, number, number];

export interface Palette {
  land: Colour;
  dries: Colour;
  shoal: Colour;
  deep: Colour;
  unsurveyed: Colour;
  noGo: Colour;
  near: Colour;
  ink: Colour;
  ship: Colour;
  /** For a track that is under its margin. */
  breach: Colour;
  marks: Readonly<Record<string, Colour>>;
}

export const PALETTES: Readonly<Record<typeof theme.value, Palette>> = {
  day: {
    land: [214, 198, 156],
    dries: [150, 186, 140],
    shoal: [112, 172, 226],
    deep: [250, 253, 255],
    unsurveyed: [206, 206, 206],
    noGo: [122, 40, 130],
    near: [214, 168, 0],
    ink: [31, 31, 31],
    ship: [11, 92, 173],
    breach: [240, 110, 0],
    marks: { red: [205, 30, 45], green: [10, 140, 60], yellow: [240, 200, 0], white: [255, 255, 255] },
  },
  dusk: {
    land: [84, 75, 56],
    dries: [52, 78, 58],
    shoal: [36, 78, 118],
    deep: [14, 18, 24],
    unsurveyed: [58, 58, 58],
    noGo: [190, 120, 200],
    near: [205, 170, 40],
    ink: [233, 233, 233],
    ship: [125, 184, 242],
    breach: [250, 125, 0],
    marks: { red: [215, 70, 75], green: [70, 175, 100], yellow: [220, 195, 60], white: [220, 220, 220] },
  },
  night: {
    land: [34, 26, 15],
    dries: [16, 26, 16],
    shoal: [10, 22, 38],
    deep: [0, 0, 0],
    unsurveyed: [22, 20, 18],
    noGo: [96, 52, 92],
    near: [116, 98, 0],
    ink: [200, 140, 80],
    ship: [111, 154, 141],
    breach: [186, 90, 0],
    marks: { red: [150, 30, 30], green: [30, 110, 50], yellow: [137, 115, 0], white: [150, 130, 100] },
  },
};

export function css([red, green, blue]: Colour, opacity = 1): string {
  return `rgba(${red},${green},${blue},${opacity})`;
}
