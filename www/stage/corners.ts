import type { Scene } from "#page";
import type { Camera } from "./camera.js";

/** Pixels from a marker's centre to the tips of the outline round it. */
const REACH = 12;

/** Draws a second diamond round each marker that is a corner. */
export function paintCorners({ corners = [], shape }: Scene, camera: Camera): void {
  const context = camera.canvas.getContext("2d");
  if (!context || shape === "surface" || corners.length === 0) return;
  const density = camera.canvas.width / camera.canvas.clientWidth;
  context.save();
  context.setTransform(density, 0, 0, density, 0, 0);
  context.beginPath();
  for (const at of Array.from(corners, (corner) => camera.pixelOf(corner))) {
    if (!at) continue;
    context.moveTo(at.x - REACH, at.y);
    context.lineTo(at.x, at.y - REACH);
    context.lineTo(at.x + REACH, at.y);
    context.lineTo(at.x, at.y + REACH);
    context.closePath();
  }
  Object.assign(context, { lineWidth: 1.5, strokeStyle: getComputedStyle(camera.canvas).getPropertyValue("--keep") });
  context.stroke();
  context.restore();
}
