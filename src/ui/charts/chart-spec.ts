// A chart as plain data, apart from whatever draws it.

export interface Datum {
  x: number;
  /** NaN breaks a line. */
  y: number;
  /** Half the length of an error bar. */
  spread?: number | null;
}

export interface Series {
  /** Empty for a series that the legend leaves out. */
  label: string;
  /** An index into the palette, which also picks the marker; null for a grey guide. */
  colour: number | null;
  /** `area` and `bars` shade the shape that their data outline; `bars` does so more firmly. */
  style: 'points' | 'joined' | 'line' | 'bold' | 'dashed' | 'area' | 'bars';
  data: Datum[];
}

export interface Axis {
  /** With its unit. */
  title: string;
  fromZero?: boolean;
  /** Ends the axis at the data, not at a round number. */
  tight?: boolean;
  whole?: boolean;
  logarithmic?: boolean;
  most?: number;
}

export interface ChartSpec {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
}
