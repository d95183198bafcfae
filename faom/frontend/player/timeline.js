// A run as a flat list of steps. The player is a cursor over it.

/** @param {RunData} run @param {boolean} fine @returns {Step[]} */
export function stepsOf(run, fine) {
  /** @type {Step[]} */
  const steps = run.scenes.flatMap(({ phases }, iteration) =>
    phases.flatMap(({ phase, frame, steps: siblings }) => [
      ...(fine ? siblings : []).map((one, substep) => ({ iteration, phase, substep, frame: one, siblings })),
      /** @type {Step} */ ({ iteration, phase, substep: null, frame }),
    ]),
  );
  return [...steps, { iteration: run.result_iteration, phase: "result", substep: null, frame: run.result }];
}

/**
 * The step at a cursor, or the nearest one that the run has.
 * @param {Step[]} steps
 * @param {{ iteration: number, phase: string, substep?: number | null }} cursor
 */
export function indexAt(steps, { iteration, phase, substep = null }) {
  if (phase === "result") return steps.length - 1;
  const fitting = steps.filter((step) => step.phase === phase && step.iteration <= iteration);
  const latest = fitting.filter((step) => step.iteration === fitting.at(-1).iteration);
  return Math.max(0, steps.indexOf(latest.find((step) => step.substep === substep) ?? latest.at(-1)));
}

/**
 * Pictures to paint, bottom first: what the fine steps so far have left, and the frame's own.
 * @param {Step} step
 * @param {Frame} frame
 * @returns {Partial<Picture>[]}
 */
export function picturesOf(step, frame) {
  const trails = frame.trail ? step.siblings.slice(0, step.substep + 1).map((one) => one.trail) : [];
  return [...trails, frame.picture];
}
