// Works out the render passes that a tile-based GPU makes of WebGL's calls.
//
// A framebuffer is a list of attachments. An attachment is { size, samples, bytes, aspects }, and is the same object
// wherever its image is attached. Its aspects are "color", or "depth" and "stencil", which share their bytes.

const includesAll = (list, wanted) => wanted.every((item) => list.includes(item));

export class TileRenderer {
  #finished = [];
  #open;
  /** For each attachment, the aspects whose contents were given up. */
  #invalid = new WeakMap();

  /** `aspectsOf(attachment)` lists those that are cleared all over. Whatever it leaves out is loaded. */
  clear(framebuffer, aspectsOf) {
    const pass = this.#passOn(framebuffer);
    for (const attachment of framebuffer) {
      const aspects = aspectsOf(attachment);
      if (!pass.hasDrawn) pass.toLoad = withoutAspects(pass.toLoad, attachment, aspects);
      this.#validate(attachment, aspects);
    }
  }

  draw(framebuffer, shader) {
    const pass = this.#passOn(framebuffer);
    pass.hasDrawn = true;
    pass.shader = shader;
    for (const attachment of framebuffer) this.#validate(attachment, attachment.aspects);
  }

  invalidate(attachment, aspects) {
    this.#invalid.set(attachment, [...this.#invalidAspects(attachment), ...aspects]);
    const pass = this.#open;
    if (pass && !pass.hasDrawn) pass.toLoad = withoutAspects(pass.toLoad, attachment, aspects);
  }

  /** Samples that the open pass has drawn are resolved from its tiles. Any other source has to be loaded again. */
  blit(source, target) {
    const { size, samples, bytes } = source;
    if (samples > 1 && this.#open?.attachments.includes(source)) {
      this.#open.resolved += target.bytes;
    } else {
      this.#endPass();
      const written = { stored: 0, resolved: 0, [samples > 1 ? "resolved" : "stored"]: target.bytes };
      this.#finished.push({ shader: "blit", size, loaded: bytes, ...written });
    }
    this.#validate(target, target.aspects);
  }

  /** The frame's passes, as { shader, size, loaded, stored, resolved } in bytes. */
  endFrame() {
    this.#endPass();
    return this.#finished.splice(0);
  }

  #passOn(attachments) {
    const pass = this.#open;
    const isSame = pass?.attachments.length === attachments.length && includesAll(pass.attachments, attachments);
    // A resolve ends its pass, and only an invalidation can still join it.
    if (isSame && pass.resolved === 0) return pass;

    this.#endPass();
    const toLoad = attachments.flatMap((attachment) =>
      this.#validAspects(attachment).map((aspect) => ({ attachment, aspect })),
    );
    this.#open = { attachments, toLoad, resolved: 0 };
    return this.#open;
  }

  #endPass() {
    if (!this.#open) return;
    const { shader, attachments, toLoad, resolved } = this.#open;
    const bytesWhere = (counts) => attachments.filter(counts).reduce((sum, { bytes }) => sum + bytes, 0);
    const loaded = bytesWhere((attachment) => toLoad.some((entry) => entry.attachment === attachment));
    const stored = bytesWhere((attachment) => this.#validAspects(attachment).length > 0);
    this.#finished.push({ shader, size: attachments[0].size, loaded, stored, resolved });
    this.#open = undefined;
  }

  #invalidAspects(attachment) {
    return this.#invalid.get(attachment) ?? [];
  }

  #validAspects(attachment) {
    return attachment.aspects.filter((aspect) => !this.#invalidAspects(attachment).includes(aspect));
  }

  #validate(attachment, aspects) {
    const stillInvalid = this.#invalidAspects(attachment).filter((aspect) => !aspects.includes(aspect));
    this.#invalid.set(attachment, stillInvalid);
  }
}

function withoutAspects(entries, attachment, aspects) {
  return entries.filter((entry) => entry.attachment !== attachment || !aspects.includes(entry.aspect));
}
