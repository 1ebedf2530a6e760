import { addBloom } from "./viewerBloom.ts";

window.showViewer = async (engine) => {
  const { lampAndGlassGltf } = await import("/test/support/assetFiles.js");
  // Glass would cost many more shaders, and the lamp alone fills the view.
  const gltf = { ...JSON.parse(await lampAndGlassGltf().text()), scenes: [{ nodes: [0] }] };
  gltf.materials.length = gltf.meshes.length = gltf.nodes.length = 1;

  const viewer = document.createElement("babylon-viewer");
  const source = URL.createObjectURL(new Blob([JSON.stringify(gltf)]));
  const attributes = { engine, source, extension: ".gltf", "camera-orbit": "1.57 1.57 4", "clear-color": "black" };
  for (const [name, value] of Object.entries(attributes)) viewer.setAttribute(name, value);
  // At this size the tool bar would cover the lamp.
  viewer.innerHTML = '<div slot="tool-bar"></div>';
  addBloom(viewer);
  document.querySelector("main").append(viewer);
  window.viewer = viewer;
};
