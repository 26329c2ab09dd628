import type { JSX } from "preact";

/** For the lines of a drawing to name in `marker-end`. Its size is in pixels, however thick they are. */
export function ArrowHead({ id, size }: { id: string; size: number }): JSX.Element {
  return (
    <marker
      id={id}
      viewBox="0 0 8 8"
      refX={7.5}
      refY={4}
      markerWidth={size}
      markerHeight={size}
      markerUnits="userSpaceOnUse"
      orient="auto"
    >
      <path d="M0 0.5 8 4 0 7.5z" />
    </marker>
  );
}
