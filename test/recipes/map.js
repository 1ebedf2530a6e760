import { Map } from "maplibre-gl";
import { lampLayer } from "./lampLayer.ts";
import "./engineStore.js";

const center = [2.35, 48.86];
const layers = [{ id: "sea", type: "background", paint: { "background-color": "#204060" } }];
const style = { version: 8, sources: {}, layers };
const map = new Map({ container: document.querySelector("main"), style, center, zoom: 15, attributionControl: false });
const loaded = map.once("load");

window.addLayer = async () => {
  await loaded;
  map.addLayer(lampLayer(center));
};
window.remove = () => map.removeLayer("lamp");
