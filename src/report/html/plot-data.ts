/** What a page's scripts in `templates/report` are given to draw. */

export interface Series {
  readonly label: string;
  readonly points: readonly (readonly [x: number, y: number])[];
  readonly look?: "marked" | "dashed";
}

export interface ChartAxis {
  readonly label: string;
  readonly log?: boolean;
  readonly domain?: readonly [number, number];
  readonly ticks?: readonly (readonly [value: number, text: string])[];
  /** A value at which a line is drawn across the chart. */
  readonly rule?: number;
}

export interface Chart {
  readonly kind: "chart";
  /** Names the saved file. */
  readonly name: string;
  readonly caption: string;
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  /** One unit is as long on both axes, whose domains must then be given. */
  readonly isToScale?: boolean;
  readonly series: readonly Series[];
}

export interface PackedField {
  readonly name: string;
  /** The least and the largest finite value in each frame. */
  readonly ranges: readonly (readonly [number, number])[];
  /** Base64 of 16-bit little-endian steps through each frame's range; 65535 marks a value that is not finite. */
  readonly codes: string;
}

export interface SolutionPlots {
  readonly kind: "solution";
  readonly shape: "interval" | "rectangle" | "mesh";
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly triangles: readonly number[];
  /** Whether the triangles are the mesh's own, and few enough to draw. */
  readonly showsEdges: boolean;
  readonly times: readonly number[];
  readonly fields: readonly PackedField[];
}

export type PlotData = Chart | SolutionPlots;
