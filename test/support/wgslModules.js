// Runs in the page: records the WGSL that reaches a device, after Babylon has put it together.
const known = new Set();
const fresh = [];

/** Some cases break a shader on purpose. If the device is gone before it answers, the shader counts as accepted. */
async function ifAccepted(module, code) {
  const { messages } = await module.getCompilationInfo().catch(() => ({ messages: [] }));
  return messages.some(({ type }) => type === "error") ? [] : [code];
}

const { createShaderModule } = GPUDevice.prototype;
GPUDevice.prototype.createShaderModule = function (descriptor) {
  const module = createShaderModule.call(this, descriptor);
  if (!known.has(descriptor.code)) fresh.push(ifAccepted(module, descriptor.code));
  known.add(descriptor.code);
  return module;
};

/** The modules that Chrome has accepted since the last call, each once. */
export const takeModules = async () => (await Promise.all(fresh.splice(0))).flat();
