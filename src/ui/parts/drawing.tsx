import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Scale } from '../../core/base/drawing.ts';

export interface Size {
  width: number;
  height: number;
}

/** An SVG that fills its box and is drawn in pixels, so that its text stays one size. */
export function Drawing({ label, children }: { label: string; children(size: Size): ComponentChildren }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size | null>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([entry]) => entry && setSize({ width: entry.contentRect.width, height: entry.contentRect.height }),
    );
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div class="drawing" ref={box}>
      {size && size.width > 0 && (
        <svg role="img" aria-label={label} viewBox={`0 0 ${size.width} ${size.height}`}>
          <defs>
            <pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
              <path d="M3 0V6" class="thin" />
            </pattern>
          </defs>
          {children(size)}
        </svg>
      )}
    </div>
  );
}

/** The part of a drawing's width that a text needs, at its 12 px. */
export function widthOf(text: string): number {
  return text.length * 6.6;
}

interface AxisProps {
  values: number[];
  at: Scale;
  /** Where the grid lines start and end. The labels stand at the start. */
  across: [number, number];
  text?(value: number): string;
}

export function LeftAxis({ values, at, across: [left, right], text = String }: AxisProps): VNode {
  return (
    <g class="axis">
      {values.map((value) => (
        <g key={value}>
          <path d={`M${left} ${at(value)}H${right}`} />
          <text x={left - 4} y={at(value) + 4} text-anchor="end">
            {text(value)}
          </text>
        </g>
      ))}
    </g>
  );
}

export function BottomAxis({ values, at, across: [bottom, top], text = String }: AxisProps): VNode {
  return (
    <g class="axis">
      {values.map((value) => (
        <g key={value}>
          <path d={`M${at(value)} ${bottom}V${top}`} />
          <text x={at(value)} y={bottom + 14} text-anchor="middle">
            {text(value)}
          </text>
        </g>
      ))}
    </g>
  );
}
