const mali = (id) => ({ driver: "panfrost", env: { PAN_GPU_ID: id }, unit: "cycles", statistic: "cycles" });

/** `env` has the driver's shim pose as that GPU. `statistic` is Mesa's name for the figure that counts as its cost. */
export const GPUS = {
  "Mali-G57": mali("9093"),
  "Mali-G52": mali("7212"),
  "Adreno 660": {
    driver: "freedreno",
    env: { FD_GPU_ID: "660", FD_MESA_DEBUG: "shaderdb" },
    unit: "instructions",
    statistic: "inst",
  },
};

/** Reads the fragment shader's { cost, loops } from what the driver said while it linked, or else gives { error }. */
export function readCost(gpu, { linked, messages }) {
  if (!linked) return { error: `A program did not link for ${gpu}. ${messages.join(" ")}` };

  const report = messages.find((message) => /FRAG(MENT)? shader:/.test(message)) ?? "";
  const read = (statistic) => Number(new RegExp(`([\\d.]+) ${statistic}(,|$)`).exec(report)?.[1]);
  const cost = read(GPUS[gpu].statistic);
  if (Number.isNaN(cost)) return { error: `The compiler for ${gpu} reported no cost.` };
  return { cost, loops: read("loops") };
}
