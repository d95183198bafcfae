// A run as a flat list of steps. The player is a cursor over it.

const SHORTCUT_STEPS = "effects"; // a cursor's name for the fine steps of "shortcuts", as in workspace/model.py
/**
 * The phases that a name may open, best first. Not every iteration has "outward" and "routes".
 * @type {Record<string, string[]>}
 */
const STAND_INS = {
  [SHORTCUT_STEPS]: ["shortcuts"],
  outward: ["outward", "dense"],
  routes: ["routes", "shortcuts"],
};

/** @param {PhaseData[]} phases @param {boolean} fine */
export function phasesOf(phases, fine) {
  return phases.filter((phase) => fine || !phase.fine_only);
}

/** @param {RunData} run @param {boolean} fine @returns {Step[]} */
export function stepsOf(run, fine) {
  const steps = run.scenes.flatMap(({ phases }, iteration) =>
    phasesOf(phases, fine).flatMap(({ phase, frame, steps: siblings, fine_frame: early }) => {
      /** @type {Step[]} */
      const own = [
        ...(fine ? siblings : []).map((one, substep) => ({
          iteration,
          phase,
          substep,
          frame: one,
          siblings,
        })),
        { iteration, phase, substep: null, frame: (fine && early) || frame },
      ];
      own[0].question = frame.question;
      return own;
    }),
  );
  return [...steps, { iteration: run.result_iteration, phase: "result", substep: null, frame: run.result }];
}

/**
 * A step's place as links and files spell it. `indexAt` reads it.
 * @param {Step} step
 */
export function placeOf({ iteration, phase, substep }) {
  return { iteration, phase: phase === "shortcuts" && substep !== null ? SHORTCUT_STEPS : phase, substep };
}

/**
 * The step at a cursor, or the nearest one that the run has.
 * @param {Step[]} steps
 * @param {{ iteration: number, phase: string, substep?: number | null }} cursor
 */
export function indexAt(steps, { iteration, phase, substep = null }) {
  if (phase === "result") return steps.length - 1;
  const names = [...(STAND_INS[phase] ?? [phase]), "decision"]; // An iteration may have only its decision.
  const fitting = steps.filter((step) => names.includes(step.phase) && step.iteration <= iteration);
  const latest = steps.filter((step) => step.iteration === fitting.at(-1)?.iteration);
  const shown = names.find((name) => latest.some((step) => step.phase === name));
  const own = latest.filter((step) => step.phase === shown);
  return Math.max(0, steps.indexOf(own.find((step) => step.substep === substep) ?? own.at(-1)));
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
