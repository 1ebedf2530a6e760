// The benchmark as a playground page.
import { PARTS } from "./partList.js";
import { runPart } from "./suite.js";

const element = (id) => document.getElementById(id);
const create = (tag, ...children) => {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
};
const row = (tag, cells) => create("tr", ...cells.map((text) => create(tag, text)));

function showTable({ title, columns, rows }) {
  const table = create("table", row("th", columns), ...rows.map((cells) => row("td", cells)));
  element("tables").append(create("section", create("h2", title), table));
}

async function showPart(part, backend) {
  const { label } = PARTS[part];
  const progress = (text) => (element("progress").textContent = `${label}: ${text}`);
  const fail = (name, error) => element("tables").append(create("p", `${label}: "${name}" failed. ${error.message}`));
  const leaveOut = (reason) => element("tables").append(create("p", `${label} is left out. ${reason}`));
  const passes = element("passes").checked;
  for await (const table of runPart(part, { backend, passes, progress, fail, leaveOut })) showTable(table);
}

element("parts").append(...Object.entries(PARTS).map(([part, { label }]) => new Option(label, part)));

element("run").onclick = async () => {
  const backend = element("backend").value;
  const chosen = element("parts").value;
  element("run").disabled = true;
  element("tables").replaceChildren();
  try {
    if (backend === "webgpu" && !(await BABYLON.WebGPUEngine.IsSupportedAsync))
      throw new Error("This browser has no WebGPU.");
    for (const part of chosen ? [chosen] : Object.keys(PARTS)) await showPart(part, backend);
    element("progress").textContent = "Done.";
  } catch (error) {
    element("progress").textContent = error.message;
  }
  element("run").disabled = false;
};
