// Runs in the page: watches, at the driver, the programs that an engine makes for materials.
import { wrap } from "./standIns.js";

const COMPLETION_STATUS_KHR = 0x91b1;
/** Calls that make the page wait until the program has linked. */
const WAITING_CALLS = ["useProgram", "getUniformLocation", "getAttribLocation", "getProgramInfoLog"];

/** The fragment shader's name. A node material's ends in a serial number, which is left out. */
const nameIn = (source) => /SHADER_NAME fragment:(.*?)\d*$/m.exec(source)?.[1];

/** Passes draw a flat rectangle, so their positions have two components. A particle's or a mesh's have more. */
const isPass = (source) => /\bvec2 position\b|\bposition\s*:\s*vec2/.test(source);

function watchWebGL(gl, add) {
  const byProgram = new WeakMap();
  const noteWait = (program) => {
    const record = byProgram.get(program);
    if (record && !record.isComplete) record.blocked = true;
  };

  wrap(gl, "linkProgram", (link, program) => {
    const sources = gl.getAttachedShaders(program).map((shader) => gl.getShaderSource(shader));
    byProgram.set(program, add(sources.join("\n")));
    link(program);
  });
  wrap(gl, "getProgramParameter", (ask, program, name) => {
    const answer = ask(program, name);
    const record = byProgram.get(program);
    if (name !== COMPLETION_STATUS_KHR) noteWait(program);
    else if (answer && record) record.isComplete = true;
    return answer;
  });
  for (const method of WAITING_CALLS) {
    wrap(gl, method, (call, program, ...args) => {
      noteWait(program);
      return call(program, ...args);
    });
  }
}

function watchWebGPU(device, add) {
  let vertexCode = "";
  wrap(device, "createShaderModule", (create, shader) => {
    if (shader.code.includes("@fragment")) add(`${vertexCode}\n${shader.code}`);
    else vertexCode = shader.code;
    return create(shader);
  });
}

const watched = new WeakMap();

/**
 * A growing list of `{ name, blocked }`, one for each program of a material. A program is `blocked` if it was used or
 * asked about before the driver reported it complete. WebGPU has no such call, so nothing is blocked there.
 */
export function materialPrograms(engine) {
  if (watched.has(engine)) return watched.get(engine);

  const records = [];
  const add = (source) => {
    const record = { name: nameIn(source), isComplete: false, blocked: false };
    if (record.name && !isPass(source)) records.push(record);
    return record;
  };
  if (engine.isWebGPU) watchWebGPU(engine._device, add);
  else watchWebGL(engine._gl, add);
  watched.set(engine, records);
  return records;
}

export const blockedNames = (records) => records.filter(({ blocked }) => blocked).map(({ name }) => name);

/** How many programs there are of each shader, in the order of the alphabet. */
export function countByName(records) {
  const counts = {};
  for (const name of records.map((record) => record.name).sort()) counts[name] = (counts[name] ?? 0) + 1;
  return counts;
}
