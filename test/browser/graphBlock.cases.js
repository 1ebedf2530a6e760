import { above, equal, ok, otherPicture, samePicture, throws } from "../support/expect.js";
import { withGraph } from "../support/graphStage.js";

export const alsoOnBabylon8 = true;

const DIRT = "data:image/gif;base64,R0lGODlhAQABAIAAAP///wAAACH5BAAAAAAALAAAAAABAAEAAAICRAEAOw==";

async function litStage(lab) {
  const stage = await lab.stage();
  stage.quad(stage.raw([8, 4, 1]), 24, 40);
  stage.quad(stage.raw(0.5), 56, 8, 16);
  return stage;
}

/** Babylon's default graph with a float picture, and the block from the editor's palette in front of its output. */
async function graphWithBlock({ scene }) {
  const graph = await BABYLON.NodeRenderGraph.CreateDefaultAsync("graph", scene);
  graph.getBlockByName("Color Texture").creationOptions.options.types = [BABYLON.Constants.TEXTURETYPE_HALF_FLOAT];
  graph.getBlockByName("Clear").color = scene.clearColor;
  const offers = BABYLON.NodeRenderGraph.CustomBlockDescriptions.filter(({ name }) => name === "Pyramid_Bloom");
  equal(offers.length, 1, "the palette's entries");

  const block = offers[0].factory(graph.frameGraph, scene);
  const input = graph.outputBlock.texture;
  const picture = input.connectedPoint;
  picture.disconnectFrom(input);
  picture.connectTo(block.source);
  block.output.connectTo(input);
  block.configure({ intensity: 0.5, iterations: 3, referenceHeight: 0 });
  await graph.buildAsync();
  return { graph, block };
}

function dress(block) {
  block.applyProfile({ bloom: { tint: [0.2, 1, 1], filter: "kawase", dirtTexture: DIRT } });
  block.stack.add(new BabylonBloom.VignetteEffect({ intensity: 0.5 }));
}

const blockOf = (graph) => graph.attachedBlocks.find((block) => block instanceof BabylonBloom.PyramidBloomBlock);

export default withGraph({
  async "the block blooms, follows a resize, and leaves nothing behind"(lab) {
    const stage = await litStage(lab);
    const targets = stage.targets.length;
    const { graph, block } = await graphWithBlock(stage);
    above(stage.frame().at(24, 48)[0], 8, "the halo");
    block.disabled = true;
    equal(stage.frame().at(24, 48), [0, 0, 0], "the halo when disabled");

    block.disabled = false;
    const rebuilt = new Promise((resolve) => graph.frameGraph.onBuildObservable.addOnce(resolve));
    stage.engine.setSize(128, 128);
    await rebuilt;
    await graph.whenReadyAsync();
    above((await stage.bytes()).at(48, 92)[0], 8, "the halo after a resize");

    stage.scene.frameGraph = null;
    graph.dispose();
    equal(stage.targets.length, targets, "the targets");
  },

  async "it saves to JSON and loads with its settings, effects and dirt"(lab) {
    const stage = await litStage(lab);
    const { graph, block } = await graphWithBlock(stage);
    const bare = await stage.bytes();
    dress(block);
    const dressed = await stage.bytes();
    otherPicture(dressed, bare, "the dressed picture");
    const profile = block.toProfile();
    equal(block.clone().toProfile(), profile, "a clone's profile");

    const json = JSON.parse(JSON.stringify(graph.serialize()));
    graph.dispose();
    const loaded = BABYLON.NodeRenderGraph.Parse(json, stage.scene);
    await loaded.buildAsync();
    equal(blockOf(loaded).toProfile(), profile, "the loaded profile");
    samePicture(await stage.bytes(), dressed, 0, "the loaded picture");

    json.blocks.find(({ look }) => look).look.bloom.knee = "soft";
    throws(() => BABYLON.NodeRenderGraph.Parse(json, stage.scene), /bloom\.knee must be a finite number/);
  },

  async "the graph's generated code makes the same block"(lab) {
    const stage = await litStage(lab);
    const { graph, block } = await graphWithBlock(stage);
    dress(block);
    // Babylon ends it with a call to a method that it no longer has.
    const code = graph.generateCode().replace("nodeRenderGraph.build();", "");
    const [, variable] = /var (\w+) = new BabylonBloom/.exec(code);
    const run = new Function("scene", "EXTERNAL_CAMERA", "EXTERNAL_OBJECT_LIST", `${code}\nreturn ${variable};`);
    const made = run(stage.scene, stage.camera, { meshes: null, particleSystems: null });
    equal(made.toProfile(), block.toProfile(), "the profile");
  },

  async "the editor gets a control for every setting but the texture"(lab) {
    const { block } = await graphWithBlock(await litStage(lab));
    const controls = BABYLON.GetEditableProperties?.(block) ?? block._propStore;
    const names = controls.map(({ propertyName }) => propertyName.replace(/Index$/, ""));
    equal(
      names,
      Object.keys(block.toProfile().bloom).filter((name) => name !== "dirtTexture"),
      "the controls",
    );

    const menu = controls.find(({ displayName }) => displayName === "Filter");
    block[menu.propertyName] = menu.options.options.find(({ label }) => label === "kawase").value;
    ok(block.task.filter === "kawase", "the menu to set the filter");
  },
});
