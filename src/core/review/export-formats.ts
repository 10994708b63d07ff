/** The forms that a transit can be exported in, each with the ending of its file's name. */
export const EXPORT_ENDINGS = {
  bundle: 'keelwatch',
  csv: 'csv',
  geojson: 'geojson',
  html: 'html',
  nmea: 'nmea',
} as const;
export type ExportFormat = keyof typeof EXPORT_ENDINGS;
export const EXPORT_FORMATS = Object.keys(EXPORT_ENDINGS) as [ExportFormat, ...ExportFormat[]];

/** Opens the raw NMEA of a simulated transit, so that it is still one when it is replayed. */
export const SIMULATION_MARK = '# SIMULATED by Keelwatch: no ship sent these sentences';
