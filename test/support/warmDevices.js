// Runs in the page: lets WebGPU devices outlive their engines, as a GPU driver's shader cache does.
// SwiftShader's cache ends with its device, and compiling is most of what a case costs.
// A new engine still makes every shader module and pipeline itself. Only the driver has seen them before.

/** A device reuses the results of these calls for as long as something holds on to them. */
const COMPILING_CALLS = ["createShaderModule", "createRenderPipeline", "createComputePipeline"];

/** A destroyed device ignores the work that still comes. */
const CLOSED_QUEUE = new Proxy({}, { get: () => async () => {} });

const devices = new Map();
const deviceBehind = new WeakMap();

/** An engine's option that puts it on one of the page's devices. Engines with different numbers share none. */
export const onWarmDevice = (number) => ({ deviceDescriptor: { warmDevice: number } });

/** Later engines get new devices. */
export const forgetDevices = () => devices.clear();

function holdWhatItCompiles(device) {
  const held = [];
  for (const method of COMPILING_CALLS) {
    device[method] = (descriptor) => {
      held.push(GPUDevice.prototype[method].call(device, descriptor));
      return held.at(-1);
    };
  }
  return device;
}

/** One engine's view of a device. Its listeners, and the methods that a case replaces, end with the engine. */
function lend(device) {
  const loan = new AbortController();
  const own = {
    // The device's own promise would keep every engine from being collected.
    lost: new Promise(() => {}),
    addEventListener: (type, listener) => device.addEventListener(type, listener, { signal: loan.signal }),
    destroy() {
      loan.abort();
      own.queue = CLOSED_QUEUE;
    },
  };
  const borrow = (name) => (typeof device[name] === "function" ? device[name].bind(device) : device[name]);
  const view = new Proxy(own, { get: (_, name) => own[name] ?? borrow(name) });
  deviceBehind.set(view, device);
  return view;
}

async function openDevice(request) {
  const device = await request();
  device.lost.then(({ message }) => console.error(`The WebGPU device is lost: ${message}`));
  return holdWhatItCompiles(device);
}

function lendOnRequest() {
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (descriptor = {}) {
    const request = () => requestDevice.call(this, descriptor);
    const { warmDevice, requiredFeatures, requiredLimits } = descriptor;
    if (warmDevice === undefined) return request();

    const key = JSON.stringify([warmDevice, requiredFeatures, requiredLimits]);
    if (!devices.has(key)) devices.set(key, openDevice(request));
    return lend(await devices.get(key));
  };
}

function letCanvasesTakeViews() {
  const { configure } = GPUCanvasContext.prototype;
  GPUCanvasContext.prototype.configure = function ({ device, ...settings }) {
    configure.call(this, { ...settings, device: deviceBehind.get(device) ?? device });
  };
}

if (globalThis.GPUAdapter) {
  lendOnRequest();
  letCanvasesTakeViews();
}
