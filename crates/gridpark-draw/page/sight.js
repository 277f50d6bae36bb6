// What a robot can and cannot see.

/** @import { Look, Moment, RecordingData, Xy } from "./recording.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Surface } from "./surface.js" */
import { nodeKey } from "./recording.js";

/**
 * The moment of a Look, with only the robots that its snapshot lists.
 * @param {Moment} moment
 * @param {Look} look
 * @param {number} robot
 * @returns {Moment}
 */
export function asSeen(moment, [, , , , , seen], robot) {
  const own = moment.robots.find(({ index }) => index === robot);
  if (!seen || !own) return moment;
  const counts = new Map();
  for (const [at] of seen) counts.set(nodeKey(at), (counts.get(nodeKey(at)) ?? 0) + 1);
  const others = seen.map(([at, light]) => {
    return {
      ...own,
      index: -1,
      at,
      pending: 0,
      post: null,
      light: own.light === null ? null : light,
    };
  });
  return { ...moment, robots: [own, ...others], counts };
}

/**
 * Covers the nodes that are out of range of `from`.
 * @param {Pen} pen
 * @param {Surface} surface
 * @param {RecordingData} data
 * @param {Xy} from
 * @param {number} opacity
 */
export function veilOutOfRange(pen, surface, { range, extent }, [x, y], opacity) {
  if (range === null || range > 2 * (extent.max[0] - extent.min[0] + extent.max[1] - extent.min[1]))
    return;
  const rows = Array.from({ length: 2 * range + 1 }, (_, row) => row - range);
  /** @type {(side: number) => Xy[]} */
  const stairs = (side) =>
    rows.flatMap((dy) => {
      const across = x + side * (range - Math.abs(dy) + 0.5);
      return [-0.5, 0.5].map((half) => surface.spot([across, y + side * (dy + half)]));
    });
  const edge = [...stairs(1), ...stairs(-1)];
  pen.used.add("range");
  pen.line(edge).context.closePath();
  pen.context.rect(0, 0, surface.width, surface.height);
  pen.context.globalAlpha = opacity;
  pen.dip("grid").fill("evenodd");
  pen.context.globalAlpha = 1;
  pen.line([...edge, edge[0]]).finish(null, "ink", 0.02);
}
