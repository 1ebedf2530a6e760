import { resolve } from "node:path";
import { run } from "../../support/bundle.js";
import { docSamples } from "../../support/docSamples.js";
import { writeRecipes } from "../../support/recipeSite.js";

const SAMPLE_CONTEXT = `
  declare const scene: import("@babylonjs/core/scene.js").Scene;
  declare const camera: import("@babylonjs/core/Cameras/camera.js").Camera;
  declare const mesh: import("@babylonjs/core/Meshes/mesh.js").Mesh;
  declare const ui: { layer: import("@babylonjs/core/Layers/layer.js").Layer | null };
  declare const bloom: import("babylon-bloom").BloomRenderingPipeline;`;

/** `write` and `pathOf` work in the folder where the package is installed. */
export function describeTypes({ write, pathOf, linkPeers }) {
  it("has types under which the docs' samples compile strictly", async () => {
    linkPeers();
    const folder = pathOf(".");
    const swap = write(
      "swap.ts",
      `import type { GlowLayer, IGlowLayerOptions } from "@babylonjs/core/Layers/glowLayer.js";
      import { BloomGlowLayer } from "babylon-bloom";
      const options: Partial<IGlowLayerOptions> = { blurKernelSize: 64, mainTextureFixedSize: 512 };
      export const glow: GlowLayer = new BloomGlowLayer("glow", scene, options);
      new BloomGlowLayer("glow").customEmissiveColorSelector = (_mesh, _subMesh, _material, color) => color.set(1, 0, 0, 1);`,
    );
    const samples = docSamples("js").map(({ code }, index) => write(`sample${index}.ts`, `${code}\nexport {};`));
    const misuse = write(
      "misuse.ts",
      '// @ts-expect-error: no such filter\nbloom.filter = "box";\n// @ts-expect-error: internal\nbloom.settings;\nexport {};',
    );
    const options = ["--noEmit", "--strict", "--skipLibCheck", "--target", "es2022", "--module", "nodenext"];
    await run(
      "node",
      [
        resolve("node_modules/typescript/bin/tsc"),
        ...options,
        ...["--jsx", "react-jsx"],
        write("context.d.ts", SAMPLE_CONTEXT),
        misuse,
        swap,
        ...samples,
        ...writeRecipes(folder),
      ],
      { cwd: folder },
    );
  });
}
