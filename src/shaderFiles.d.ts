// Shader files are imported as text; see "The build" in docs/architecture.md.
declare module "*.glsl" {
  const source: string;
  export default source;
}
declare module "*.wgsl" {
  const source: string;
  export default source;
}
