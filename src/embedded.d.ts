/** The bundled source of a worker's entry, as text. See build/bundle.ts. */
declare module "embed:*" {
  const source: string;
  export default source;
}
