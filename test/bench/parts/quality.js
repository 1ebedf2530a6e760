import { Image } from "../../support/image.js";
import { using, withSetup } from "../contenders/contender.js";
import { pick, ROSTER } from "../contenders/roster.js";
import { haloThroughMaterials } from "../contenders/throughMaterials.js";
import { measureBadPixel, measureDisc, measureSteadiness, SIZES, spreadOfLooks } from "../quality.js";
import { fixed, measureEach, percent, sizeAt, tableOf } from "../tables.js";

const LIGHTS = [2, 8, 30];
const LINE_STEPS = 8;

async function measureLook(run, create) {
  const at = ([width, height], measure) =>
    using(create, { backend: run.backend, width, height }, ({ haloOf }) => measure(haloOf, width, height));

  const sizes = run.sizes?.map((height) => [sizeAt(height).width, height]) ?? SIZES;
  const discs = [];
  for (const size of sizes) discs.push(await at(size, measureDisc));
  const main = run.sizes ? 0 : sizes.findIndex(([, height]) => height === 1080);
  const portrait = await at(sizes[main].toReversed(), measureDisc);

  return {
    ...discs[main],
    sameLook: spreadOfLooks(discs),
    portrait: spreadOfLooks([discs[main], portrait]),
    offset: Math.max(...discs.map(({ offset }) => offset)),
    ...(await at([960, 540], async (...args) => ({
      ...(await measureSteadiness(...args)),
      badPixel: await measureBadPixel(...args),
    }))),
  };
}

async function lookTable(title, run, contenders) {
  const looks = await measureEach(run, contenders, (create) => measureLook(run, create));
  const cell = (key, format) => (name) => format(looks[name][key]);
  return tableOf(title, Object.keys(looks), {
    Reach: cell("radius90", fixed),
    "Same look": cell("sameLook", fixed),
    Portrait: cell("portrait", fixed),
    Wobble: cell("wobble", percent),
    Pulse: cell("pulse", percent),
    "Offset, px": cell("offset", fixed),
    Unround: cell("unroundness", percent),
    "One bad pixel": cell("badPixel", percent),
  });
}

export async function* quality(run) {
  const rows = Object.entries(pick(run, ROSTER, ["hdr", "floor"]));
  const linear = rows.map(([name, create]) => [name, withSetup(create, { linear: true })]);
  yield await lookTable("Quality, from linear light", run, Object.fromEntries(linear));
}

/** The halo's energy for squares of each of `LIGHTS`, and for a line of 8, one pixel wide, that crosses a pixel. */
async function measureEnergies({ haloOf, screen }, { width, height }) {
  const energyOf = async (light, across, upright, shift = 0) => {
    const image = Image.from(across, upright, () => light);
    const halo = await haloOf(image, (width - across + (across % 2)) / 2 + shift, (height - upright) / 2);
    return halo.sum();
  };

  const squares = [];
  for (const light of LIGHTS) squares.push(await energyOf(light, 16, 16));

  // The half step keeps the edges off the sample points, where a rasterizer's rounding would decide.
  const upright = [];
  for (let step = 0; step < LINE_STEPS; step++) upright.push(await energyOf(8, 1, 200, (step + 0.5) / LINE_STEPS));
  const mean = upright.reduce((sum, energy) => sum + energy) / LINE_STEPS;

  screen.rotation.z = 0.1;
  const slanted = await energyOf(8, 1, 200);
  return { squares, slanted, linePulse: (Math.max(...upright) - Math.min(...upright)) / mean };
}

export async function* materials(run) {
  const contenders = pick(run, { default: haloThroughMaterials({}), hdr: haloThroughMaterials({ colorMode: "hdr" }) });
  yield await lookTable("Quality, through a PBR material", run, contenders);

  const setup = { backend: run.backend, ...sizeAt(540), antialias: true, samples: 4 };
  const energies = await measureEach(run, contenders, (create) =>
    using(create, setup, (contender) => measureEnergies(contender, setup)),
  );
  const overHdr = (read) => (name) => fixed(energies.hdr && read(energies[name]) / read(energies.hdr), 3);
  const squareCells = LIGHTS.map((light, index) => [`Light of ${light}`, overHdr(({ squares }) => squares[index])]);
  yield tableOf("The halo's energy over hdr's, through a PBR material with 4 samples", Object.keys(energies), {
    ...Object.fromEntries(squareCells),
    "Thin line": overHdr(({ slanted }) => slanted),
    "Pulse of a moving thin line": (name) => percent(energies[name].linePulse),
  });
}
