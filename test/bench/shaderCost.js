// Tables of shader cost. A draw is { shader, size, share, costs }, and `costs` holds { cost, loops } by GPU name.
import { fixed, percent, tableOf } from "./tables.js";

const DIGITS = { cycles: 2, instructions: 0 };

/** What these draws cost for each pixel of the picture. */
export function costPerPixel(draws, gpu) {
  return draws.reduce((sum, { share, costs }) => sum + share * costs[gpu].cost, 0);
}

/** `frames` holds each contender's draws, and `gpus` is a list of { name, unit }. */
export function costTable(title, frames, gpus) {
  const cells = {};
  for (const { name: gpu, unit } of gpus) {
    const text = (draws) => fixed(costPerPixel(draws, gpu), DIGITS[unit]);
    cells[`${gpu} ${unit}`] = (name) => `${text(frames[name])} (${text(frames[name].slice(-1))})`;
  }

  if (frames.PlayCanvas) {
    const ratio = (name, gpu) => fixed(costPerPixel(frames[name], gpu) / costPerPixel(frames.PlayCanvas, gpu));
    cells["Over PlayCanvas"] = (name) => gpus.map((gpu) => ratio(name, gpu.name)).join(" / ");
  }
  return tableOf(title, Object.keys(frames), cells);
}

export function costByPassTable(title, draws, gpus) {
  // One more digit keeps the small passes from reading as zero.
  const weighed = (some, { name, unit }) => fixed(costPerPixel(some, name), DIGITS[unit] + 1);
  const own = ({ costs }, { name, unit }) => fixed(costs[name].cost, DIGITS[unit]);
  const rows = draws.map((draw, index) => [
    String(index + 1),
    draw.shader ?? "",
    draw.size,
    percent(draw.share),
    ...gpus.map((gpu) => `${weighed([draw], gpu)} (${own(draw, gpu)})`),
    gpus.map(({ name }) => draw.costs[name].loops).join(" / "),
  ]);
  return {
    title,
    columns: ["Pass", "Shader", "Target", "Share", ...gpus.map(({ name, unit }) => `${name} ${unit}`), "Loops"],
    rows: [...rows, ["All", "", "", "", ...gpus.map((gpu) => weighed(draws, gpu)), ""]],
  };
}
