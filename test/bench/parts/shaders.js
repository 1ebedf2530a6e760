import { pick, ROSTER, VARIANTS } from "../contenders/roster.js";
import { capturePrograms } from "../meters/programs.js";
import { costByPassTable, costTable } from "../shaderCost.js";
import { mainSetup, measureEach } from "../tables.js";

const NEEDS_COMMAND_LINE = "A page cannot run Mesa's compilers for phones. Use `npm run bench -- shaders` on Debian.";

/** Gives each draw its `costs`. A contender with a program that does not compile is reported and left out. */
function addCosts(run, frames, gpus) {
  const allDraws = Object.values(frames).flat();
  const resultOf = (draw, { name, results }) => {
    const result = results[allDraws.indexOf(draw)];
    if (result.error) throw new Error(result.error);
    return [name, result];
  };
  const withCosts = (draw) => ({ ...draw, costs: Object.fromEntries(gpus.map((gpu) => resultOf(draw, gpu))) });
  return measureEach({ ...run, progress: () => {} }, frames, (draws) => draws.map(withCosts));
}

export async function* shaders(run) {
  const { phoneCompilers } = run;
  const obstacle = phoneCompilers ? await phoneCompilers.setUp() : NEEDS_COMMAND_LINE;
  if (obstacle) return run.leaveOut(obstacle);

  // The compilers take GLSL, whichever back end was chosen.
  const setup = { ...mainSetup(run), backend: "webgl2" };
  const contenders = pick({ ...run, backend: setup.backend }, { ...ROSTER, aces: VARIANTS.aces });
  const captured = await measureEach(run, contenders, (create) => capturePrograms(create, setup));

  run.progress("compiling");
  const programs = Object.values(captured).flatMap((draws) => draws.map(({ program }) => program));
  let compiled;
  try {
    compiled = await phoneCompilers.compile(programs);
  } catch (error) {
    return run.fail("compiling", error);
  }

  const { version, gpus } = compiled;
  const frames = await addCosts(run, captured, gpus);

  const subject = `Shader cost per pixel of a ${setup.height}p WebGL2 picture`;
  yield costTable(`${subject} (the last pass alone), by Mesa ${version}`, frames, gpus);
  if (!run.passes) return;
  for (const [name, draws] of Object.entries(frames)) {
    yield costByPassTable(`${subject} (per pixel of the pass): ${name}`, draws, gpus);
  }
}
