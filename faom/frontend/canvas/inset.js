// On a map the k-nearest set is a speck, so a pane at the right shows it close up.

import { paintView } from "./small.js";

export const CLOSE_UP_SHARE = 0.44; // of the canvas's width

// Where the pane lies and what it magnifies, or null once the main camera is near enough.
export function closeUpOf(points, camera, unit) {
  const near = points.map((point) => camera.toScreen(...point));
  const ends = (axis) => [Math.min, Math.max].map((end) => end(...near.map((spot) => spot[axis])));
  const [[left, right], [top, bottom]] = [ends("x"), ends("y")];
  const [x, y] = [camera.width * (1 - CLOSE_UP_SHARE), 28 * unit];
  const [width, height] = [camera.width - x - 8, camera.height - y - 8];
  const zoom = 0.78 * Math.min(width / (right - left), height / (bottom - top));
  const centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
  return zoom > 2 && zoom < Infinity ? { x, y, width, height, zoom, centre } : null;
}

// Returns where the vertices went within the pane.
export function paintCloseUp(pen, view, points, camera, { x, y, width, height, zoom, centre }) {
  const { ctx } = pen;
  const toScreen = (...point) => {
    const far = camera.toScreen(...point);
    return { x: width / 2 + (far.x - centre.x) * zoom, y: height / 2 + (far.y - centre.y) * zoom };
  };
  ctx.save();
  ctx.setLineDash([]);
  Object.assign(ctx, { strokeStyle: pen.ink, fillStyle: pen.paper, lineWidth: 1, globalAlpha: 0.5 });
  const [w, h] = [Math.max(width / zoom, 24), Math.max(height / zoom, 24)];
  ctx.beginPath();
  ctx.rect(centre.x - w / 2, centre.y - h / 2, w, h);
  ctx.rect(x, y, width, height);
  for (const side of [0, 1]) {
    ctx.moveTo(centre.x + w / 2, centre.y + (side - 0.5) * h);
    ctx.lineTo(x, y + side * height);
  }
  ctx.stroke();
  ctx.translate(x, y);
  ctx.globalAlpha = 1;
  ctx.beginPath();
  ctx.rect(0.5, 0.5, width - 1, height - 1);
  ctx.fill();
  ctx.clip();
  const { spots } = paintView(pen, view, points, { width, height, toScreen, spacing: camera.spacing * zoom });
  ctx.restore();
  return spots;
}
