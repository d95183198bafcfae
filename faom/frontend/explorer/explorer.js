// The Bounds page: one slider moves the picture and the chart, over stops that Python has worked out.

import { cleared, painterFor } from "../canvas/colours.js";
import { Figure } from "../canvas/figure.js";
import { legendElements, markEntry, strokeEntry } from "../canvas/legend.js";
import { attachMarkup, button, element, formatNumber, oncePerFrame, options, refill } from "../dom.js";
import { askToSave } from "../saving/dialog.js";
import { saveFigure } from "../saving/figure.js";
import { BOUNDS, rule } from "./axes.js";
import { Histogram } from "./histogram.js";
import { Rows } from "./rows.js";
import { THUMB, paintStrip, tickedStops } from "./strip.js";

const PLAY_MS = 450; // a stop

/** @implements {Widget} */
export class Explorer {
  host = element("div", { className: "faom-explorer" });
  /** @type {ExplorerState} */
  state;
  /** @type {ExplorerPayloads} */
  data;
  /** One for each of `state.ks`, once it has come. @type {(Stop | undefined)[]} */
  stops = [];
  k = 0;
  kind = "histogram";
  colour = "auto";
  /** @type {[bound: number, bar: number][]} */
  bars = [];
  /** The vertices whose rows are selected. @type {number[]} */
  rows = [];
  /** @type {Histogram | Rows} */
  chart;
  /** The box being dragged over the chart. @type {Box | null} */
  #brush = null;
  /** @type {ReturnType<typeof setTimeout> | null} */
  #playing = null;
  render = oncePerFrame(() => this.#draw());
  #returned = true;
  #drawnGraph = "";

  /** @param {string} markup @param {Style} style @param {Server} server */
  constructor(markup, style, server) {
    this.style = style;
    this.server = server;
    Object.assign(this.host, { explorer: this });
    const parts = (this.parts = attachMarkup(this.host, markup));
    this.figure = new Figure(parts.figure, style, {
      click: ({ vertex }) => vertex !== undefined && server.ask({ type: "click", vertex }),
    });
    const savePicture = () => this.stop && saveFigure(this.figure, this.#texts("graph", this.stop.sentence));
    this.figure.tools.append(parts.colour, button("Save image", savePicture, { className: "save" }));
    parts.k.oninput = () => this.#slide(parts.k.valueAsNumber);
    parts.k.onchange = () => server.report(false);
    parts.strip.onclick = (/** @type {MouseEvent} */ { offsetX }) => {
      this.#slide(
        Math.round(((offsetX - THUMB / 2) / (parts.strip.clientWidth - THUMB)) * (this.stops.length - 1)),
      );
      server.report(false);
    };
    parts.play.onclick = () => {
      if (!this.#playing && this.index === this.stops.length - 1) this.k = this.state.ks[0];
      this.#play(!this.#playing);
      this.render();
    };
    parts.colour.onchange = () => this.#set({ colour: parts.colour.value });
    for (const kind of parts.kinds.children)
      kind.onclick = () => this.#set({ kind: kind.value, bars: [], rows: [] });
    parts.save.onclick = () => this.stop && this.#saveChart();
    this.#wireBrush();
    new ResizeObserver(() => this.state && this.render()).observe(parts.scroller);
  }

  get index() {
    return this.state.ks.indexOf(this.k);
  }

  get stop() {
    return this.stops[this.index];
  }

  /** @param {ExplorerState} state @param {any} payloads */
  load(state, payloads) {
    const another = state.graph !== this.state?.graph;
    if (another) {
      this.kind = payloads.bounds.costs ? "rows" : "histogram";
      this.figure.resetCamera();
    }
    if (payloads.bounds !== this.data?.bounds) [this.bars, this.rows] = [[], []];
    if (another || this.#returned || !state.ks.includes(this.k))
      [this.k, this.colour] = [state.k, state.colour];
    [this.state, this.data, this.#returned] = [state, payloads, false];
    /** @type {Stop[]} */
    const arrived = Object.values(payloads).filter(Array.isArray).flat();
    this.stops = state.ks.map((k) => arrived.find((stop) => stop.k === k));
    this.render();
  }

  /** @returns {ExplorerReport} */
  snapshot() {
    return {
      graph: this.state.graph,
      start: this.state.start,
      k: this.k,
      colour: this.colour,
      bars: this.bars,
      rows: this.rows,
    };
  }

  attached() {
    this.#returned = true;
  }

  leaving() {
    if (this.#playing) this.#play(false);
  }

  /** The vertices in the selected bars or rows, at this k. */
  selected() {
    if (!this.bars.length) return this.rows;
    const { vertices, bars } = this.data.bounds;
    const chosen = new Uint8Array(BOUNDS.length * (bars + 1));
    for (const [bound, bar] of this.bars) chosen[bound * (bars + 1) + bar] = 1;
    const { bins } = this.stop;
    return [...vertices].filter((_, i) =>
      BOUNDS.some((_, bound) => chosen[bound * (bars + 1) + bins[bound * vertices.length + i]]),
    );
  }

  #draw() {
    if (!this.host.isConnected) return;
    this.#renderSlider();
    this.parts.figure.ariaBusy = this.parts.scroller.ariaBusy = String(!this.stop);
    if (!this.stop) {
      this.parts.sentence.textContent = `The bounds at k = ${this.k} are not worked out yet.`;
      return;
    }
    const selected = this.selected();
    this.#renderPicture(selected);
    this.#renderChart(selected);
    Object.assign(this.host.dataset, { ready: true, k: this.k, complete: this.stops.every(Boolean) });
  }

  /** @param {Partial<Explorer>} changes */
  #set(changes) {
    Object.assign(this, changes);
    this.render();
    this.server.report(true);
  }

  /** @param {number} index */
  #slide(index) {
    if (this.#playing) this.#play(false);
    this.k = this.state.ks[Math.max(0, Math.min(this.stops.length - 1, index))];
    this.render();
  }

  /** @param {boolean} on */
  #play(on) {
    clearTimeout(this.#playing);
    const playing = on && this.index < this.stops.length - 1 && this.host.isConnected;
    const next = () => {
      if (this.stops[this.index + 1]) this.k = this.state.ks[this.index + 1];
      this.render();
      this.#play(true);
    };
    this.#playing = playing ? setTimeout(next, Math.min(2, 28 / this.stops.length) * PLAY_MS) : null;
    this.parts.play.ariaLabel = playing ? "Pause" : "Play";
    if (!playing) this.server.report(false);
  }

  #renderSlider() {
    const {
      parts,
      state: { ks },
      k,
      index,
    } = this;
    Object.assign(parts.k, { max: ks.length - 1, value: index, ariaValueText: String(k) });
    parts.value.textContent = `k = ${formatNumber(k)}`;
    const { clientWidth: width, clientHeight: height } = parts.strip;
    refill(parts.ticks, [ks.join(), width], () =>
      tickedStops(ks, width).map((i) =>
        element("span", { style: `left: ${(100 * i) / Math.max(ks.length - 1, 1)}%` }, ks[i]),
      ),
    );
    paintStrip(
      cleared(parts.strip, parts.explorer, this.style),
      this.data.bounds,
      this.stops,
      index,
      width,
      height,
    );
  }

  /** @param {number[]} selected */
  #renderPicture(selected) {
    const {
      parts,
      stop,
      state,
      k,
      colour,
      data: { graph, tree, layout },
    } = this;
    /** @type {Partial<Picture>[]} */
    const pictures = [stop.picture, { dim: selected.length > 0, marks: [["selected", selected]] }];
    const view = {
      graph,
      tree,
      k,
      colour,
      pictures,
      colouring: stop.colouring,
      points: layout.points[0] ?? null,
      placed: state.positions,
    };
    this.figure.show(
      {
        ...view,
        background: "partitions",
        rootRole: "start",
        insetInCorner: true,
        lengths: Boolean(graph.lengths),
      },
      state.graph === this.#drawnGraph,
    );
    this.#drawnGraph = state.graph;
    refill(parts.colour, [], () => options(state.colours));
    parts.colour.value = colour;
    parts.sentence.textContent = stop.sentence;
  }

  /** @param {number[]} selected */
  #renderChart(selected) {
    const {
      parts,
      stop,
      kind,
      data: { bounds },
    } = this;
    for (const one of parts.kinds.children)
      Object.assign(one, { ariaPressed: one.value === kind, hidden: one.value === "rows" && !bounds.costs });
    refill(parts.finding, [stop], () =>
      stop.finding.split("**").map((text, i) => (i % 2 ? element("b", {}, text) : text)),
    );
    const theme = painterFor(parts.explorer, this.style);
    refill(parts.key, [kind, theme.text, theme.unit], () => legendElements(this.#legend(), [], theme));
    const count = `${formatNumber(selected.length)} ${selected.length === 1 ? "vertex" : "vertices"}`;
    const hint = `${bounds.note} Click or drag over ${kind === "rows" ? "rows" : "bars"} to light their vertices.`;
    parts.selection.classList.toggle("sample", Boolean(bounds.note));
    parts.selection.textContent =
      this.bars.length || this.rows.length ? `${count} lit in the picture, and listed below.` : hint;

    const { clientWidth: width, clientHeight: height } = parts.scroller;
    const chart = this.#chartOf(stop, width, height, theme.unit);
    this.chart = chart;
    parts.chart.style.height = chart instanceof Rows && chart.height > height ? `${chart.height}px` : "";
    const painter = cleared(parts.chart, parts.explorer, this.style);
    this.#paintChart(painter, chart);
    if (!this.#brush) return;
    const { left, right, top, bottom } = this.#brush;
    for (const side of [
      [left, top, right, top],
      [left, bottom, right, bottom],
      [left, top, left, bottom],
      [right, top, right, bottom],
    ])
      rule(painter, side, painter.text, 1, [3, 3]);
  }

  /** @param {Stop} stop @param {number} width @param {number} height @param {number} unit */
  #chartOf(stop, width, height, unit) {
    const { bounds, graph } = this.data;
    return this.kind === "rows"
      ? new Rows(bounds, stop, graph.names, width, height, unit)
      : new Histogram(bounds, stop, this.kind === "cumulative", width, height, unit);
  }

  /** @param {Painter} painter @param {Histogram | Rows} chart */
  #paintChart(painter, chart) {
    if (chart instanceof Rows) chart.paint(painter, this.state.start, this.rows);
    else chart.paint(painter, this.bars);
  }

  #legend() {
    const bounds = BOUNDS.map((name) => markEntry({ legend: `${name} bound`, fill: name }));
    if (this.kind !== "rows") return bounds;
    /** @type {LegendEntry} */
    const cost = {
      text: "exact cost",
      sample: (painter, x, y) => rule(painter, [x, y - 8, x, y + 8], painter.text, 2),
      width: 14,
    };
    return [
      cost,
      ...bounds.toReversed(),
      strokeEntry({ legend: "the start's cost", colour: "v0", width: 2.2, dash: [3, 3] }),
    ];
  }

  #wireBrush() {
    /** @type {HTMLCanvasElement} */
    const canvas = this.parts.chart;
    canvas.onpointerdown = ({ offsetX: x0, offsetY: y0, pointerId }) => {
      const boxTo = (/** @type {PointerEvent} */ { offsetX: x, offsetY: y }) => ({
        left: Math.min(x0, x),
        right: Math.max(x0, x),
        top: Math.min(y0, y),
        bottom: Math.max(y0, y),
      });
      const end = () => {
        canvas.onpointermove = canvas.onpointerup = this.#brush = null;
        this.render();
      };
      canvas.setPointerCapture(pointerId);
      canvas.onpointercancel = end;
      canvas.onpointermove = (event) => {
        this.#brush = boxTo(event);
        this.render();
      };
      canvas.onpointerup = (event) => {
        const { chart } = this;
        const chosen =
          chart instanceof Rows
            ? { bars: [], rows: chart.verticesIn(boxTo(event)) }
            : { bars: chart.barsIn(boxTo(event)), rows: /** @type {number[]} */ ([]) };
        const again = JSON.stringify(chosen) === JSON.stringify({ bars: this.bars, rows: this.rows });
        this.#set(again ? { bars: [], rows: [] } : chosen);
        end();
      };
    };
  }

  /** A saved image's file name and texts. @param {string} what @param {string} sentence */
  #texts(what, sentence) {
    const settings = Object.entries({ ...this.state.settings, k: this.k });
    const name = [what, ...settings.map((pair) => pair.join("-"))].join("_").replace(/[^\w-]+/g, "-");
    const footer = settings
      .map(([key, value]) => (key === "graph" ? value : `${key} = ${value}`))
      .join(" · ");
    return { name: name.slice(0, 200), sentence, footer };
  }

  #saveChart() {
    const { parts, stop } = this;
    const lowest = this.#chartOf(stop, 0, 0, 1);
    askToSave(parts.explorer, {
      ...this.#texts(this.kind, parts.finding.textContent),
      theme: painterFor(parts.explorer, this.style),
      width: parts.chart.clientWidth,
      height: parts.chart.clientHeight,
      leastHeight: lowest instanceof Rows ? lowest.leastHeight : 0,
      legend: this.#legend(),
      paint: (painter, width, height) => this.#paintChart(painter, this.#chartOf(stop, width, height, 1)),
    });
  }
}
