import { EngineStore } from "@babylonjs/core/Engines/engineStore.js";

window.engineCount = () => EngineStore.Instances.length;
window.currentScene = () => EngineStore.LastCreatedScene;
