import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Lamp } from "./Lamp.tsx";
import "./engineStore.js";

const root = createRoot(document.querySelector("main"));
window.setIntensity = (intensity) =>
  root.render(
    <StrictMode>
      <Lamp intensity={intensity} />
    </StrictMode>,
  );
window.remove = () => root.unmount();
