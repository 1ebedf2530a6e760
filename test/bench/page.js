// The benchmark as a playground page.
import { parts } from "./suite.js";

const element = (id) => document.getElementById(id);
const create = (tag, ...children) => {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
};
const row = (tag, cells) => create("tr", ...cells.map((text) => create(tag, text)));

element("run").onclick = async () => {
  const backend = element("backend").value;
  element("run").disabled = true;
  element("tables").replaceChildren();
  try {
    if (backend === "webgpu" && !(await BABYLON.WebGPUEngine.IsSupportedAsync))
      throw new Error("This browser has no WebGPU.");
    for (const part of element("parts").value.split(",")) {
      for await (const { title, columns, rows } of parts[part](
        backend,
        (text) => (element("progress").textContent = `${part}: ${text}`),
      )) {
        element("tables").append(
          create(
            "section",
            create("h2", title),
            create("table", row("th", columns), ...rows.map((cells) => row("td", cells))),
          ),
        );
      }
    }
    element("progress").textContent = "Done.";
  } catch (error) {
    element("progress").textContent = error.message;
  }
  element("run").disabled = false;
};
