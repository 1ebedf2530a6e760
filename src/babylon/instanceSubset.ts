// A mesh draws all of its visible instances from one set of buffers, which a frozen mesh never fills again, and which
// WebGPU reads only at the end of the frame. To draw some of them, the mesh gets another set for that one draw.
import { VertexBuffer } from "@babylonjs/core/Buffers/buffer.js";
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { drawSubMesh, type MeshStep } from "./redrawing.js";

type Storage = Mesh["_instanceDataStorage"];
type Attributes = Mesh["_userInstancedBuffersStorage"];

/** Babylon 8.0 keeps these in the storage itself. */
interface Matrices {
  visibleInstances: unknown;
  instancesBuffer?: { dispose(): void } | null;
  instancesPreviousBuffer?: { dispose(): void } | null;
}

/** A render id that no frame has. */
const ALWAYS = -1;

/** Whether the submesh draws instances that can be told apart. Thin ones and hand-written matrices go as a whole. */
export function drawsInstances(subMesh: SubMesh): boolean {
  const mesh = subMesh.getRenderingMesh();
  if (!mesh._userInstancedBuffersStorage || subMesh.getReplacementMesh()) return false;
  return !mesh.hasThinInstances && !mesh.manualUpdateOfWorldMatrixInstancedBuffer;
}

/** Draws chosen instances of a submesh in one call. The source may be one of them. */
export class InstanceSubset {
  /** In the order in which they draw. */
  readonly members: AbstractMesh[] = [];
  private readonly mesh: Mesh;
  private readonly storage: Storage;
  private readonly attributes: Attributes;
  private readonly visible = { defaultRenderId: ALWAYS, intermediateDefaultRenderId: ALWAYS, [ALWAYS]: this.members };
  private readonly matrices = new Set<Matrices>();
  private hasMatrices = false;
  /** The mesh gets new vertex arrays when its geometry changes, and then ours are stale too. */
  private seenVertexArrays: unknown;

  constructor(private readonly subMesh: SubMesh) {
    const mesh = (this.mesh = subMesh.getRenderingMesh());
    const engine = mesh.getEngine();
    const createLike = <Kind extends object>(like: Kind) => new (like.constructor as new () => Kind)();
    const perPass = mesh._getInstanceDataStorage?.();
    this.storage = Object.assign(createLike(mesh._instanceDataStorage), {
      engine,
      hardwareInstancedRendering: true,
      useMonoDataStorageRenderPass: true,
      dataStorageRenderPass: perPass && createLike(perPass),
    });
    const vertexArrayObjects = engine.getCaps().vertexArrayObject ? {} : undefined;
    this.attributes = { data: {}, sizes: {}, strides: {}, vertexBuffers: {}, vertexArrayObjects };
  }

  choose(meshes: readonly AbstractMesh[], count: number): void {
    const { members } = this;
    this.hasMatrices &&= count === members.length;
    members.length = count;
    for (let index = 0; index < count; index++) {
      this.hasMatrices &&= members[index] === meshes[index];
      members[index] = meshes[index];
    }
  }

  /** Gives each member three numbers. */
  setAttribute(kind: string, values: Float32Array): void {
    const { data, vertexBuffers } = this.attributes;
    if (data[kind] === values) return vertexBuffers[kind]!.updateDirectly(values, 0);
    data[kind] = values;
    vertexBuffers[kind]?.dispose();
    vertexBuffers[kind] = new VertexBuffer(this.mesh.getEngine(), values, kind, true, false, 3, true);
    this.dropVertexArrays();
  }

  draw(steps: readonly MeshStep[] | null): void {
    const { mesh, storage } = this;
    const { _instanceDataStorage: ownStorage, _userInstancedBuffersStorage: ownAttributes } = mesh;
    const state = mesh._internalAbstractMeshDataInfo;
    const { _onlyForInstances: onlyForInstances } = state;
    this.mirrorAttributes(ownAttributes);
    // The instances of a frozen mesh are drawn where they were.
    storage.manualUpdate = ownStorage.isFrozen && this.hasMatrices;

    mesh._instanceDataStorage = storage;
    mesh._userInstancedBuffersStorage = this.attributes;
    state._onlyForInstances = true;
    try {
      const matrices = (mesh._getInstanceDataStorage?.() ?? storage) as Matrices;
      this.matrices.add(matrices);
      matrices.visibleInstances = this.visible;
      drawSubMesh(this.subMesh, steps);
      this.hasMatrices ||= !!matrices.instancesBuffer && !!this.subMesh.effect?.isReady();
    } finally {
      mesh._instanceDataStorage = ownStorage;
      mesh._userInstancedBuffersStorage = ownAttributes;
      state._onlyForInstances = onlyForInstances;
    }
  }

  dispose(): void {
    this.dropVertexArrays();
    for (const buffer of Object.values(this.attributes.vertexBuffers)) buffer?.dispose();
    for (const { instancesBuffer, instancesPreviousBuffer } of this.matrices) {
      instancesBuffer?.dispose();
      instancesPreviousBuffer?.dispose();
    }
  }

  /** Makes room for the user's own instance attributes, which Babylon then fills. */
  private mirrorAttributes(own: Attributes): void {
    const { data, sizes, strides, vertexBuffers } = this.attributes;
    for (const kind in this.mesh.instancedBuffers) {
      if (strides[kind] === own.strides[kind]) continue;
      strides[kind] = sizes[kind] = own.strides[kind];
      data[kind] = new Float32Array(0);
      // The material looks for the attribute before the first draw makes its buffer.
      vertexBuffers[kind] ??= null;
    }

    if (this.seenVertexArrays !== own.vertexArrayObjects) this.dropVertexArrays();
    this.seenVertexArrays = own.vertexArrayObjects;
  }

  private dropVertexArrays(): void {
    const { vertexArrayObjects } = this.attributes;
    if (!vertexArrayObjects) return;
    const engine = this.mesh.getEngine() as ThinEngine;
    for (const array of Object.values(vertexArrayObjects)) engine.releaseVertexArrayObject(array);
    this.attributes.vertexArrayObjects = {};
  }
}
