import type { Effect } from "@babylonjs/core/Materials/effect.js";
import joinGlsl from "../../../shaders/glsl/glare/join.fragment.glsl";
import joinWgsl from "../../../shaders/wgsl/glare/join.fragment.wgsl";
import { compileErrorOf } from "../../babylon/compiling.js";
import { bindTarget } from "../../babylon/renderTargets.js";
import { setMap } from "../../bloom/rasterLevels.js";
import { changesPicture, type HaloJoin, type Light, type Pyramid, type StackEntry } from "../../gpu/effectDrawing.js";
import type { Pass } from "../../gpu/pass.js";
import type { PassList } from "../../gpu/passList.js";
import { Define, type Shader } from "../../gpu/programs.js";
import type { Target } from "../../gpu/targets.js";
import type { View } from "../../gpu/view.js";
import type { UvMap } from "../../pyramid/grid.js";
import type { Values } from "../../settings/parameter.js";
import type { EffectDefinition } from "../stackEffect.js";
import { glareRows, LARGEST_GAIN, setHalfPicture, type Glare, type GlareStage } from "./glare.js";

/** @internal */
export interface GlareDefinition<Settings = Values> extends EffectDefinition<Settings> {
  readonly glare: Glare<Settings>;
}

interface Member {
  readonly glare: Glare;
  readonly stage: GlareStage;
}

/** The join's shaders, keyed by the bits of the glares that they hold. */
const joinShaders: Shader[] = [];

function writeJoinShader(glares: readonly Glare[]): Shader {
  const calls = glares.map(({ call }) => `${call}(position)`).join("+");
  const write = (source: string, language: "glsl" | "wgsl") =>
    source.replace("$FUNCTIONS", glares.map((glare) => `\n${glare[language]}\n`).join("")).replace("$CALLS", calls);
  return { name: "bloomGlareJoin", glsl: write(joinGlsl, "glsl"), wgsl: write(joinWgsl, "wgsl") };
}

/** Runs the passes of a view's glares, and then the one that adds them all to the halo. */
class GlareJoin implements HaloJoin {
  readonly target: Target;
  readonly map: UvMap = [1, 1, 0, 0];

  private readonly pass: Pass;
  private readonly members: Member[] = [];
  /** The bits of the glares that draw in this frame. */
  private drawing = 0;

  constructor(
    private readonly view: View,
    private readonly pyramid: Pyramid,
    private readonly light: Light,
  ) {
    this.pass = view.createPass("glare", (program) => this.bind(program));
    this.target = view.targets.create("glare");
  }

  prepare(stack: readonly StackEntry[]): boolean {
    const { view } = this;
    let usable = 0;
    this.drawing = 0;

    for (let index = 0; index < stack.length; index++) {
      const { glare } = stack[index].drawing as Partial<GlareDefinition>;
      const values = view.look.valuesOf(stack[index].settings);
      if (!glare || !values.enabled) continue;

      // An effect at zero strength keeps its programs and targets, so that raising the strength causes no hitch.
      const member = this.memberFor(glare);
      if (!member.stage.prepare() || !this.canJoin(glare.bit) || !this.canJoin(usable | glare.bit)) continue;
      usable |= glare.bit;
      if (!changesPicture(stack[index], values)) continue;

      this.drawing |= glare.bit;
      member.stage.plan(values);
    }

    const rows = glareRows(view);
    if (usable) this.target.sized(Math.ceil((rows * view.width) / view.height), rows, view.device.lightType);
    return this.drawing !== 0;
  }

  addPasses(passes: PassList): void {
    for (let index = 0; index < this.members.length; index++) {
      const { glare, stage } = this.members[index];
      if (this.drawing & glare.bit) stage.addPasses(passes);
    }
    passes.add(this.pass.use(this.programFor(this.drawing)), this.target);
  }

  private memberFor(glare: Glare): Member {
    const { members } = this;
    for (let index = 0; index < members.length; index++) if (members[index].glare === glare) return members[index];

    const member = { glare, stage: glare.createStage(this.view, this.pyramid) };
    members.push(member);
    return member;
  }

  private canJoin(bits: number): boolean {
    return !compileErrorOf(this.programFor(bits));
  }

  private programFor(bits: number): Effect {
    const { programs, levelFlags } = this.view;
    joinShaders[bits] ??= writeJoinShader(this.glaresOf(bits));
    return programs.get(joinShaders[bits], levelFlags | (this.light.flags & Define.ADAPTIVE));
  }

  private glaresOf(bits: number): Glare[] {
    return this.members.map(({ glare }) => glare).filter(({ bit }) => bit & bits);
  }

  private bind(program: Effect): void {
    const { view, pyramid, members } = this;
    const { intensity, mode } = view.look.bloom;
    if (this.light.flags & Define.ADAPTIVE) this.light.bind(program);
    bindTarget(program, "haloSampler", pyramid.texture(pyramid.plan.halo));
    setMap(program, "sourceMap", pyramid.plan.haloMap);
    setHalfPicture(program, view);
    const limit = mode === "conserving" ? 1 : LARGEST_GAIN;
    program.setFloat3("haloStrength", Math.min(intensity, LARGEST_GAIN), limit, pyramid.gain);

    for (let index = 0; index < members.length; index++) {
      if (this.drawing & members[index].glare.bit) members[index].stage.bindJoin(program);
    }
  }
}

export function createGlareJoin(view: View, pyramid: Pyramid, light: Light): HaloJoin {
  return new GlareJoin(view, pyramid, light);
}
