import assert from "node:assert/strict";
import { hasLlvmpipe } from "../../support/openPage.js";
import { openPlayground } from "../../support/playgroundPage.js";
import { plainEnv, plainHdr, squareGlb } from "../../support/sampleFiles.js";

/* global bloom, scene, engine */

const RED = [1, 0, 0];
const GREEN = [0, 0.15, 0];
const DECODED = ["KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_texture_basisu"];

const NO_PICTURES = plainEnv(Buffer.alloc(99), Buffer.alloc(99));

const edited = (edit) => squareGlb(RED, 1, edit);
const requiring = (name) => edited((gltf) => (gltf.extensionsUsed.push(name), (gltf.extensionsRequired = [name])));
const withImage = (image) =>
  edited((gltf) => {
    Object.assign(gltf, { images: [image], textures: [{ source: 0 }] });
    gltf.materials[0].emissiveTexture = { index: 0 };
  });

/** By file name, the content and the cause that the message must name. */
const BAD_FILES = {
  "empty.glb": [Buffer.alloc(0), /is empty/],
  "<b>text.glb": [Buffer.from("This is no model at all, just text."), /not a binary glTF/],
  "short.glb": [edited().subarray(0, 200), /cut short: 200 of \d+ bytes/],
  "garbled.glb": [edited().fill("?", 20, 30), /not JSON/],
  "dangling.glb": [edited((gltf) => (gltf.accessors[0].bufferView = 7)), /accessors\/0\/bufferView/],
  "bare.glb": [edited((gltf) => delete gltf.nodes[0].mesh), /no mesh/],
  "draco.glb": [requiring(DECODED[0]), /Draco decoder from the network/],
  "meshopt.glb": [requiring(DECODED[1]), /meshopt decoder from the network/],
  "basis.glb": [requiring(DECODED[2]), /KTX2 decoder from the network/],
  "ktx.glb": [withImage({ bufferView: 0, mimeType: "image/ktx2" }), /decoder from the network.*image\/ktx2/],
  "linked.glb": [withImage({ uri: "wood.png" }), /another file, "wood.png"/],
  "unknown.glb": [requiring("EXT_unknown"), /EXT_unknown is not available/],
  "text.env": [Buffer.from("no environment"), /not one of Babylon's environment files/],
  "short.env": [NO_PICTURES.subarray(0, -9), /cut short/],
  "garbled.env": [NO_PICTURES, /cannot be decoded/],
  "text.hdr": [Buffer.from("no environment\n\n"), /not a Radiance HDR/],
  "short.hdr": [plainHdr(RED).subarray(0, -1), /cut short/],
  "short and flat.hdr": [plainHdr(RED, false).subarray(0, -1), /cut short/],
  "model.fbx": [Buffer.from("Kaydara FBX Binary"), /opens \.glb models/],
};

export function describeDropping(build) {
  describe("files dropped on the playground", function () {
    this.timeout(180000);
    let page;

    async function open(backend) {
      const driver = backend === "webgl2" && (await hasLlvmpipe()) ? "llvmpipe" : "swiftshader";
      page = await openPlayground(`scene=timeline&backend=${backend}`, { width: 192, height: 96 }, driver);
    }

    /** Drops files, given by name, and returns the page's message once it is done. */
    async function drop(files) {
      const contents = Object.entries(files).map(([name, bytes]) => [name, [...bytes]]);
      await page.evaluate((all) => {
        const dataTransfer = new DataTransfer();
        for (const [name, bytes] of all) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        document.getElementById("status").textContent = "Loading";
        dispatchEvent(new DragEvent("drop", { dataTransfer }));
      }, contents);
      await page.waitForFunction(() => !document.getElementById("status").textContent.startsWith("Loading"), {
        timeout: 90000,
        polling: 50,
      });
      return page.$eval("#status", (status) => status.textContent);
    }

    /** The colour at a share of the picture's width, half way up. */
    async function colorAt(share) {
      await page.columns();
      await page.columns();
      return page.evaluate(async (across) => {
        (await import("/test/support/engines.js")).drawFrame(engine, scene);
        const canvas = engine.getRenderingCanvas();
        const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
        context.drawImage(canvas, 0, 0);
        return [...context.getImageData(across * canvas.width, canvas.height / 2, 1, 1).data.subarray(0, 3)];
      }, share);
    }

    async function expectMostly(channel, share) {
      const color = await colorAt(share);
      const others = color.filter((_, index) => index !== channel);
      assert.ok(color[channel] > 30 + Math.max(...others), `channel ${channel} leads in ${color}`);
    }

    async function redPng(side) {
      const url = await page.evaluate((size) => {
        const canvas = Object.assign(document.createElement("canvas"), { width: size, height: size });
        Object.assign(canvas.getContext("2d"), { fillStyle: "#c00" }).fillRect(0, 0, size, size);
        return canvas.toDataURL();
      }, side);
      return Buffer.from(url.split(",")[1], "base64");
    }

    before(build);

    afterEach(async () => {
      await page.close();
      page.expectClean();
    });

    for (const backend of ["webgl2", "webgpu"]) {
      it(`shows a model of any size with bloom and the wipe, in an .hdr or an .env, on ${backend}`, async () => {
        await open(backend);
        assert.match(await drop({ "huge.glb": squareGlb(RED, 5000) }), /^Showing huge\.glb/);
        await page.select("#compare", "none");
        await expectMostly(0, 0.52);
        const [left, right] = [await colorAt(0.26), await colorAt(0.74)];
        assert.ok(left[0] === 0 && right[0] > 20, `the halo is right of the wipe only: ${left}, ${right}`);

        await drop({ "tiny.GLB": squareGlb(GREEN, 0.01), "sky.hdr": plainHdr([0, 0, 0.5]) });
        await expectMostly(1, 0.52);
        await expectMostly(2, 0.02);

        assert.match(await drop({ "dusk.env": plainEnv(await redPng(2), await redPng(1)) }), /^Showing/);
        await expectMostly(0, 0.02);
        const counts = () => [engine.scenes.length, scene.getMeshesById("square").length, bloom.cameras.length];
        assert.deepEqual(await page.evaluate(counts), [1, 1, 1]);
        assert.equal((await page.$$("#controls > *")).length, 1);
      });
    }

    it("names the cause for a file that it cannot show, keeps the scene, and fetches nothing", async () => {
      await open("webgl2");
      const state = () =>
        page.evaluate(() => [engine.scenes.length, scene.uid, scene.meshes.length, scene.environmentTexture?.uniqueId]);
      const expectRefusals = async () => {
        const before = await state();
        for (const [name, [bytes, cause]] of Object.entries(BAD_FILES)) {
          const message = await drop({ [name]: bytes });
          assert.ok(message.startsWith(`${name} is not loaded.`), message);
          assert.match(message, cause);
          assert.deepEqual(await state(), before, name);
        }
      };
      await expectRefusals();

      const withFallback = edited((gltf) => {
        gltf.extensionsUsed.push(...DECODED);
        gltf.meshes[0].primitives[0].extensions = { [DECODED[0]]: { bufferView: 0, attributes: { POSITION: 0 } } };
      });
      assert.match(await drop({ "optional.glb": withFallback }), /^Showing/);
      await expectRefusals();
      await expectMostly(0, 0.52);
    });
  });
}
