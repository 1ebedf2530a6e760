import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { findEffectClass } from "../effects/registry.js";
import type { StackEffect } from "../effects/stackEffect.js";
import type { InjectionPoint } from "../gpu/effectDrawing.js";
import { urlOf } from "../profiles/profile.js";
import { isDefault } from "../settings/controls.js";
import type { ParameterTable, Values } from "../settings/parameter.js";
import { selectionParameters } from "../settings/selectionSettings.js";
import { volumeParameters } from "../settings/volumeSettings.js";
import type { VolumeBounds } from "../volumes/distance.js";
import { VolumeBlender } from "../volumes/volumeBlender.js";
import { Expression, literal, propertiesOf } from "./literal.js";

const BABYLON_MODULES: Record<string, string> = {
  BoundingSphere: "Culling/boundingSphere",
  Color3: "Maths/math.color",
  Texture: "Materials/Textures/texture",
  Vector2: "Maths/math.vector",
  Vector3: "Maths/math.vector",
};

type SceneList = "cameras" | "meshes" | "textures" | "transformNodes" | "lights";

const GETTERS: Record<SceneList, string> = {
  cameras: "getCameraByName",
  meshes: "getMeshByName",
  textures: "getTextureByName",
  transformNodes: "getTransformNodeByName",
  lights: "getLightByName",
};

/**
 * Returns code that recreates the pipeline in a variable named `scene`. It only sets what differs from the defaults.
 */
export function codeOf(pipeline: BloomRenderingPipeline): string {
  return new CodeWriter(pipeline).write();
}

class CodeWriter {
  private readonly classes = new Set<string>();

  constructor(private readonly pipeline: BloomRenderingPipeline) {}

  write(): string {
    const { stack, selection, modifiers } = this.pipeline;
    const blenders = modifiers.filter((modifier) => modifier instanceof VolumeBlender);
    const lines = [
      ...this.pipelineLines(),
      ...stack.entries.flatMap(({ effect, point }) => this.effectLines(effect, point)),
      ...[...selection.entries].map(([mesh, options]) =>
        call("bloom.selection.add", this.find(mesh), this.changes(selectionParameters, options)),
      ),
      ...blenders.flatMap((blender, index) => this.volumeLines(blender, `volumes${index ? index + 1 : ""}`)),
    ];
    return `${this.importLines().join("\n")}\n\n${lines.map((line) => (line.startsWith("//") ? line : `${line};`)).join("\n")}\n`;
  }

  private importLines(): string[] {
    const moduleOf = (name: string) =>
      name in BABYLON_MODULES ? `@babylonjs/core/${BABYLON_MODULES[name]}.js` : "babylon-bloom";
    const names = [...this.classes].sort();
    const modules = [...new Set(names.map(moduleOf))].sort();
    return modules.map(
      (path) => `import { ${names.filter((name) => moduleOf(name) === path).join(", ")} } from "${path}";`,
    );
  }

  private pipelineLines(): string[] {
    const { name, scene, chosenCameras: cameras, followActiveCamera, settings } = this.pipeline;
    const usual = scene.cameras.filter((camera) => !camera.isRigCamera);
    const hasUsualCameras = cameras.length === usual.length && usual.every((camera) => cameras.includes(camera));
    const chosen = hasUsualCameras ? undefined : cameras.map((camera) => this.find(camera));

    const changes = this.changes(settings.table, settings.values);
    const options = changes && new Expression(`{\n  ${propertiesOf(changes).join(",\n  ")},\n}`);
    const created = this.create("BloomRenderingPipeline", name, new Expression("scene"), chosen, options);
    const follows = followActiveCamera ? ["bloom.followActiveCamera = true"] : [];
    return [`const bloom = ${created.text}`, ...follows];
  }

  private effectLines(effect: StackEffect, point: InjectionPoint): string[] {
    const changes = this.changes(effect.settings.table, effect.settings.values);
    if (findEffectClass(effect.getClassName())) {
      const unusualPoint = point === effect.definition.points[0] ? undefined : point;
      return [call("bloom.stack.add", this.create(effect.getClassName(), changes), unusualPoint)];
    }
    return [
      `// Add this effect of your own here, at "${point}".`,
      `${call("bloom.stack.get", effect.name)}?.configure(${literal(changes ?? {})})`,
    ];
  }

  private volumeLines(blender: VolumeBlender, variable: string): string[] {
    const { trigger, layerMask } = blender;
    const options = withoutNulls({
      trigger: trigger && ("name" in trigger ? this.find(trigger) : this.vector(trigger)),
      layerMask,
    });
    const volumes = blender.listVolumes().map(({ profile, bounds, values }) => {
      const placed = withoutNulls({ bounds: bounds && this.bounds(bounds) });
      // A profile that is animated may hold Babylon's colours and vectors.
      const plain = JSON.parse(JSON.stringify(profile, (_key, value) => value?.asArray?.() ?? value));
      return call(`${variable}.add`, { ...placed, ...this.changes(volumeParameters, values), profile: plain });
    });
    return [`const ${variable} = ${this.create("VolumeBlender", new Expression("bloom"), options).text}`, ...volumes];
  }

  private bounds(bounds: VolumeBounds): Expression {
    if (bounds instanceof AbstractMesh) return this.find(bounds);

    this.classes.add("BoundingSphere");
    const { centerWorld, radiusWorld } = bounds;
    return new Expression(call("BoundingSphere.CreateFromCenterAndRadius", this.vector(centerWorld), radiusWorld));
  }

  /** The settings that differ from their defaults, if any do. */
  private changes(table: ParameterTable, settings: object): Values | undefined {
    const changed = Object.entries(table).flatMap(([name, parameter]) => {
      const value = (settings as Values)[name];
      if (isDefault(parameter, value)) return [];
      if (parameter.type === "texture") return [[name, this.texture(value as BaseTexture)]];
      return [[name, typeof value === "object" ? this.vector(value as Color3) : value]];
    });
    return changed.length ? Object.fromEntries(changed) : undefined;
  }

  private vector(value: { getClassName(): string; asArray(): number[] }): Expression {
    return this.create(value.getClassName(), ...value.asArray());
  }

  private texture(texture: BaseTexture): Expression {
    const url = urlOf(texture);
    return url ? this.create("Texture", url, new Expression("scene")) : this.find(texture);
  }

  private create(className: string, ...args: unknown[]): Expression {
    this.classes.add(className);
    return new Expression(call(`new ${className}`, ...args));
  }

  /** Writes the expression that finds a node or texture by its name, which need not be unique. */
  private find(part: { name: string }): Expression {
    const lists = this.pipeline.scene as Record<SceneList, readonly { name: string }[]>;
    const list = (Object.keys(GETTERS) as SceneList[]).find((key) => lists[key].includes(part));
    if (!list) return new Expression(call("scene.getNodeByName", part.name));

    const nth = lists[list].filter(({ name }) => name === part.name).indexOf(part);
    if (nth === 0) return new Expression(call(`scene.${GETTERS[list]}`, part.name));
    return new Expression(`scene.${list}.filter(({ name }) => name === ${literal(part.name)})[${nth}]`);
  }
}

/** Writes a call, leaving out trailing arguments that are undefined. */
function call(callee: string, ...args: unknown[]): string {
  while (args.length && args.at(-1) === undefined) args.pop();
  return `${callee}(${args.map(literal).join(", ")})`;
}

/** Returns the properties that are not null, or undefined if there are none. */
function withoutNulls(object: Values): Values | undefined {
  const entries = Object.entries(object).filter(([, value]) => value !== null);
  return entries.length ? Object.fromEntries(entries) : undefined;
}
