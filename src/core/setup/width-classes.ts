/** The classes of PIANC's tables. */
export const MANOEUVRABILITIES = ['good', 'moderate', 'poor'] as const;
export const HAZARDS = ['low', 'medium', 'high'] as const;
export const AIDS = ['excellent', 'good', 'moderate', 'moderate-poor-visibility'] as const;
export const SURFACES = ['smooth-soft', 'smooth-hard', 'rough-hard'] as const;
export const EDGES = ['sloping', 'steep'] as const;

export const LANE_TERMS = [
  'basic',
  'speed',
  'crossWind',
  'crossCurrent',
  'alongCurrent',
  'waves',
  'aids',
  'bottom',
  'depth',
  'cargo',
] as const;
export const WIDTH_TERMS = [...LANE_TERMS, 'bank', 'passing', 'traffic'] as const;
export type WidthTerm = (typeof WIDTH_TERMS)[number];
