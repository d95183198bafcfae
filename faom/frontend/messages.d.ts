// Generated from messages.py by `python -m tests.frontend.declarations`.

interface Answer {
  text: string;
  right: boolean;
  reason: string;
  vertex: number | null;
}

interface Assets {
  markup: Record<"player" | "explorer" | "viewer", string>;
  style: Style;
}

interface Background {
  edges: string;
  tree: boolean;
  members: boolean;
  partitions: boolean;
  scale: string | null;
  small_scale: boolean;
  rings: boolean;
}

interface BoundsData {
  vertices: Int32Array;
  bars: number;
  bar_width: number;
  top_share: number;
  least_cost: number | null;
  costs: Float64Array | null;
  note: string;
}

interface ChartToSave {
  container: string;
  button: string;
  name: string;
  sentence: string;
  footer: string;
}

interface ColourScale {
  title: string;
  low: string;
  high: string;
  levels: Uint8Array;
}

interface Colouring {
  groups: Uint8Array | null;
  scales: Record<string, ColourScale>;
}

interface CopyContent {
  session: string;
  serial: number;
  entry: CopyEntry;
  content: Uint8Array;
}

interface CopyEntry {
  id: string;
  work: string;
  title: string;
  vertices: number;
  edges: number;
  settings: Record<string, string>;
  listed: boolean;
}

interface Cursor {
  iteration: number;
  phase: string;
  substep: number | null;
  vertex: number | null;
  route: number | null;
}

interface CursorFields {
  iteration: number;
  phase: string;
  substep: number | null;
  vertex: number | null;
  route: number | null;
}

interface Detail {
  heading: string;
  label: string;
  frame: Frame;
}

interface DrawnEvent {
  type: "drawn";
  serial: number;
}

interface EditEvent {
  type: "edit";
  serial: number;
  edit: Record<string, any>;
}

interface EditingStatus {
  allowed: boolean;
  edited: boolean;
  begin: boolean;
  undo: boolean;
  redo: boolean;
  message: string;
  cut_off_vertices: Array<[string, number]>;
  cut_off_edges: Array<[string, string, number]>;
}

interface Explanation {
  summary: string;
  sums: Array<Sum>;
  frames: Record<string, Frame>;
  details: Array<Detail>;
}

interface ExplorerPayloads {
  graph: GraphData;
  tree: TreeData;
  layout: Layout;
  bounds: BoundsData;
  stops: Array<Stop>;
}

interface ExplorerReport {
  graph: string;
  start: number;
  k: number;
  colour: string;
  bars: Array<[number, number]>;
  rows: Array<number>;
}

interface ExplorerState {
  graph: string;
  start: number;
  k: number;
  ks: Array<number>;
  colour: string;
  colours: Record<string, string>;
  positions: Record<string, [number, number]>;
  settings: Record<string, string>;
}

interface Export {
  markup: string;
  style: Style;
  state: PlayerState;
  payloads: PlayerPayloads;
}

interface FetchedCopy {
  id: string;
  settings: Record<string, string>;
  content: string | null;
}

interface FindEvent {
  type: "find";
  serial: number;
  name: string;
}

interface Frame {
  line: string;
  sentence: string;
  background: string;
  picture: Picture;
  table: FrameTable | null;
  trail: Picture | null;
  question: Question | null;
  request: [string, string] | null;
  chart: boolean;
  tree: number | null;
  faded: number | null;
}

interface FrameTable {
  columns: Array<string>;
  rows: Array<[number, Array<string>]>;
  caption: string;
  working: Array<string>;
  lit: number | null;
}

interface GapData {
  best: number;
  lower: number;
  best_text: string;
  lower_text: string;
}

interface GraphData {
  names: Array<string>;
  weights: Float64Array;
  tails: Int32Array;
  heads: Int32Array;
  lengths: Float64Array | null;
  drawn: Int32Array | null;
  caveat: string;
}

interface Layout {
  name: string;
  points: Array<Float32Array>;
}

interface LessonEvent {
  type: "lesson";
  serial: number;
  place: [number, number] | null;
}

interface LessonPage {
  lesson: number;
  page: number;
  pages: number;
  title: string;
  text: string;
  next_title: string;
  left: boolean;
}

interface MarkLook {
  legend?: string;
  shape?: string;
  fill?: string;
  ring?: string;
  alpha?: number;
  dash?: Array<number>;
  priority?: number;
}

interface Mount {
  kind: "player" | "explorer" | "viewer";
  name: string;
  state: PlayerState | ExplorerState | ViewerState;
  payloads: Record<string, string>;
  optional_payloads: Record<string, string>;
  handled: number;
}

interface NumberKey {
  value: number;
  tolerance: number;
  working: string;
  slips: Array<Slip>;
}

interface PageFrame {
  iteration: number;
  phase: string;
  title: string;
  frame: Frame | null;
  question: Question | null;
}

interface Panel {
  background: string;
  picture: Picture;
  caption: string;
  file_name: string;
  k: number;
  colouring: Colouring;
  group_names: Array<[string, number]>;
  sentence: string;
  weights: boolean;
}

interface Payload {
  id: string;
  value: any;
}

interface PhaseData {
  phase: string;
  frame: Frame;
  steps: Array<Frame>;
  fine_frame: Frame | null;
  fine_only: boolean;
}

interface Picture {
  strokes: Array<[string, Array<number> | Int32Array]>;
  marks: Array<[string, Array<number> | Int32Array]>;
  notes: Array<[number, Array<[string, string]>]>;
  tags: Array<[number, number, Array<[string, string]>]>;
  key: Array<[string, string]>;
  short_notes: Array<[number, Array<[string, string]>]>;
  short_key: Array<[string, string]>;
  dim: boolean;
  subject: Array<number> | Int32Array;
  subject_title: string;
}

interface PicturePayloads {
  graph: GraphData;
  tree: TreeData;
  layout: Layout;
}

interface PlayerPayloads {
  graph: GraphData;
  layouts: Record<string, Layout>;
  trees: Record<number, TreeData>;
  colourings: Record<number, Colouring>;
  run: RunData;
  explanations: Record<string, Explanation>;
}

interface PlayerReport {
  cursor_version: number;
  cursor: CursorFields;
  fine: boolean;
  layout: string;
  extent: string;
  colour: string;
  positions: Record<string, [number, number]>;
}

interface PlayerState {
  graph: string;
  cursor_version: number;
  cursor: Cursor;
  fine: boolean;
  layout: string;
  extent: string;
  colour: string;
  positions: Record<string, [number, number]>;
  layouts: Record<string, string>;
  colours: Record<string, string>;
  settings: string;
  notice: string;
  editing: EditingStatus | null;
  awaits_drawing: boolean;
  lesson: LessonPage | null;
  page: PageFrame | null;
}

interface Question {
  prompt: string;
  background: string;
  picture: Picture;
  choices: Array<Answer>;
  table: FrameTable | null;
  key: NumberKey | null;
}

interface RunData {
  k: number;
  titles: Record<string, string>;
  pseudocode: Record<string, string>;
  fine: boolean;
  scenes: Array<SceneData>;
  result_iteration: number;
  result: Frame;
  ruled_out_at: Int32Array | null;
}

interface SceneData {
  name: string;
  cost: number;
  cost_text: string;
  rejected: boolean;
  phases: Array<PhaseData>;
  gap: GapData | null;
  heading: string;
}

interface Slip {
  value: number;
  reason: string;
}

interface Stop {
  k: number;
  colouring: Colouring;
  picture: Picture;
  sentence: string;
  finding: string;
  unseen: Array<string>;
  candidate: number | null;
  candidate_cost: number | null;
  shares: Float32Array;
  bins: Int16Array;
  bounds: Float64Array | null;
}

interface StrokeLook {
  legend?: string;
  colour?: string;
  alpha?: number;
  width?: number;
  dash?: Array<number>;
  band?: boolean;
  arrow?: boolean;
  cross?: boolean;
  bend?: number;
}

interface Style {
  strokes: Record<string, StrokeLook>;
  marks: Record<string, MarkLook>;
  backgrounds: Record<string, Background>;
  colours: Record<string, string>;
  groups: Array<string>;
  scale_on_light: Array<string>;
  scale_on_dark: Array<string>;
}

interface Sum {
  title: string;
  colour: string;
  formula: string;
  words: string;
}

interface TabState {
  session: string;
  entry: CopyEntry | null;
  wanted: string;
  request: number;
  clearings: number;
}

interface TreeData {
  order: Int32Array;
  parent: Int32Array;
  distance: Float32Array;
  thickness: Uint8Array;
  radius: Float32Array;
  angle: Float32Array;
  sector_widths: Float32Array;
  rings: Array<[number, string]>;
}

interface VertexEvent {
  type: "start" | "click";
  serial: number;
  vertex: number;
}

interface ViewerState {
  graph: string;
  panels: Array<Panel>;
  positions: Record<string, [number, number]>;
  height: string;
  clickable: boolean;
}

interface WidgetReport {
  serial: number;
  state: any;
  events: Array<LessonEvent | EditEvent | VertexEvent | WorkEvent | FindEvent | DrawnEvent>;
}

interface WorkEvent {
  type: "work";
  serial: number;
  work: string;
}

type ClientEvent = LessonEvent | EditEvent | VertexEvent | WorkEvent | FindEvent | DrawnEvent;
