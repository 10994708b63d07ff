import type { ComponentChildren, VNode } from 'preact';

interface TableProps {
  label: string;
  head: ComponentChildren[];
  rows: ComponentChildren[][];
  testId?: string;
}

/** A table that scrolls sideways on a narrow screen. */
export function Table({ label, head, rows, testId }: TableProps): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <section class="table" aria-label={label} tabIndex={0}>
      <table data-testid={testId}>
        <thead>
          <tr>{head.map((cell, column) => (cell === '' ? <td key={column} /> : <th key={column}>{cell}</th>))}</tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
