// From a view to the layers that are painted: the background's own, and then its pictures in order.

const SMALL_VERTICES = 100;
const DIM_ALPHA = 0.3;
const MOST_ADDED = 25; // edges between members that a small picture of partitions still shows
const UNUSED_LENGTH = 2; // times the tree's length on screen; more than that would bury the tree

/**
 * A vertex's place in the graph's arrays, or −1 if it is not drawn.
 * @param {GraphData} graph
 * @param {number} v
 */
export function indexOf({ drawn }, v) {
  if (!drawn) return v;
  let [low, high] = [0, drawn.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (drawn[middle] < v) low = middle + 1;
    else high = middle;
  }
  return drawn[low] === v ? low : -1;
}

/**
 * The inverse of `indexOf`.
 * @param {GraphData} graph
 * @param {number} index
 */
export function vertexAt({ drawn }, index) {
  return drawn ? drawn[index] : index;
}

/** @param {TreeData} tree @param {number} u @param {number} v */
export function inTree({ parent }, u, v) {
  return parent[u] === v || parent[v] === u;
}

/** @param {View} view @param {Style} style @returns {Model} */
export function modelOf(view, style) {
  const { graph, tree, colouring, k } = view;
  const background = style.backgrounds[view.background];
  const small = Boolean(view.points) && (graph.names.length <= SMALL_VERTICES || view.editing);
  const place = new Int32Array(graph.names.length).fill(2 ** 31 - 1);
  for (let i = 0; i < tree.order.length; i++) place[tree.order[i]] = i;
  const scale =
    colouring.scales[view.colour] ??
    (small && !background.small_scale ? null : colouring.scales[background.scale]) ??
    null;
  const added = [];
  const { tails, heads } = graph;
  for (let e = 0; e < (background.members ? tails.length : 0); e++) {
    if (place[tails[e]] < k && place[heads[e]] < k && !inTree(tree, tails[e], heads[e]))
      added.push(tails[e], heads[e]);
  }
  /** @type {Model} */
  const model = {
    view,
    background,
    small,
    place,
    scale,
    added: background.partitions && (!small || added.length > 2 * MOST_ADDED) ? [] : added,
    groups: !scale && (background.partitions || view.groupNames?.length) ? colouring.groups : null,
    showsUnusedEdges: small || (Boolean(view.points) && unusedEdgesAreShort(view)),
    layers: null,
  };
  model.layers = merge(
    [backgroundPicture(model), ...view.pictures.map((one) => indexed(one, graph))],
    style,
    place.length,
  );
  if (!small) model.layers.strokes = model.layers.strokes.filter(([role]) => !style.strokes[role].band);
  else
    model.layers.strokes.sort(([a], [b]) => Number(!style.strokes[a].band) - Number(!style.strokes[b].band));
  return model;
}

/** @param {View} view */
function unusedEdgesAreShort({ graph: { tails, heads }, tree, points }) {
  let [used, unused] = [0, 0];
  for (let e = 0; e < tails.length; e += 1 + (tails.length >> 13)) {
    const [u, v] = [tails[e], heads[e]];
    const length = Math.hypot(2 * (points[2 * u] - points[2 * v]), points[2 * u + 1] - points[2 * v + 1]);
    if (inTree(tree, u, v)) used += length;
    else unused += length;
  }
  return unused > 0 && unused <= UNUSED_LENGTH * used;
}

/** @typedef {Partial<Omit<Picture, "strokes">> & { strokes?: Layers["strokes"] }} Layer */

/**
 * The background as marks and strokes. A large graph's lines come from its arrays instead.
 * @param {Model} model
 * @returns {Layer}
 */
function backgroundPicture({ view: { graph, tree, k, rootRole }, background, small, scale, groups, added }) {
  /** @type {Layer} */
  const picture = { strokes: [], marks: [] };
  const [root, children] = [tree.order[0], tree.order.subarray(1)];
  if (small && background.partitions && groups) {
    /** @type {Map<number, number[]>} */
    const bands = new Map();
    tree.order.forEach((v, i) =>
      bands.set(groups[v], [...(bands.get(groups[v]) ?? []), i < k ? v : tree.parent[v], v]),
    );
    for (const [group, ends] of bands) picture.strokes.push(["partition", ends, group]);
  }
  if (small) {
    picture.strokes.push([background.edges, [...graph.tails].flatMap((u, e) => [u, graph.heads[e]])]);
    if (background.tree) picture.strokes.push(["tree", [...children].flatMap((v) => [tree.parent[v], v])]);
    picture.strokes.push(["added", added]);
  }
  const role = scale ? "member_on_scale" : background.partitions ? "anchor" : "member";
  if (background.members) picture.marks.push([role, children.subarray(0, k - 1)]);
  if (background.tree) picture.marks.push([rootRole ?? "current", [root]]);
  return picture;
}

/**
 * A picture without the vertices that are not drawn. A path runs on past them.
 * @param {Partial<Picture>} picture
 * @param {GraphData} graph
 * @returns {Layer}
 */
export function indexed(picture, graph) {
  if (!graph.drawn) return picture;
  const at = (/** @type {number} */ v) => indexOf(graph, v);
  const drawn = (/** @type {Iterable<number>} */ vertices) =>
    [...(vertices ?? [])].map(at).filter((v) => v >= 0);
  /** @type {(notes?: Picture["notes"]) => Picture["notes"]} */
  const noted = (notes) => notes?.flatMap(([v, note]) => (at(v) < 0 ? [] : [[at(v), note]]));
  const lines = (/** @type {ArrayLike<number>} */ ends) => {
    const found = [];
    for (let i = 0, from = -1; i < ends.length; i += 2) {
      if (ends[i] !== ends[i - 1]) from = at(ends[i]);
      const to = at(ends[i + 1]);
      if (to >= 0 && from >= 0) found.push(from, to);
      if (to >= 0) from = to;
    }
    return found;
  };
  return {
    ...picture,
    strokes: picture.strokes?.map(([role, ends]) => [role, lines(ends)]),
    marks: picture.marks?.map(([role, vertices]) => [role, drawn(vertices)]),
    notes: noted(picture.notes),
    short_notes: noted(picture.short_notes),
    tags: picture.tags?.flatMap(([u, v, note]) => (at(u) < 0 || at(v) < 0 ? [] : [[at(u), at(v), note]])),
    subject: drawn(picture.subject),
  };
}

/**
 * Later marks override the properties that they name, and later notes win.
 * @param {Layer[]} pictures
 * @param {Style} style
 * @param {number} n
 * @returns {Layers}
 */
export function merge(pictures, style, n) {
  /** @type {MarkLook[]} */
  let looks = [{}];
  const lookOf = new Uint16Array(n);
  /** @type {Map<string, number[]>} for each role, the look that each earlier look turns into */
  const changes = new Map();
  const markRoles = new Set();
  for (const picture of pictures) {
    if (picture.dim) {
      looks = looks.map((look) => (look.priority > 1 ? look : { ...look, alpha: DIM_ALPHA }));
      changes.clear();
    }
    for (const [role, vertices] of picture.marks ?? []) {
      if (vertices.length) markRoles.add(role);
      const change = changes.get(role) ?? changes.set(role, []).get(role);
      for (const v of vertices)
        lookOf[v] = change[lookOf[v]] ??= looks.push({ ...looks[lookOf[v]], ...style.marks[role] }) - 1;
    }
  }
  const notes = new Map();
  for (const picture of pictures.toReversed()) {
    for (const [v, note] of picture.notes ?? []) if (!notes.has(v)) notes.set(v, note);
  }
  const framed = pictures.findLast((picture) => picture.subject?.length);
  const shortened = pictures.findLast((picture) => picture.short_notes?.length);
  return {
    looks,
    lookOf,
    notes,
    shortNotes: new Map(shortened?.short_notes ?? []),
    shortKey: shortened?.short_key ?? [],
    markRoles: [...markRoles],
    strokes: pictures.flatMap((picture) => picture.strokes ?? []).filter(([, ends]) => ends.length),
    tags: pictures.flatMap((picture) => picture.tags ?? []),
    key: pictures.findLast((picture) => picture.key?.length)?.key ?? [],
    dim: pictures.some((picture) => picture.dim),
    subject: [...(framed?.subject ?? [])],
    subjectTitle: framed?.subject_title ?? "",
  };
}
