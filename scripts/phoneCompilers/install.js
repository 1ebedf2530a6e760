// Unpacks Mesa's drivers for phone GPUs into .cache, with the emulator that runs them. It needs no root.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findOnPath } from "../findBrowser.js";

export const CACHE = fileURLToPath(new URL("../../.cache/phone-compilers", import.meta.url));
/** The packages' files, laid out as on an arm64 machine. */
export const ROOT = join(CACHE, "root");
const VERSION_FILE = "mesa-version";

/** One release serves every machine, so that their figures agree. Its backports have a recent Mesa. */
const RELEASE = "bookworm";
const BACKPORTS = `${RELEASE}-backports`;
const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/** Debian builds these drivers for arm64. The shim stands in for the kernel's driver, and Python makes the GL calls. */
const MESA_PACKAGES = ["libegl-mesa0", "libgl1-mesa-dri", "mesa-drm-shim", "libegl1", "libgles2"];
const PYTHON_PACKAGES = ["python3.11-minimal", "libpython3.11-stdlib"];
export const PYTHON = join(ROOT, "usr/bin/python3.11");
const EMULATOR_NAME = "qemu-aarch64-static";
export const EMULATOR = join(ROOT, EMULATOR_NAME);

function run(program, args, cwd) {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();
}

/** The address from which this machine takes Debian's own packages. */
function findMirror() {
  const system = readFileSync("/etc/os-release", "utf8");
  const codename = /^VERSION_CODENAME=(\w+)/m.exec(system)?.[1];
  const query = ["indextargets", "--no-release-info", "--format", "$(REPO_URI)"];
  return run("apt-get", [...query, `Release: ${codename}`, "Component: main"]).split("\n")[0];
}

/** Why this machine cannot have the compilers, if it cannot. */
function findObstacle() {
  const isDebian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
  if (!isDebian)
    return "Mesa's compilers for phones come from Debian's packages, and this machine does not run Debian.";
  if (!findOnPath(["apt-get"])) return "Mesa's compilers for phones are fetched with apt-get, which is not on PATH.";
  if (!findMirror()) return "Mesa's compilers for phones come from a Debian mirror, and apt's sources name none.";
  return undefined;
}

/** Mesa's version, or undefined while it is yet to be unpacked. */
export function installedVersion() {
  const file = join(ROOT, VERSION_FILE);
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}

/** Returns a function that runs apt-get for one architecture, with lists of its own and nothing installed. */
function createApt(folder, architecture, releases) {
  mkdirSync(join(folder, "lists/partial"), { recursive: true });
  mkdirSync(join(folder, "archives/partial"), { recursive: true });
  writeFileSync(join(folder, "status"), "");

  const mirror = findMirror();
  const sources = releases.map((release) => `deb [signed-by=${KEYRING}] ${mirror} ${release} main\n`);
  writeFileSync(join(folder, "sources.list"), sources.join(""));

  const settings = join(folder, "apt.conf");
  writeFileSync(
    settings,
    `// The system's hooks would act on the system's own lists and downloads.
    #clear APT::Update;
    #clear APT::Architectures;
    APT::Architecture "${architecture}";
    APT::Architectures { "${architecture}"; };
    APT::Install-Recommends "false";
    Dir::Cache "${folder}";
    Dir::State "${folder}";
    Dir::State::status "${join(folder, "status")}";
    Dir::Etc::SourceList "${join(folder, "sources.list")}";
    Dir::Etc::SourceParts "-";\n`,
  );

  const apt = (...args) => run("apt-get", ["--config-file", settings, "--yes", ...args], join(folder, "archives"));
  apt("update", "--error-on=any");
  return apt;
}

function listDownloads(folder) {
  const names = readdirSync(join(folder, "archives")).filter((name) => name.endsWith(".deb"));
  return names.map((name) => join(folder, "archives", name));
}

function unpackMesa(folder, root) {
  const apt = createApt(folder, "arm64", [RELEASE, BACKPORTS]);
  apt("install", "--download-only", "--target-release", BACKPORTS, ...MESA_PACKAGES, ...PYTHON_PACKAGES);

  const downloads = listDownloads(folder);
  for (const file of downloads) run("dpkg-deb", ["--extract", file, root]);

  const mesa = downloads.find((file) => file.includes("libegl-mesa0_"));
  writeFileSync(join(root, VERSION_FILE), run("dpkg-deb", ["--field", mesa, "Version"]));
}

function unpackEmulator(folder, root) {
  const apt = createApt(folder, run("dpkg", ["--print-architecture"]), [RELEASE]);
  apt("download", "qemu-user-static");
  run("dpkg-deb", ["--extract", listDownloads(folder)[0], folder]);
  renameSync(join(folder, "usr/bin", EMULATOR_NAME), join(root, EMULATOR_NAME));
}

function install() {
  // The files move into place last, so that an interrupted run leaves nothing that looks complete.
  const staging = join(CACHE, `staging-${process.pid}`);
  const root = join(staging, "root");
  try {
    unpackMesa(join(staging, "mesa"), root);
    unpackEmulator(join(staging, "emulator"), root);
    rmSync(ROOT, { recursive: true, force: true });
    renameSync(root, ROOT);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** Sets the compilers up if they are missing. Returns the reason if that cannot be done. */
export function setUpCompilers(progress) {
  if (installedVersion()) return undefined;
  try {
    const obstacle = findObstacle();
    if (obstacle) return obstacle;
    progress("fetching Mesa's compilers for phones into .cache, once");
    install();
    return undefined;
  } catch (error) {
    return `Mesa's compilers for phones could not be set up. ${error.message}`;
  }
}
