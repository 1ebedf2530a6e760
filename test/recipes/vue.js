import { createApp, h, ref } from "vue";
import Lamp from "./Lamp.vue";
import "./engineStore.js";

const intensity = ref(0);
const app = createApp(() => h(Lamp, { intensity: intensity.value }));
app.mount("main");
window.setIntensity = (value) => (intensity.value = value);
window.remove = () => app.unmount();
