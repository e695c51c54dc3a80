// Into logarithmic axes and out of them.
import { type Resolved, resolve, type Scene } from "#page";
import { placeKnots } from "./edits.js";

/** Which axes are logarithmic, in a form to compare. */
export const scalesOf = (resolved?: Resolved): string => String([resolved?.logX, resolved?.logY]);

/** After an edit that changes the scales in force, knots by hand stay where they were. What was typed for the old scales goes. */
export function onNewScales(before: Scene, edited: Scene): Scene {
  const [was, is] = [resolve(before), resolve(edited)];
  if (scalesOf(was) === scalesOf(is)) return edited;
  const { knots, ends, tolI, tolII } = edited;
  const free = { start: { ...ends.start, slope: null }, end: { ...ends.end, slope: null } };
  const tolerances = was.logY === is.logY ? {} : { tolI: { ...tolI, value: null }, tolII: { ...tolII, value: null } };
  const scene = { ...edited, ...tolerances, ends: free };
  if (was.logX === is.logX || knots.placement !== "custom") return scene;
  const moved = knots.interior.map((knot) => (is.logX ? Math.log10(knot) : 10 ** knot));
  return placeKnots(scene, moved.filter(Number.isFinite));
}
