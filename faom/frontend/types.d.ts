// Types that only the browser's code uses. Those of the server's messages are in messages.d.ts.

declare const vis: any;
declare const Plotly: any;

type Point = { x: number; y: number };
type Box = { left: number; right: number; top: number; bottom: number };
type Rgb = number[];

/** A context with the theme. `unit` is the text's size ÷ 14, and `ratio` is device pixels a CSS pixel. */
interface Painter {
  ctx: CanvasRenderingContext2D;
  style: Style;
  unit: number;
  ratio: number;
  text: string;
  page: string;
  font: string;
  /** Whether the picture is for a back row, which needs larger type and darker lines. */
  projected?: boolean;
  /** Whether it paints a file, which is worth more time than the screen. */
  saving?: boolean;
}

/** What a figure is asked to show. Vertices are the graph's own numbers. */
interface View {
  graph: GraphData;
  tree: TreeData;
  /** Positions in the unit square, or null for the radial layout. */
  points: Float32Array | null;
  k: number;
  colouring: Colouring;
  background: string;
  pictures: Partial<Picture>[];
  /** The words beside the picture. The vertices that they name are labelled first. */
  sentence?: string;
  /** A key of `colouring.scales` that replaces the background's own colours. */
  colour?: string;
  /** Names for `colouring.groups`, where those are not partitions. */
  groupNames?: [string, number][];
  /** Where the user put vertices, by name. */
  placed?: Record<string, [number, number]>;
  /** The role of the tree's root, if it is not the current vertex. */
  rootRole?: string;
  lengths?: boolean;
  /** Whether a small graph's vertices show their weights. */
  weights?: boolean;
  editing?: boolean;
  /** Whether the inset lies in a corner of a map, and only while the subject is too small to see. */
  insetInCorner?: boolean;
  /** If set, the camera frames the pictures' subject each time that this value changes. */
  zoomKey?: string;
}

/** A view's pictures as one. Vertices are places in the graph's arrays. */
interface Layers {
  looks: MarkLook[];
  /** Each vertex's place in `looks`. */
  lookOf: Uint16Array;
  markRoles: string[];
  strokes: [role: string, ends: ArrayLike<number>, group?: number][];
  notes: Map<number, [string, string][]>;
  tags: [number, number, [string, string][]][];
  key: [string, string][];
  shortNotes: Layers["notes"];
  shortKey: Layers["key"];
  dim: boolean;
  subject: number[];
  subjectTitle: string;
}

/** A view, made ready to paint. */
interface Model {
  view: View;
  background: Background;
  layers: Layers;
  /** Whether each vertex is a marker with room for its name, and not a dot among many. */
  small: boolean;
  /** Each vertex's place in the settle order. */
  place: Int32Array;
  scale: ColourScale | null;
  groups: Uint8Array | null;
  /** The ends of the edges between members that the tree lacks. */
  added: number[];
  showsUnusedEdges: boolean;
}

/** Positions, x and y in turn, in a plane 2 wide and 1 high. `stretch` is set for the radial layout.
 * `tallness` is how far a small graph's y is stretched. */
interface Geometry {
  xy: Float32Array;
  stretch: number | null;
  tallness: number;
  gliding?: boolean;
}

/** A rectangle of the canvas. The plane's point (x, y) is at (x0 + scale·x, y0 + scale·y) within it. */
interface Pane {
  x: number;
  y: number;
  width: number;
  height: number;
  scale: number;
  x0: number;
  y0: number;
  /** Whether the user has zoomed in, and so wants every name that has room. */
  zoomed?: boolean;
}

interface Marker extends Point {
  v: number;
  name: string;
  look: MarkLook;
  r: number;
  /** How far the shape and its ring extend. */
  reach: number;
  /** The directions of the lines that meet it. */
  angles: number[];
}

/** x and y are the centre. `v` is the vertex that it belongs to, if it does not lie on an edge. */
interface Label extends Point {
  w: number;
  h: number;
  text?: string;
  v?: number;
  /** The two ends of the line that joins it to its vertex. */
  leader?: Point[];
}

/** Where things went in one pane. */
interface Painted {
  pane: Pane;
  x: Float32Array;
  y: Float32Array;
  markers: Map<number, Marker>;
  labels: Label[];
  /** The markers that have their name inside. */
  named?: Marker[];
  /** Whether the labels have the short notes. */
  short?: boolean;
  /** The weights of a small graph. */
  badges?: Label[];
  /** The points of the line between two vertices. */
  course: (u: number, v: number, bend?: number) => Point[];
}

/** A vertex or an edge under the pointer. The edge is a place in the graph's arrays. */
type Target = { vertex?: number; edge?: number };

interface LegendEntry {
  text: string;
  sample: (painter: Painter, x: number, y: number) => void;
  /** Whether it is drawn only under the pointer, and so never in a saved image. */
  needsPointer?: boolean;
  /** The sample's width, in units. */
  width?: number;
}

/** A picture or a chart that can be saved. `width` and `height` are its size on the screen. */
interface Savable {
  /** The file's, without an extension. */
  name: string;
  theme: Painter;
  width: number;
  height: number;
  leastHeight?: number;
  sentence?: string;
  footer: string;
  /** Absent if `paint` draws its own. */
  legend?: LegendEntry[];
  /** What the picture's notes mean, at its longest. `paint` returns what they mean as painted. */
  key?: [string, string][];
  /** Says what part of an SVG is pixels, if any turns out to be. */
  pixelNote?: string;
  paint: (painter: Painter, width: number, height: number, legend: boolean) => any;
}

/** The size is the whole image's. A PNG has `scale` times as many pixels a side. */
interface SaveChoices {
  format: "svg" | "png";
  scale: number;
  width: number;
  height: number;
  sentence: boolean;
  legend: boolean;
  footer: boolean;
  white: boolean;
}

/** The part of a page that the server mounts. */
interface Widget {
  host: HTMLElement;
  /** Takes the server's state, and its payloads by name. Optional ones may still be missing. */
  load(state: any, payloads: Record<string, any>): void;
  /** The state that goes to the server with each report. */
  snapshot(): object;
  /** Called when the widget returns to a page, and when a link is about to take it off. */
  attached?(): void;
  leaving?(): void;
}

/** A widget's way to the server. An exported file has none. */
interface Server {
  report(soon: boolean): void;
  ask(event: Unnumbered<ClientEvent>): void;
}
type Unnumbered<T> = T extends unknown ? Omit<T, "serial"> : never;

/** One place in the player's timeline. `siblings` are the fine steps of its phase. */
interface Step {
  iteration: number;
  phase: string;
  substep: number | null;
  frame: Frame;
  siblings?: Frame[];
  /** What predict mode asks before it. Only the first step of a phase has one. */
  question?: Question | null;
}

/** What the bridge component leaves for the library. */
interface Delivery {
  data: Uint8Array;
  parentElement: ShadowRoot;
  setStateValue: (name: string, value: unknown) => void;
}
interface TabDelivery extends Delivery {
  setTriggerValue: (name: string, value: unknown) => void;
}
declare var faomInbox: {
  deliveries: Delivery[];
  read?: () => void;
  /** What tab.js keeps between messages: the last occasion of each kind of job, and its way to the server. */
  tab?: { done: Record<string, string>; queue: Promise<unknown>; delivery?: TabDelivery };
};
