import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { ImageProcessingPostProcess } from "@babylonjs/core/PostProcesses/imageProcessingPostProcess.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { passesOf, propagatePassOrder } from "../babylon/cameraPasses.js";
import { remapEffectIndices } from "../babylon/otherPipelines.js";
import { affectsPrePass } from "../babylon/prePass.js";
import { unwrap } from "../babylon/unwrap.js";
import { Pass } from "../gpu/pass.js";

type Entry = PostProcess | null;

/** Keeps a chain's passes in their place among a camera's others. */
export class Placement {
  /** A later pass that takes linear light and applies the image processing, so that the chain must not. */
  toneMapper: PostProcess | null = null;
  /** The first pass in front of the chain. The scene is drawn into that one, if there is any. */
  earlierPass: PostProcess | null = null;
  /** Whether an earlier pipeline of ours has turned the scene into linear light. */
  receivesLight = false;
  /** Whether an earlier pipeline of ours puts out display values above white. */
  receivesHeadroom = false;
  /** Whether the camera has other passes at all. */
  hasOthers = false;

  /** Set when passes that matter to the prepass have come or gone. */
  private prePassIsStale = false;
  private placed = new Set<Entry>();
  private readonly others = new SmartArray<Entry>(16);
  private readonly wanted = new SmartArray<Entry>(32);
  /** How many of `others` come before the chain. */
  private slot = 0;
  /**
   * These two remember the chain's place while it has no passes on the camera. Null entries count, as Babylon refills
   * them.
   */
  private predecessors: ReadonlySet<Entry>;
  private placesBefore: number;

  constructor(private readonly camera: Camera) {
    this.predecessors = new Set(passesOf(camera).filter(Boolean).map(unwrap));
    this.placesBefore = passesOf(camera).length;
  }

  get hasPasses(): boolean {
    return this.placed.size > 0;
  }

  holds(pass: PostProcess): boolean {
    return this.placed.has(unwrap(pass));
  }

  /** Whether the camera's list is as the last `place` left it. */
  get isIntact(): boolean {
    const list = passesOf(this.camera);
    if (list.length !== this.wanted.length) return false;
    for (let index = 0; index < list.length; index++) if (unwrap(list[index]) !== this.wanted.data[index]) return false;
    return true;
  }

  /** Reads the camera's list. With `needsLight`, the chain moves in front of an image-processing pass. */
  readList(needsLight: boolean): void {
    const { others } = this;
    this.findSlot();

    this.toneMapper = this.earlierPass = null;
    this.hasOthers = this.receivesLight = this.receivesHeadroom = false;
    for (let index = 0; index < others.length && !this.toneMapper; index++) {
      const pass = others.data[index];
      if (!pass) continue;
      this.hasOthers = true;
      const follows = index >= this.slot;
      const isBabylons = takesLight(pass);
      const { toneMaps, givesLight, givesHeadroom } = pass as Partial<Pass>;
      if (isBabylons ? follows || needsLight : follows && toneMaps) {
        this.toneMapper = pass;
        this.slot = Math.min(this.slot, index);
      } else if (!follows) {
        this.earlierPass ??= pass;
        this.receivesLight ||= !!givesLight;
        this.receivesHeadroom ||= !!givesHeadroom;
      }
    }
  }

  /** Puts `main` in the chain's place and `tail` right after the tone mapper. Returns whether the list changed. */
  place(eye: Camera, main: SmartArray<PostProcess>, tail: SmartArray<PostProcess>): boolean {
    const changed = this.arrange(main, tail);
    // Rig cameras made after the passes were attached, as in WebXR, start without them.
    const lacksPasses = eye !== this.camera && main.length > 0 && !passesOf(eye).map(unwrap).includes(main.data[0]);
    if (lacksPasses) propagatePassOrder(this.camera);
    return changed;
  }

  /** Returns whether there were any. */
  removePasses(): boolean {
    if (!this.hasPasses) return false;
    const none = new SmartArray<PostProcess>(0);
    this.readList(false);
    return this.arrange(none, none);
  }

  /** `markAsDirty` rebuilds the prepass, so it is only called when a pass that affects the prepass has come or gone. */
  notifyPrePass(): void {
    if (this.prePassIsStale) this.camera.getScene().prePassRenderer?.markAsDirty();
    this.prePassIsStale = false;
  }

  private arrange(main: SmartArray<PostProcess>, tail: SmartArray<PostProcess>): boolean {
    const { others, wanted } = this;
    wanted.reset();
    for (let index = 0; index <= others.length; index++) {
      if (index === this.slot) wanted.concat(main);
      if (index === others.length) break;
      wanted.push(others.data[index]);
      if (this.toneMapper && others.data[index] === this.toneMapper) wanted.concat(tail);
    }

    if (this.isIntact && this.placed.size === main.length + tail.length) return false;
    this.rewrite(new Set([...itemsOf(main), ...itemsOf(tail)]));
    return true;
  }

  private findSlot(): void {
    const { others } = this;
    const list = passesOf(this.camera);
    others.reset();
    let ownSlot = -1;
    let rememberedSlot = 0;
    for (let index = 0; index < list.length; index++) {
      const entry = unwrap(list[index]);
      if (!this.placed.has(entry)) others.push(entry);
      else if (ownSlot < 0) ownSlot = others.length;
      if (entry ? this.predecessors.has(entry) : others.length <= this.placesBefore) rememberedSlot = others.length;
    }
    this.slot = ownSlot < 0 ? rememberedSlot : ownSlot;
  }

  private rewrite(own: Set<Entry>): void {
    const { camera, placed } = this;
    const list = passesOf(camera);
    const wanted = itemsOf(this.wanted);
    const placesOfOthers = (entries: Entry[], ours: Set<Entry>) =>
      entries.flatMap((entry, place) => (ours.has(entry) ? [] : place));
    const newPlaces = placesOfOthers(wanted, own);
    remapEffectIndices(
      camera,
      new Map(placesOfOthers(list.map(unwrap), placed).map((old, index) => [old, newPlaces[index]])),
    );

    const cameOrWent = [...placed, ...own].filter((pass) => placed.has(pass) !== own.has(pass));
    this.prePassIsStale ||= cameOrWent.some(
      (pass) => !(pass instanceof Pass) && affectsPrePass(pass!, camera.getScene()),
    );
    this.predecessors = new Set(this.others.data.slice(0, this.slot).filter(Boolean));
    this.placesBefore = this.slot;
    this.placed = own;

    list.splice(0, list.length, ...wanted);
    propagatePassOrder(camera);
  }
}

/** Babylon's image processing can be told to take gamma values, and is then a pass like any other. */
function takesLight(pass: PostProcess): boolean {
  return pass.getClassName() === "ImageProcessingPostProcess" && (pass as ImageProcessingPostProcess).fromLinearSpace;
}

function itemsOf<Item>({ data, length }: SmartArray<Item>): Item[] {
  return data.slice(0, length);
}
