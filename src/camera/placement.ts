import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { announcePassOrder, passesOf } from "../babylon/internals.js";
import { Pass } from "../gpu/pass.js";

/** Keeps a chain's passes in their place among a camera's others. */
export class Placement {
  /** A later pass that takes linear light and applies the image processing, so that the chain must not. */
  toneMapper: PostProcess | null = null;
  /** The first pass in front of the chain. The scene is drawn into that one, if there is any. */
  leader: PostProcess | null = null;
  /** Whether the camera has other passes at all. */
  hasOthers = false;

  private readonly placed = new Set<PostProcess | null>();
  private readonly others = new SmartArray<PostProcess | null>(16);
  private readonly wanted = new SmartArray<PostProcess | null>(32);
  private readonly hidden = new SmartArray<PostProcess | null>(32);
  /** How many of `others` come before the chain. */
  private slot = 0;
  /** Marks the chain's place while it has no passes on the camera. */
  private predecessors: ReadonlySet<PostProcess | null>;

  constructor(private readonly camera: Camera) {
    this.predecessors = new Set(passesOf(camera).filter(Boolean));
  }

  /** Reads the camera's list. With `needsLight`, the chain moves in front of an image-processing pass. */
  survey(needsLight: boolean): void {
    const { others } = this;
    const list = passesOf(this.camera);
    others.reset();
    let ownSlot = -1;
    let rememberedSlot = 0;
    for (let index = 0; index < list.length; index++) {
      if (!this.placed.has(list[index])) others.push(list[index]);
      else if (ownSlot < 0) ownSlot = others.length;
      if (this.predecessors.has(list[index])) rememberedSlot = others.length;
    }
    this.slot = ownSlot < 0 ? rememberedSlot : ownSlot;

    this.toneMapper = this.leader = null;
    this.hasOthers = false;
    for (let index = 0; index < others.length && !this.toneMapper; index++) {
      const pass = others.data[index];
      if (!pass) continue;
      this.hasOthers = true;
      const follows = index >= this.slot;
      if (
        pass instanceof Pass
          ? pass.toneMaps && follows
          : pass.getClassName() === "ImageProcessingPostProcess" && (follows || needsLight)
      ) {
        this.toneMapper = pass;
        this.slot = Math.min(this.slot, index);
      } else if (!follows) {
        this.leader ??= pass;
      }
    }
  }

  /** Puts `main` in the chain's place and `tail` right after the tone mapper. Follows `survey`. */
  place(main: SmartArray<PostProcess>, tail: SmartArray<PostProcess>): void {
    const { others, wanted } = this;
    wanted.reset();
    for (let index = 0; index <= others.length; index++) {
      if (index === this.slot) wanted.concat(main);
      if (index === others.length) break;
      wanted.push(others.data[index]);
      if (this.toneMapper && others.data[index] === this.toneMapper) wanted.concat(tail);
    }

    const list = passesOf(this.camera);
    let same = list.length === wanted.length && this.placed.size === main.length + tail.length;
    for (let index = 0; same && index < list.length; index++) same = list[index] === wanted.data[index];
    if (!same) this.rewrite(list, main, tail);
  }

  /** Takes the chain's passes off the list for a while, without telling anyone. */
  hide(): void {
    const list = passesOf(this.camera);
    if (this.hidden.length) return;
    for (let index = 0; index < list.length; index++) {
      const own = this.placed.has(list[index]);
      this.hidden.push(own ? list[index] : null);
      if (own) list[index] = null;
    }
  }

  show(): void {
    const list = passesOf(this.camera);
    for (let index = 0; index < this.hidden.length; index++) list[index] ??= this.hidden.data[index];
    this.hidden.reset();
  }

  private rewrite(list: (PostProcess | null)[], main: SmartArray<PostProcess>, tail: SmartArray<PostProcess>): void {
    const items = <Item>({ data, length }: SmartArray<Item>) => data.slice(0, length);
    this.predecessors = new Set(this.others.data.slice(0, this.slot).filter(Boolean));
    this.placed.clear();
    for (const pass of [...items(main), ...items(tail)]) this.placed.add(pass);
    list.splice(0, list.length, ...items(this.wanted));
    announcePassOrder(this.camera);
  }
}
