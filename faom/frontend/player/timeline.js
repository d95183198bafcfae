// A run as a flat list of steps. The player is a cursor over it.

export function stepsOf(run, fine) {
  const steps = run.iterations.flatMap(({ phases }, iteration) =>
    phases.flatMap(({ phase, frame, steps: small }) => [
      ...(fine ? small : []).map((one, substep) => ({ iteration, phase, substep, frame: one, small })),
      { iteration, phase, substep: null, frame },
    ]),
  );
  return [...steps, { ...run.result, phase: "result", substep: null }];
}

// The step at a cursor, or the nearest one that the run has.
export function indexAt(steps, { iteration, phase, substep }) {
  if (phase === "result") return steps.length - 1;
  const fitting = steps.filter((step) => step.phase === phase && step.iteration <= iteration);
  const latest = fitting.filter((step) => step.iteration === fitting.at(-1).iteration);
  return Math.max(0, steps.indexOf(latest.find((step) => step.substep === substep) ?? latest.at(-1)));
}

// Pictures to paint, bottom first: the background, what earlier fine steps left, and the frame's own.
export function picturesOf(scene, step, frame) {
  const left = frame.lasting ? step.small.slice(0, step.substep + 1).map((one) => one.lasting) : [];
  return [scene.backgrounds[frame.background], ...left, frame.picture];
}

export function merged(pictures, style) {
  const all = (layer) => pictures.flatMap((picture) => picture[layer] ?? []);
  const looks = new Map();
  for (const [role, vertices, group] of all("marks")) {
    const look = { ...style.marks[role] };
    if (group !== null) look.fill = style.groups[group % style.groups.length];
    for (const v of vertices) looks.set(v, { ...looks.get(v), ...look });
  }
  const notes = new Map();
  for (const picture of pictures.toReversed()) {
    for (const [v, note] of picture.notes ?? []) if (!notes.has(v)) notes.set(v, note);
  }
  return {
    looks,
    notes,
    marks: all("marks"),
    strokes: all("strokes"),
    tags: all("tags"),
    halos: all("halos"),
    key: pictures.findLast((picture) => picture.key)?.key,
    regions: pictures.some((picture) => picture.regions),
  };
}
