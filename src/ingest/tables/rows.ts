/** One row of a table, with its line in the file. */
export interface Row {
  line: number;
  cells: string[];
}
